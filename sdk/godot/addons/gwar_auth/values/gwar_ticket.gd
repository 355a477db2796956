class_name GwarTicket
extends RefCounted
## What a verified ticket tells a game server of the player.

const Json := preload("../internal/json.gd")

## The account's id.
var user_id: String
## As in [GwarUser].
var username: String
## As in [GwarUser].
var role: String
## As in [GwarUser].
var guest: bool
## As in [GwarUser].
var entitlements: Dictionary
## As in [GwarUser].
var restrictions: Dictionary
## As in [GwarUser].
var external_id: String
## From a provider to the player's id there, for those in [code]GWAR_TICKET_IDENTITIES[/code].
var identities: Dictionary
## When the ticket ends, in Unix seconds.
var expires_at: int


## Gives [code]null[/code] for anything that is not a ticket's claims.
static func from_json(json: Dictionary) -> GwarTicket:
	var ticket := GwarTicket.new()
	ticket.user_id = Json.text(json, "sub")
	ticket.username = Json.text(json, "username")
	ticket.role = Json.text(json, "role")
	ticket.guest = Json.flag(json, "guest")
	ticket.entitlements = Json.integers(json, "entitlements")
	ticket.restrictions = Json.object(json, "restrictions")
	ticket.external_id = Json.text(json, "external_id")
	ticket.identities = Json.object(json, "identities")
	ticket.expires_at = int(Json.number(json, "exp"))
	return ticket if ticket.user_id else null
