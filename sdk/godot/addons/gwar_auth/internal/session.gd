extends RefCounted
## Who is signed in. Every way in ends in [method enter], and every call with a token starts here.

signal signed_in(user: GwarUser)
signal signed_out
## The player has moved on, so whatever waited for their answer is void.
signal settled

const Api := preload("api.gd")
const Json := preload("json.gd")
const Request := preload("request.gd")
const Store := preload("store.gd")
const Turns := preload("turns.gd")

## The part of an access token's life after which it is refreshed.
const REFRESH_AFTER := 0.9
const ENDS_SESSION: Array[String] = [
	GwarError.UNAUTHENTICATED,
	GwarError.INVALID_TOKEN,
	GwarError.INVALID_CREDENTIALS,
	GwarError.BANNED,
	GwarError.ACCOUNT_DELETED,
]

var user: GwarUser
var store := Store.new()

var _api: Api
var _challenge := ""
var _challenge_merges := false
var _turns := Turns.new()


func _init(api: Api) -> void:
	_api = api


func open(path: String) -> void:
	if path != store.path:
		store = Store.new(path)
		settle()
		_show(null)


## Runs what uses the store, once all that was asked for earlier has ended.
func in_turn(work: Callable) -> GwarResult:
	return await _turns.take(_with_fresh_store.bind(work))


## Takes the answer to a sign-in. With [param merges], its session is the kept guest's end.
func enter(answer: GwarResult, merges: bool = false) -> GwarResult:
	if answer.ok and Json.flag(answer.value, "requires_2fa"):
		_challenge = Json.text(answer.value, "challenge")
		_challenge_merges = merges
		return GwarResult.failure(GwarError.CODE_REQUIRED, 200)
	var result := _keep(answer, merges)
	if result.ok:
		settle()
		_show(result.value)
	return result


## Not through [method enter]: a guest who comes back on the quiet ends no sign-in under way.
func enter_as_guest(key_field: String, options: Dictionary = {}) -> GwarResult:
	var request := Request.post("/auth/guest", {key_field: store.guest_key}, options)
	var answer := await _api.send(request.repeatable())
	if answer.ok:
		store.guest_id = Json.text(Json.object(answer.value, "user"), "id", store.guest_id)
		store.guest_logged_out = false
	elif answer.failed_with(GwarError.INVALID_CREDENTIALS):
		doubt_guest()
	var result := _keep(answer)
	if result.ok:
		_show(result.value)
	return result


func submit_code(code: String) -> GwarResult:
	if _challenge.is_empty():
		return GwarResult.failure(GwarError.INVALID_STATE)
	var fields := {"challenge": _challenge, "code": code.strip_edges()}
	var answer := await _api.send(Request.post("/auth/login/2fa", fields))
	if not answer.ok and answer.error.details.has("challenge"):
		drop_challenge()
	return enter(answer, _challenge_merges)


func drop_challenge() -> void:
	_challenge = ""


## False if the session is still in the file.
func leave() -> bool:
	store.guest_logged_out = true
	settle()
	return _end()


func settle() -> void:
	drop_challenge()
	settled.emit()


func me() -> GwarResult:
	var answer := await send(Request.read("/auth/me"), true)
	return update_user(answer.value) if answer.ok else answer


func update_user(json: Dictionary) -> GwarResult:
	var player := GwarUser.from_json(json)
	if player == null:
		return GwarResult.failure(GwarError.INVALID_RESPONSE, 200)
	if store.is_guest_session() and not player.guest:
		store.clear_guest()
		store.save()
	_show(player)
	return GwarResult.success(player)


## Sends with the session's token, and renews that once if need be.
func send(request: Request, has_turn: bool = false) -> GwarResult:
	var sender := await _find_sender(has_turn)
	if not sender.ok:
		return sender
	var token := store.token
	var answer := await _send_as(sender.value, request)
	if not (answer.failed_with(GwarError.UNAUTHENTICATED) and answer.error.status == 401):
		return answer
	var renewal := await renew(token, has_turn)
	return await _send_as(sender.value, request) if renewal.ok else renewal


## Replaces [param stale] by a refresh or by the guest key, or else ends the session.
func renew(stale: String, has_turn: bool) -> GwarResult:
	if not has_turn:
		return await in_turn(renew.bind(stale, true))
	if store.token != stale:
		return GwarResult.success()
	var result := GwarResult.failure(GwarError.UNAUTHENTICATED, 401)
	if store.refresh_token:
		result = _keep(await refresh(store.refresh_token))
		if result.ok:
			_show(result.value)
	elif store.is_guest_session():
		result = await enter_as_guest("guest_key")
	if not result.ok and result.error.code in ENDS_SESSION:
		_end()
		if result.error.status == 401:
			return GwarResult.failure(GwarError.UNAUTHENTICATED, 401)
	return result


func refresh(refresh_token: String) -> GwarResult:
	var request := Request.post("/auth/refresh", {"refresh_token": refresh_token})
	return await _api.send(request.repeatable())


## A key that the server does not know stays: the request that makes its guest may still arrive,
## or the server may have been started on the wrong data.
func doubt_guest() -> void:
	store.guest_id = ""
	store.save()


# Read again for each call, or a second running game could overwrite this one's guest key.
func _with_fresh_store(work: Callable) -> GwarResult:
	if not store.read():
		return GwarResult.failure(GwarError.STORAGE)
	if user and user.id != store.user_id:
		_show(null)
	return await work.call()


## Gives the id of whoever is signed in once the sign-ins under way have ended.
func _find_sender(has_turn: bool) -> GwarResult:
	if not has_turn:
		return await in_turn(_find_sender.bind(true))
	if store.refresh_token and Time.get_unix_time_from_system() >= store.refresh_at:
		# If this fails, the old token may still be good.
		await renew(store.token, true)
	return GwarResult.success(store.user_id)


func _send_as(sender: String, request: Request) -> GwarResult:
	if store.token.is_empty() or store.user_id != sender:
		return GwarResult.failure(GwarError.UNAUTHENTICATED)
	return await _api.send(request, store.token)


func _keep(answer: GwarResult, merges: bool = false) -> GwarResult:
	if not answer.ok:
		return answer
	var grant: Dictionary = answer.value
	var player := GwarUser.from_json(Json.object(grant, "user"))
	var token := Json.text(grant, "token", Json.text(grant, "access_token"))
	if player == null or token.is_empty():
		return GwarResult.failure(GwarError.INVALID_RESPONSE, 200)
	store.token = token
	store.refresh_token = Json.text(grant, "refresh_token")
	store.refresh_at = (
		Time.get_unix_time_from_system() + Json.number(grant, "expires_in") * REFRESH_AFTER
	)
	store.user_id = player.id
	if merges or (store.is_guest_session() and not player.guest):
		store.clear_guest()
	store.save()
	return GwarResult.success(player)


func _end() -> bool:
	store.clear_session()
	var is_saved := store.save()
	_show(null)
	return is_saved


func _show(player: GwarUser) -> void:
	var before := user
	user = player
	if player and (before == null or before.id != player.id):
		signed_in.emit(player)
	elif before and player == null:
		signed_out.emit()
