class_name GwarResult
extends RefCounted
## What every call gives: a value or an error.

## Whether the call did what was asked.
var ok: bool:
	get:
		return error == null
## What the call's description names, if [member ok].
var value: Variant
## Why not, unless [member ok].
var error: GwarError


## A result that is [member ok].
static func success(with_value: Variant = null) -> GwarResult:
	var result := GwarResult.new()
	result.value = with_value
	return result


## A result with one of the addon's own errors, such as [constant GwarError.TIMEOUT].
static func failure(code: String, status: int = 0) -> GwarResult:
	return refusal(GwarError.own(code, status))


## A result with this error.
static func refusal(with_error: GwarError) -> GwarResult:
	var result := GwarResult.new()
	result.error = with_error
	return result


## Whether the call failed with this [member GwarError.code].
func failed_with(code: String) -> bool:
	return error != null and error.code == code
