extends RefCounted
## Stands in for GodotSteam's singleton, under its names.
# gdlint: disable=function-name

signal get_ticket_for_web_api(handle: int, result: int, size: int, buffer: PackedByteArray)

const HANDLE := 7

var answered_handle := HANDLE
var identities: Array[String] = []
var cancelled: Array[int] = []

var _ticket: PackedByteArray


func _init(proof: GwarProof) -> void:
	_ticket = str(proof.fields.token).hex_decode()


func getAuthTicketForWebApi(identity: String) -> int:
	identities.append(identity)
	var buffer := _ticket + PackedByteArray([0, 0, 0])
	get_ticket_for_web_api.emit.call_deferred(answered_handle, 1, _ticket.size(), buffer)
	return HANDLE


func cancelAuthTicket(handle: int) -> void:
	cancelled.append(handle)
