class_name GwarConsoleCode
extends RefCounted
## What a console shows, so that the player can approve it on another device.

const Json := preload("../internal/json.gd")

## The code to type.
var user_code: String
## Where to type it.
var verification_uri: String
## The same page with the code filled in, for a QR code.
var verification_uri_complete: String
## Seconds for which the code works.
var expires_in: float


## Gives [code]null[/code] for anything that is no device authorization.
static func from_json(json: Dictionary) -> GwarConsoleCode:
	var code := GwarConsoleCode.new()
	code.user_code = Json.text(json, "user_code")
	code.verification_uri = Json.text(json, "verification_uri")
	code.verification_uri_complete = Json.text(json, "verification_uri_complete")
	code.expires_in = Json.number(json, "expires_in")
	return code if code.user_code else null
