extends RefCounted
## Who is signed in. Every way in ends in [method enter], and every call with a token starts here.

signal signed_in(user: GwarUser)
signal signed_out
## The player has come or gone on purpose, so whatever waited for their answer is void.
signal settled
signal turn_ended

const Api := preload("api.gd")
const Json := preload("json.gd")
const Request := preload("request.gd")
const Store := preload("store.gd")

## The part of an access token's life after which it is refreshed.
const REFRESH_AFTER := 0.9

var user: GwarUser
var store := Store.new()

var _api: Api
var _challenge := ""
var _challenge_merges := false
var _turns_given := 0
var _turns_ended := 0


func _init(api: Api) -> void:
	_api = api


func open(path: String) -> void:
	if path != store.path:
		store = Store.new(path)
		settle()
		_show(null)


## Runs what changes the session, once all that was asked for earlier has ended.
func in_turn(change: Callable) -> GwarResult:
	var turn := _turns_given
	_turns_given += 1
	while _turns_ended < turn:
		await turn_ended
	var result: GwarResult = await change.call()
	_turns_ended += 1
	# Deferred, so that this call's caller hears its result before the next call starts.
	emit_signal.call_deferred(turn_ended.get_name())
	return result


## Takes the answer to a sign-in. With [param merges], its session is the kept guest's end.
func enter(answer: GwarResult, merges: bool = false) -> GwarResult:
	_challenge = ""
	if answer.ok and Json.flag(answer.value, "requires_2fa"):
		_challenge = Json.text(answer.value, "challenge")
		_challenge_merges = merges
		return GwarResult.failure(GwarError.CODE_REQUIRED, 200)
	var result := _keep(answer, merges)
	if result.ok:
		settle()
		_show(result.value)
	return result


func enter_as_guest(key_field: String, options: Dictionary = {}) -> GwarResult:
	return enter(await _ask_as_guest(key_field, options))


func submit_code(code: String) -> GwarResult:
	if _challenge.is_empty():
		return GwarResult.failure(GwarError.INVALID_STATE)
	var fields := {"challenge": _challenge, "code": code.strip_edges()}
	var answer := await _api.send(Request.post("/auth/login/2fa", fields))
	if answer.ok or answer.error.details.has("challenge"):
		return enter(answer, _challenge_merges)
	return answer


func leave() -> void:
	store.guest_logged_out = true
	settle()
	_end()


func settle() -> void:
	_challenge = ""
	settled.emit()


func me(has_turn: bool = false) -> GwarResult:
	var answer := await send(Request.read("/auth/me"), has_turn)
	return update_user(answer.value) if answer.ok else answer


func update_user(json: Dictionary) -> GwarResult:
	var player := GwarUser.from_json(json)
	if player == null:
		return GwarResult.failure(GwarError.INVALID_RESPONSE, 200)
	# A late answer must not bring back a player who has left meanwhile.
	if player.id != store.user_id:
		return GwarResult.failure(GwarError.UNAUTHENTICATED)
	if store.is_guest_session() and not player.guest:
		store.clear_guest()
		store.save()
	_show(player)
	return GwarResult.success(player)


## Sends with the session's token, and renews that once if need be.
func send(request: Request, has_turn: bool = false) -> GwarResult:
	var sender := store.user_id
	if store.refresh_token and Time.get_unix_time_from_system() >= store.refresh_at:
		# If this fails, the old token may still be good.
		await renew(store.token, has_turn)
	var token := store.token
	var answer := await _send_as(sender, request)
	if not (answer.failed_with(GwarError.UNAUTHENTICATED) and answer.error.status == 401):
		return answer
	var renewal := await renew(token, has_turn)
	return await _send_as(sender, request) if renewal.ok else renewal


## Replaces [param stale] by a refresh or by the guest key, or else ends the session.
func renew(stale: String, has_turn: bool) -> GwarResult:
	if not has_turn:
		return await in_turn(renew.bind(stale, true))
	if store.token != stale:
		return GwarResult.success()
	var result := GwarResult.failure(GwarError.UNAUTHENTICATED, 401)
	if store.refresh_token:
		result = _keep(await refresh(store.refresh_token))
	elif store.is_guest_session():
		result = _keep(await _ask_as_guest("guest_key"))
	if result.ok:
		_show(result.value)
	elif result.error.status in [401, 403] and not result.failed_with(GwarError.INVALID_RESPONSE):
		_end()
		if result.error.status == 401:
			return GwarResult.failure(GwarError.UNAUTHENTICATED, 401)
	return result


func refresh(refresh_token: String) -> GwarResult:
	var request := Request.post("/auth/refresh", {"refresh_token": refresh_token})
	return await _api.send(request.repeatable())


## A key that was never answered stays: the request that makes its guest may still arrive.
func drop_unknown_guest() -> void:
	if store.guest_id:
		store.clear_guest()
		store.save()


func _send_as(sender: String, request: Request) -> GwarResult:
	if store.token.is_empty() or store.user_id != sender:
		return GwarResult.failure(GwarError.UNAUTHENTICATED)
	return await _api.send(request, store.token)


func _ask_as_guest(key_field: String, options: Dictionary = {}) -> GwarResult:
	var request := Request.post("/auth/guest", {key_field: store.guest_key}, options)
	var answer := await _api.send(request.repeatable())
	if answer.ok:
		store.guest_id = Json.text(Json.object(answer.value, "user"), "id", store.guest_id)
		store.guest_logged_out = false
	elif answer.failed_with("invalid_credentials"):
		drop_unknown_guest()
	return answer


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


func _end() -> void:
	store.clear_session()
	store.save()
	_show(null)


func _show(player: GwarUser) -> void:
	var before := user
	user = player
	if player and (before == null or before.id != player.id):
		signed_in.emit(player)
	elif before and player == null:
		signed_out.emit()
