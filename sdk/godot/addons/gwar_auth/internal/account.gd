extends RefCounted
## Coming back, guests, leaving, terms, and what a player or a game server looks up.

const Api := preload("api.gd")
const Json := preload("json.gd")
const Language := preload("language.gd")
const Request := preload("request.gd")
const Session := preload("session.gd")

## In hex, the 64 letters and digits that the server asks for.
const GUEST_KEY_BYTES := 32

var _api: Api
var _session: Session


func _init(api: Api, session: Session) -> void:
	_api = api
	_session = session


func resume() -> GwarResult:
	var store := _session.store
	var result := await _session.me()
	if result.failed_with(GwarError.UNAUTHENTICATED) and store.guest_key:
		if not store.guest_logged_out:
			result = await _session.enter_as_guest("guest_key")
	if result.failed_with(GwarError.INVALID_CREDENTIALS):
		return GwarResult.failure(GwarError.UNAUTHENTICATED, 401)
	return result


func sign_in_as_guest(options: Dictionary) -> GwarResult:
	_session.settle()
	var store := _session.store
	if store.guest_id:
		var result := await _session.enter_as_guest("guest_key", options)
		if not result.failed_with(GwarError.INVALID_CREDENTIALS):
			return result
	if store.guest_key.is_empty():
		# Saved before it is sent, so that a lost answer or a crash leads back to the same guest.
		store.clear_guest()
		store.guest_key = OS.get_entropy(GUEST_KEY_BYTES).hex_encode()
		if store.guest_key.is_empty() or not store.save():
			store.clear_guest()
			return GwarResult.failure(GwarError.STORAGE)
	return await _session.enter_as_guest("new_guest_key", options)


func sign_in_with_device_id(id: String, options: Dictionary) -> GwarResult:
	_session.settle()
	# The server takes a blank key for none, and would make a new guest.
	if id.strip_edges().is_empty():
		var refusal := {
			"error": GwarError.INVALID_CREDENTIALS, "message": "The device id is empty."
		}
		return GwarResult.refusal(GwarError.from_json(refusal, 401))
	var request := Request.post("/auth/guest", {"guest_key": id}, options)
	return _session.enter(await _api.send(request.repeatable()))


func forget_guest() -> GwarResult:
	_session.store.clear_guest()
	return GwarResult.success() if _session.store.save() else GwarResult.failure(GwarError.STORAGE)


func log_out() -> GwarResult:
	# Else a handler of signed_out could change the URL, and the token would go there.
	_api.pending += 1
	var left := {"token": "", "refresh_token": ""}
	var forgotten := await _session.in_turn(_leave.bind(left))
	# Outside the turn, so that a server that is away holds up nothing else.
	var ended := await _end_on_server(left.token, left.refresh_token)
	_api.pending -= 1
	return ended if forgotten.ok else forgotten


func delete(current_password: String) -> GwarResult:
	var request := Request.post("/user", {"current_password": current_password})
	request.method = HTTPClient.METHOD_DELETE
	var answer := await _session.send(request, true)
	if (
		answer.failed_with(GwarError.REAUTHENTICATION_REQUIRED)
		and _session.store.is_guest_session()
	):
		answer = await _session.renew(_session.store.token, true)
		if answer.ok:
			answer = await _session.send(request, true)
	if not answer.ok:
		return answer
	_session.leave()
	return GwarResult.success()


func set_locale(locale: String) -> GwarResult:
	var request := Request.post("/user/profile")
	var tag := Language.to_tag(locale)
	# What is no tag goes as it is, to be refused: an empty one would mean automatic.
	request.fields["locale"] = tag if tag else locale
	return await _change_user(request)


func get_terms() -> GwarResult:
	return _read(await _api.send(Request.read("/terms")), GwarTerms.from_json)


func accept_terms(version: String) -> GwarResult:
	return await _change_user(Request.post("/user/terms", {"version": version}))


func get_ticket(audience: String) -> GwarResult:
	var request := Request.post("/auth/ticket", {"audience": audience})
	return _read(await _session.send(request.repeatable()), _ticket_in)


func verify_ticket(ticket: String, audience: String) -> GwarResult:
	var request := Request.post("/auth/ticket/verify")
	request.fields = {"ticket": ticket, "audience": audience}
	return _read(await _api.send(request.repeatable()), GwarTicket.from_json)


func get_card(id: String) -> GwarResult:
	return _read(await _session.send(Request.read("/users/" + id.uri_encode())), GwarCard.from_json)


func get_cards(ids: PackedStringArray, usernames: PackedStringArray) -> GwarResult:
	var request := Request.post("/users/lookup", {"ids": ids, "usernames": usernames})
	return _read(await _session.send(request.repeatable()), _cards_in)


func _change_user(request: Request) -> GwarResult:
	var answer := await _session.send(request.repeatable(), true)
	return _session.update_user(answer.value) if answer.ok else answer


func _leave(left: Dictionary) -> GwarResult:
	left.token = _session.store.token
	left.refresh_token = _session.store.refresh_token
	return GwarResult.success() if _session.leave() else GwarResult.failure(GwarError.STORAGE)


func _end_on_server(token: String, refresh_token: String) -> GwarResult:
	if token.is_empty():
		return GwarResult.success()
	var request := Request.post("/auth/logout").repeatable()
	var answer := await _api.send(request, token)
	# A console's session outlives its access token.
	if answer.failed_with(GwarError.UNAUTHENTICATED) and refresh_token:
		answer = await _session.refresh(refresh_token)
		if answer.ok:
			answer = await _api.send(request, Json.text(answer.value, "access_token"))
	if answer.ok or answer.error.code in [GwarError.UNAUTHENTICATED, GwarError.INVALID_TOKEN]:
		return GwarResult.success()
	return answer


## [param reader] gives null for an answer of another shape.
func _read(answer: GwarResult, reader: Callable) -> GwarResult:
	if not answer.ok:
		return answer
	var value: Variant = reader.call(answer.value)
	if value == null:
		return GwarResult.failure(GwarError.INVALID_RESPONSE, 200)
	return GwarResult.success(value)


func _ticket_in(json: Dictionary) -> Variant:
	return json["ticket"] if Json.text(json, "ticket") else null


func _cards_in(json: Dictionary) -> Variant:
	var cards: Array[GwarCard] = []
	for entry: Variant in Json.list(json, "users"):
		cards.append(GwarCard.from_json(entry if entry is Dictionary else {}))
	if cards.has(null) or not json.get("users") is Array:
		return null
	return cards
