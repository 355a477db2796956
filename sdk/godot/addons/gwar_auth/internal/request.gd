extends RefCounted
## One thing to ask of the server.

const Json := preload("json.gd")
const Request := preload("request.gd")

const API := "/api/v1"
const OPTIONS: Array[String] = ["invite", "restore", "create", "accept_terms"]

var method := HTTPClient.METHOD_POST
var path: String
var fields := {}
var is_form := false
## Whether it may be sent again when nobody knows if the server has acted.
var is_repeatable := false
var is_cancelled := false


static func read(route: String) -> Request:
	var request := post(route).repeatable()
	request.method = HTTPClient.METHOD_GET
	return request


static func post(route: String, given: Dictionary = {}, options: Dictionary = {}) -> Request:
	var request := Request.new()
	request.path = API + route
	for field: String in given:
		if not (given[field] is String and given[field] == ""):
			request.fields[field] = given[field]
	for option: String in options:
		if option in OPTIONS:
			request.fields[option] = options[option]
		else:
			push_warning('GwarAuth: "%s" is not among the options %s.' % [option, OPTIONS])
	return request


static func oauth(route: String, given: Dictionary) -> Request:
	var request := Request.new()
	request.path = "/oauth" + route
	request.fields = given
	request.is_form = true
	return request


func repeatable(is_harmless: bool = true) -> Request:
	is_repeatable = is_harmless
	return self


func headers(token: String, language: String) -> PackedStringArray:
	var lines := PackedStringArray()
	if method != HTTPClient.METHOD_GET:
		lines.append(
			"Content-Type: application/" + ("x-www-form-urlencoded" if is_form else "json")
		)
	if token:
		lines.append("Authorization: Bearer " + token)
	if language:
		lines.append("Accept-Language: " + language)
	return lines


func body() -> String:
	if method == HTTPClient.METHOD_GET:
		return ""
	return HTTPClient.new().query_string_from_dict(fields) if is_form else Json.encode(fields)
