class_name GwarCard
extends RefCounted
## All that one player may know of another.

const Json := preload("../internal/json.gd")

## The account's id, which never changes.
var id: String
## Unique, but it can change.
var username: String
## The name to show.
var display_name: String


## Gives [code]null[/code] for anything that is no card.
static func from_json(json: Dictionary) -> GwarCard:
	var card := GwarCard.new()
	card.id = Json.text(json, "id")
	card.username = Json.text(json, "username")
	card.display_name = Json.text(json, "display_name")
	return card if card.id else null
