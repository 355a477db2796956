class_name GwarError
extends RefCounted
## Why a call failed. Branch on [member code], and show [member message].

const Json := preload("../internal/json.gd")

## No answer came in time.
const TIMEOUT := "timeout"
## The server could not be reached, or the connection broke.
const NETWORK := "network"
## The answer was not gwar-auth's: a proxy's page, a redirect or bad JSON.
const INVALID_RESPONSE := "invalid_response"
## The account has a second factor: call [method GwarAuthClient.submit_code].
const CODE_REQUIRED := "code_required"
## The console sign-in was called off.
const CANCELLED := "cancelled"
## Nobody is signed in.
const UNAUTHENTICATED := "unauthenticated"
## The call makes no sense now, or the client has no URL or is not in the scene tree.
const INVALID_STATE := "invalid_state"
## The store cannot be read, or cannot be written. Then no guest is made.
const STORAGE := "storage"
## The player must follow the link in a mail first.
const EMAIL_NOT_VERIFIED := "email_not_verified"
## Nobody approved the console's code in time.
const EXPIRED_TOKEN := "expired_token"
## Another account has the identity: see [method GwarAuthClient.resolve_conflict].
const IDENTITY_TAKEN := "identity_taken"
## A wrong name, password or guest key.
const INVALID_CREDENTIALS := "invalid_credentials"
## A ticket or refresh token is forged, expired or meant for someone else.
const INVALID_TOKEN := "invalid_token"
## The details have [code]reason[/code], and [code]expires_at[/code] if the ban ends.
const BANNED := "banned"
## A sign-in with the option [code]restore[/code] brings the account back.
const ACCOUNT_DELETED := "account_deleted"
## Too many wrong passwords. [member retry_after] says for how long.
const ACCOUNT_LOCKED := "account_locked"
## The call needs the current password, or a new sign-in.
const REAUTHENTICATION_REQUIRED := "reauthentication_required"
## The server wants a captcha, so the addon has opened a page on which the player can go on.
const CAPTCHA_FAILED := "captcha_failed"
## [member details] says what is wrong with each field.
const VALIDATION_FAILED := "validation_failed"

const _MESSAGES := {
	TIMEOUT: "The server took too long to answer.",
	NETWORK: "The server cannot be reached. Check your connection.",
	INVALID_RESPONSE: "The server gave an answer that the game cannot read.",
	CODE_REQUIRED: "Enter the code from your authenticator app.",
	CANCELLED: "Signing in was cancelled.",
	UNAUTHENTICATED: "Sign in first.",
	INVALID_STATE: "That cannot be done now.",
	STORAGE: "The game cannot save to this device.",
	EMAIL_NOT_VERIFIED: "Follow the link in the mail that we sent you, then sign in.",
	EXPIRED_TOKEN: "The code has expired. Ask for a new one.",
}

## The server's code, such as [code]invalid_credentials[/code], or a constant of this class.
var code: String
## A sentence for the player.
var message: String
## The HTTP status, or 0 without an answer.
var status: int
## From a field's name to a [PackedStringArray] of reasons.
var details: Dictionary = {}
## Seconds after which the server wants to be asked again, or 0.
var retry_after: float
## For [code]identity_taken[/code]: the account that has the identity, unless it is deleted.
var owner: GwarCard
## Whether to show the terms, and repeat the call with the option [code]accept_terms[/code]
## if the player agrees.
var needs_terms: bool:
	get:
		return code == VALIDATION_FAILED and details.has("accept_terms")


## One of the errors that the addon finds by itself.
static func own(own_code: String, http_status: int = 0) -> GwarError:
	var error := GwarError.new()
	error.code = own_code
	error.message = TranslationServer.translate(_MESSAGES[own_code])
	error.status = http_status
	return error


## Reads the server's refusal, in the API's shape or in OAuth's.
static func from_json(json: Dictionary, http_status: int) -> GwarError:
	if Json.text(json, "error").is_empty():
		return own(INVALID_RESPONSE, http_status)
	var error := GwarError.new()
	error.code = Json.text(json, "error")
	error.message = Json.text(json, "message", Json.text(json, "error_description", error.code))
	error.status = http_status
	error.owner = GwarCard.from_json(Json.object(json, "owner"))
	var reasons := Json.object(json, "details")
	for field: String in reasons:
		error.details[field] = PackedStringArray(Json.list(reasons, field))
	return error


func _to_string() -> String:
	return "%s: %s" % [code, message]
