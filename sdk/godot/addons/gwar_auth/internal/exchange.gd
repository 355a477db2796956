extends HTTPRequest
## One try of a request, and its answer.

const Json := preload("json.gd")
const Request := preload("request.gd")
const RetryAfter := preload("retry_after.gd")

const MAX_BODY_BYTES := 1 << 20
## A frame that loads a level, or a hidden browser tab, is not the server's silence.
const LONGEST_COUNTED_FRAME := 0.25

## Holds the answer's JSON object, or an error.
var outcome: GwarResult
## Negative if the answer has no such header.
var retry_after := -1.0


func _init() -> void:
	max_redirects = 0
	body_size_limit = MAX_BODY_BYTES
	# In a web export the browser has unpacked the answer already.
	accept_gzip = false
	request_completed.connect(_on_request_completed)


# The built-in timeout counts game time, which a slow frame or Engine.time_scale distorts.
func run(url: String, asked: Request, headers: PackedStringArray, seconds: float) -> void:
	if request(url + asked.path, headers, asked.method, asked.body()) != OK:
		outcome = GwarResult.failure(GwarError.NETWORK)
	var tree := get_tree()
	while outcome == null:
		var before := Time.get_ticks_usec()
		await tree.process_frame
		seconds -= minf((Time.get_ticks_usec() - before) / 1e6, LONGEST_COUNTED_FRAME)
		if outcome == null and (asked.is_cancelled or seconds <= 0.0):
			cancel_request()
			outcome = GwarResult.failure(
				GwarError.CANCELLED if asked.is_cancelled else GwarError.TIMEOUT
			)


func _on_request_completed(
	result: int, status: int, headers: PackedStringArray, body: PackedByteArray
) -> void:
	if result in [RESULT_REDIRECT_LIMIT_REACHED, RESULT_BODY_SIZE_LIMIT_EXCEEDED]:
		outcome = GwarResult.failure(GwarError.INVALID_RESPONSE, status)
		return
	if result != RESULT_SUCCESS:
		outcome = GwarResult.failure(GwarError.NETWORK)
		return
	var json := Json.parse(body.get_string_from_utf8())
	if status == 204 or (status >= 200 and status < 300 and not json.is_empty()):
		outcome = GwarResult.success(json)
		return
	retry_after = RetryAfter.among(headers)
	outcome = GwarResult.refusal(GwarError.from_json(json, status))
	outcome.error.retry_after = maxf(retry_after, 0.0)
