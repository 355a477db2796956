extends RefCounted
## What makes the server send a mail, and the way in by a mailed code.

const Api := preload("api.gd")
const Request := preload("request.gd")
const Session := preload("session.gd")
const Site := preload("site.gd")

var _api: Api
var _session: Session
var _site: Site


func _init(api: Api, session: Session, site: Site) -> void:
	_api = api
	_session = session
	_site = site


func request_code(email: String) -> GwarResult:
	return _sent(await _api.send(_about(email, "/auth/login/code")), "/login/code")


func sign_in(email: String, code: String, options: Dictionary) -> GwarResult:
	_session.settle()
	var request := Request.post("/auth/login/code/verify", {}, options)
	request.fields.merge({"email": email, "code": code.strip_edges()})
	return _session.enter(await _api.send(request))


func request_reset(email: String) -> GwarResult:
	return _sent(await _api.send(_about(email, "/auth/forgot-password")), "/forgot-password")


func resend_verification(email: String, username: String) -> GwarResult:
	var request := _about(email, "/auth/resend-verification", {"username": username})
	return _sent(await _api.send(request), "/resend-verification")


func change_email(email: String, current_password: String) -> GwarResult:
	var request := _about(email, "/auth/change-email", {"current_password": current_password})
	return _sent(await _session.send(request, true), "/settings/security")


# Not repeatable: each try may send a mail.
func _about(email: String, route: String, more: Dictionary = {}) -> Request:
	var request := Request.post(route, more)
	request.fields["email"] = email
	return request


func _sent(answer: GwarResult, page: String) -> GwarResult:
	return GwarResult.success() if answer.ok else _site.hand_over(answer, page)
