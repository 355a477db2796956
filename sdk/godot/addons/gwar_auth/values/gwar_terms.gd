class_name GwarTerms
extends RefCounted
## What a player is asked to accept. Text that the server does not set is empty.

const Json := preload("../internal/json.gd")

## Empty if there is nothing to accept.
var version: String
## Where to read the terms.
var terms_url: String
## Where to read the privacy policy.
var privacy_url: String
## Where to get help.
var support_url: String
## In years, or 0.
var minimum_age: int
## Plain text for the checkbox, in the player's language.
var sentence: String


## Gives [code]null[/code] for anything that is not the terms.
static func from_json(json: Dictionary) -> GwarTerms:
	var terms := GwarTerms.new()
	terms.version = Json.text(json, "version")
	terms.terms_url = Json.text(json, "terms_url")
	terms.privacy_url = Json.text(json, "privacy_url")
	terms.support_url = Json.text(json, "support_url")
	terms.minimum_age = int(Json.number(json, "minimum_age"))
	terms.sentence = Json.text(json, "sentence")
	return terms if json.has("version") else null
