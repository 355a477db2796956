class_name GwarUser
extends RefCounted
## The signed-in player. Text that the account lacks is empty; times are RFC 3339.

const Json := preload("../internal/json.gd")

## Never changes: keep progress under it.
var id: String
## Unique, but it can change.
var username: String
## The name to show.
var display_name: String
## A picture from a linked provider.
var avatar_url: String
## The account's address.
var email: String
## Whether the player has proved [member email].
var email_verified: bool
## [code]user[/code], [code]contributor[/code], [code]moderator[/code] or [code]admin[/code].
var role: String
## Whether the guest key is the only way in.
var guest: bool
## Whether signing in asks for a code.
var two_factor_enabled: bool
## The language that the account has chosen, such as [code]pt-BR[/code]. Empty for automatic.
var locale: String
## False only while the server has terms whose current version the player has not accepted.
var terms_accepted: bool
## From a name to an [int]. Godot's JSON keeps them exact up to 2^53.
var entitlements: Dictionary
## From a scope such as [code]chat[/code] to its end, or to [code]null[/code]: test for the key.
var restrictions: Dictionary
## An imported account's old id.
var external_id: String
## When the account was made.
var created_at: String
## When it last signed in.
var last_login: String


## Gives [code]null[/code] for anything that is no user.
static func from_json(json: Dictionary) -> GwarUser:
	var user := GwarUser.new()
	user.id = Json.text(json, "id")
	user.username = Json.text(json, "username")
	user.display_name = Json.text(json, "display_name")
	user.avatar_url = Json.text(json, "avatar_url")
	user.email = Json.text(json, "email")
	user.email_verified = Json.flag(json, "email_verified")
	user.role = Json.text(json, "role")
	user.guest = Json.flag(json, "guest")
	user.two_factor_enabled = Json.flag(json, "two_factor_enabled")
	user.locale = Json.text(json, "locale")
	user.terms_accepted = Json.flag(json, "terms_accepted", true)
	user.entitlements = Json.integers(json, "entitlements")
	user.restrictions = Json.object(json, "restrictions")
	user.external_id = Json.text(json, "external_id")
	user.created_at = Json.text(json, "created_at")
	user.last_login = Json.text(json, "last_login")
	return user if user.id else null
