extends RefCounted
## Asks GodotSteam for a ticket. It goes by name, so that the sample also runs without GodotSteam.

## The server's STEAM_TICKET_IDENTITY.
const IDENTITY := "gwar-auth"

## Seconds. Steam never answers while its callbacks are not run.
var timeout := 15.0

var _handle := 0
var _proof: GwarProof


static func is_available() -> bool:
	return Engine.has_singleton("Steam")


## If Steam gives no ticket, the proof is empty and the server refuses it.
func fetch() -> GwarProof:
	release()
	var steam := Engine.get_singleton("Steam")
	_proof = null
	steam.connect("get_ticket_for_web_api", _on_ticket)
	_handle = steam.call("getAuthTicketForWebApi", IDENTITY)
	var end := Time.get_ticks_msec() + int(timeout * 1000.0)
	while _handle != 0 and _proof == null and Time.get_ticks_msec() < end:
		await (Engine.get_main_loop() as SceneTree).process_frame
	steam.disconnect("get_ticket_for_web_api", _on_ticket)
	return _proof if _proof else GwarProof.steam([], 0)


## Not before the player has chosen: a conflict sends the ticket again.
func release() -> void:
	if _handle != 0:
		Engine.get_singleton("Steam").call("cancelAuthTicket", _handle)
	_handle = 0


# The game may have asked Steam for other tickets too.
func _on_ticket(handle: int, _result: int, size: int, bytes: PackedByteArray) -> void:
	if handle == _handle:
		_proof = GwarProof.steam(bytes, size)
