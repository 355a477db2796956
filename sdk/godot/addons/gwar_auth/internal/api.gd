extends RefCounted
## Sends requests, and repeats those that may be repeated.

const Exchange := preload("exchange.gd")
const Language := preload("language.gd")
const Request := preload("request.gd")
const Site := preload("site.gd")

const FIRST_BACKOFF := 0.5

## How many calls are under way.
var pending := 0

var _client: GwarAuthClient
# A game that seeds the global generator would give every player the same jitter.
var _random := RandomNumberGenerator.new()


func _init(client: GwarAuthClient) -> void:
	_client = client


## Whether the request or its answer went missing, so that the server may or may not have acted.
static func is_lost(error: GwarError) -> bool:
	if error.code == GwarError.INVALID_RESPONSE:
		return error.status in [502, 503, 504]
	return error.code in [GwarError.TIMEOUT, GwarError.NETWORK]


## Gives the answer's JSON object.
func send(request: Request, token: String = "") -> GwarResult:
	if not Site.is_web_address(_client.url):
		return _misuse("Set GwarAuth.url to the server's address, with https:// or http://.")
	pending += 1
	var result := await _send_with_retries(request, token)
	pending -= 1
	return result


## Waits in real time, whether or not the game is paused or slowed.
func wait(seconds: float, request: Request) -> void:
	var end := Time.get_ticks_usec() + int(seconds * 1e6)
	while Time.get_ticks_usec() < end and not request.is_cancelled:
		await (Engine.get_main_loop() as SceneTree).process_frame


func _send_with_retries(request: Request, token: String) -> GwarResult:
	var retries := 0
	while not request.is_cancelled:
		if not _client.is_inside_tree():
			return _misuse("Add the GwarAuthClient to the scene tree first.")
		var exchange := Exchange.new()
		_client.add_child(exchange)
		var headers := request.headers(token, Language.current(_client.language))
		await exchange.run(_client.url, request, headers, _client.timeout)
		exchange.queue_free()
		var result := exchange.outcome
		if result.ok or retries >= _client.max_retries or not _may_repeat(request, exchange):
			return result
		await wait(_pause(retries, exchange.retry_after), request)
		retries += 1
	return GwarResult.failure(GwarError.CANCELLED)


func _may_repeat(request: Request, exchange: Exchange) -> bool:
	var error := exchange.outcome.error
	if error.code == GwarError.ACCOUNT_LOCKED or exchange.retry_after > _client.max_retry_wait:
		return false
	if error.status == 429 or (error.status == 503 and exchange.retry_after >= 0.0):
		return true
	return request.is_repeatable and is_lost(error)


func _pause(retries: int, retry_after: float) -> float:
	var backoff := minf(FIRST_BACKOFF * pow(2.0, retries), _client.max_retry_wait)
	return (retry_after if retry_after >= 0.0 else backoff) + backoff / 2.0 * _random.randf()


func _misuse(advice: String) -> GwarResult:
	var result := GwarResult.failure(GwarError.INVALID_STATE)
	result.error.message = advice
	return result
