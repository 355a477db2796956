extends RefCounted
## Asks GodotSteam for a ticket. It goes by name, so that the sample also runs without GodotSteam.

## The server's STEAM_TICKET_IDENTITY.
const IDENTITY := "gwar-auth"

var _handle := 0


static func is_available() -> bool:
	return Engine.has_singleton("Steam")


## If Steam gives no ticket, the proof is empty and the server refuses it.
func fetch() -> GwarProof:
	release()
	var steam := Engine.get_singleton("Steam")
	_handle = steam.call("getAuthTicketForWebApi", IDENTITY)
	if _handle == 0:
		return GwarProof.steam([], 0)
	var ticket: Array = await Signal(steam, "get_ticket_for_web_api")
	return GwarProof.steam(ticket[3], ticket[2])


## Not before the player has chosen: a conflict sends the ticket again.
func release() -> void:
	if _handle != 0:
		Engine.get_singleton("Steam").call("cancelAuthTicket", _handle)
	_handle = 0
