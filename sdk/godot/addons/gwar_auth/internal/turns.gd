extends RefCounted
## Runs calls one at a time, in the order in which they were made.

signal turn_ended

var _given := 0
var _ended := 0


## A turn must never wait for another.
func take(work: Callable) -> GwarResult:
	var turn := _given
	_given += 1
	while _ended < turn:
		await turn_ended
	var result: GwarResult = await work.call()
	_ended += 1
	# Deferred, so that this call's caller hears its result before the next call starts.
	emit_signal.call_deferred(turn_ended.get_name())
	return result
