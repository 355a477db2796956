extends RefCounted
## Opens the site's pages in a browser, in the player's language.

const Language := preload("language.gd")

var _client: GwarAuthClient


func _init(client: GwarAuthClient) -> void:
	_client = client


## The system would also open a file, or start a program.
static func is_web_address(address: String) -> bool:
	return address.begins_with("https://") or address.begins_with("http://")


func open_page(path: String) -> void:
	open(_client.url + "/" + path.trim_prefix("/"))


func open(address: String) -> void:
	if is_web_address(address) and _client.open_url.is_valid():
		_client.open_url.call(_in_language(address))


## A game cannot show a captcha, so the player does the same on the page at [param path].
func hand_over(answer: GwarResult, path: String) -> GwarResult:
	if answer.failed_with(GwarError.CAPTCHA_FAILED):
		open_page(path)
	return answer


func _in_language(address: String) -> String:
	var tag := Language.current(_client.language)
	var head := address.get_slice("#", 0)
	var field := "ui_locales=" if head.get_slice("?", 0).ends_with("/oauth/authorize") else "lang="
	if tag.is_empty() or ("?" + field) in head or ("&" + field) in head:
		return address
	return head + ("&" if "?" in head else "?") + field + tag + address.substr(head.length())
