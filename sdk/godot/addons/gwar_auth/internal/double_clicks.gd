extends RefCounted
## Lets a call share the result of the same call that is still under way. Sent twice, a sign-up,
## a code or a Steam ticket would be refused the second time.

var _latest: Click


## [param arguments] tell one call from another.
func share(arguments: Array, start: Callable) -> GwarResult:
	if _latest and _latest.arguments == arguments:
		return await _latest.ended
	var click := Click.new()
	click.arguments = arguments.duplicate(true)
	_latest = click
	var result: GwarResult = await start.call()
	if _latest == click:
		_latest = null
	click.ended.emit(result)
	return result


## Something else came in between, so the next call is no double click.
func interrupt() -> void:
	_latest = null


class Click:
	signal ended(result: GwarResult)

	var arguments: Array
