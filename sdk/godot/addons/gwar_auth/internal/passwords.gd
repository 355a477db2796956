extends RefCounted
## The ways in that rest on a password.

const Api := preload("api.gd")
const Request := preload("request.gd")
const Session := preload("session.gd")

var _api: Api
var _session: Session


func _init(api: Api, session: Session) -> void:
	_api = api
	_session = session


func sign_in(username: String, password: String, options: Dictionary) -> GwarResult:
	_session.settle()
	var request := Request.post("/auth/login", {"username": username}, options)
	request.fields["password"] = password
	return _session.enter(await _api.send(request.repeatable()))


func sign_up(email: String, password: String, username: String, options: Dictionary) -> GwarResult:
	_session.settle()
	var request := Request.post("/auth/register", {"username": username}, options)
	request.fields.merge({"email": email, "password": password})
	var answer := await _api.send(request)
	if answer.ok and not answer.value.has("user"):
		return GwarResult.failure(GwarError.EMAIL_NOT_VERIFIED, 202)
	return _session.enter(answer)


func upgrade(email: String, password: String, username: String) -> GwarResult:
	var request := Request.post("/auth/guest/upgrade", {"username": username})
	request.fields.merge({"email": email, "password": password})
	return _session.enter(await _session.send(request, true))
