extends RefCounted
## The ways in that rest on a password.

const Api := preload("api.gd")
const Json := preload("json.gd")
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
	var invite := Json.text(options, "invite")
	var query := "?invite=" + invite.uri_encode() if invite else ""
	return _session.enter(_site.hand_over(answer, "/register" + query))


func upgrade(email: String, password: String, username: String, options: Dictionary) -> GwarResult:
	var request := Request.post("/auth/guest/upgrade", {"username": username}, options)
	request.fields.merge({"email": email, "password": password})
	var answer := await _session.send(request, true)
	if answer.failed_with(GwarError.CAPTCHA_FAILED):
		return await _upgrade_in_browser(answer)
	return _session.enter(answer)


# The browser does not know the guest, so it gets a link that does. Without one, the error must
# not say that a page is open.
func _upgrade_in_browser(refusal: GwarResult) -> GwarResult:
	var link := await _session.send(Request.post("/auth/guest/upgrade/link").repeatable(), true)
	if not link.ok:
		return link
	var address := Json.text(link.value, "url")
	if not Site.is_web_address(address):
		return GwarResult.failure(GwarError.INVALID_RESPONSE, 200)
	_site.open(address)
	return refusal
