extends Node
## The control routes of tests/kits/stage.mjs. Paths are below /api/v1, except OAuth's.

const TERMS := {
	"GWAR_TERMS_VERSION": "1",
	"GWAR_TERMS_URL": "https://example.org/terms",
	"GWAR_PRIVACY_URL": "https://example.org/privacy",
	"GWAR_SUPPORT_URL": "https://example.org/help",
	"GWAR_MINIMUM_AGE": "16",
}
const CODE_LOGIN := {"GWAR_CODE_LOGIN": "true"}

var url: String
var scripts: Array
var takes_screenshots: bool
var errors: Array[String] = []

var _control_url: String
var _changed_settings := {}


func _init(plan: Dictionary) -> void:
	url = plan.url
	scripts = plan.scripts
	takes_screenshots = plan.screenshots
	_control_url = plan.control_url
	process_mode = Node.PROCESS_MODE_ALWAYS


func ask(route: String, body: Dictionary = {}) -> Dictionary:
	var http := HTTPRequest.new()
	add_child(http)
	http.request(_control_url + route, [], HTTPClient.METHOD_POST, JSON.stringify(body))
	var reply: Array = await http.request_completed
	http.queue_free()
	var text: String = reply[3].get_string_from_utf8()
	if reply[1] != 200:
		errors.append("%s answered %d %s" % [route, reply[1], text])
		return {}
	return JSON.parse_string(text)


func reset() -> void:
	errors.clear()
	await ask("/reset")
	if _changed_settings:
		await ask("/restart", {"settings": _changed_settings})
		_changed_settings = {}


## The settings last for this test.
func restart(settings: Dictionary) -> void:
	for setting: String in settings:
		_changed_settings[setting] = ""
	await ask("/restart", {"settings": settings})


func ask_for_captchas() -> void:
	await restart((await ask("/captcha")).merged(CODE_LOGIN))


func mailed_code(email: String) -> String:
	return (await ask("/mailed-code", {"email": email})).get("code", "")


func player(wishes: Dictionary = {}) -> Dictionary:
	return await ask("/player", wishes)


func cli(args: Array) -> String:
	return (await ask("/cli", {"args": args})).get("output", "")


func accounts() -> int:
	return int((await ask("/accounts")).count)


func end_sessions(user_id: String) -> void:
	await ask("/end-sessions", {"user": user_id})


func fault(path: String, mode: String, more: Dictionary = {}) -> void:
	await ask("/fault", more.merged({"path": _full(path), "mode": mode}))


func requests(path: String = "") -> Array:
	return (await ask("/requests", {"path": _full(path) if path else ""})).requests


func statuses(path: String) -> Array:
	return (await requests(path)).map(func(seen: Dictionary) -> int: return int(seen.status))


func bodies(path: String) -> Array:
	var parse := func(seen: Dictionary) -> Variant: return JSON.parse_string(seen.body)
	return (await requests(path)).map(parse)


## In a buffer of the size that Steam fills.
func steam(subject: String = "", persona: String = "") -> GwarProof:
	var hex: String = (await ask("/steam/ticket", {"subject": subject, "name": persona})).ticket
	var buffer := hex.hex_decode()
	var size := buffer.size()
	return GwarProof.steam(buffer + "00".repeat(2560 - size).hex_decode(), size)


func steam_id() -> String:
	return (await ask("/steam/ticket")).subject


func google(nonce: String = "") -> GwarProof:
	var claims := {"nonce": nonce} if nonce else {}
	return GwarProof.google((await ask("/google/token", claims)).token, nonce)


func _full(path: String) -> String:
	return path if path.begins_with("/oauth") else "/api/v1" + path
