extends RefCounted
## The device flow of RFC 8628.

const Api := preload("api.gd")
const DoubleClicks := preload("double_clicks.gd")
const Json := preload("json.gd")
const Request := preload("request.gd")
const Session := preload("session.gd")

const GRANT_TYPE := "urn:ietf:params:oauth:grant-type:device_code"
const DEFAULT_INTERVAL := 5.0
const SLOW_DOWN_BY := 5.0

var _api: Api
var _session: Session
var _attempt: Attempt
var _double_clicks := DoubleClicks.new()


func _init(api: Api, session: Session) -> void:
	_api = api
	_session = session
	_session.settled.connect(cancel)


func start(client_id: String) -> GwarResult:
	cancel()
	var attempt := Attempt.new()
	_attempt = attempt
	# A code that nobody was shown does no harm.
	attempt.request = Request.oauth("/device_authorization", {"client_id": client_id}).repeatable()
	var answer := await _api.send(attempt.request)
	if attempt.request.is_cancelled:
		return GwarResult.failure(GwarError.CANCELLED)
	if not answer.ok:
		return answer
	var code := GwarConsoleCode.from_json(answer.value)
	if code == null:
		return GwarResult.failure(GwarError.INVALID_RESPONSE, 200)
	var device_code := Json.text(answer.value, "device_code")
	attempt.request = Request.oauth(
		"/token", {"grant_type": GRANT_TYPE, "client_id": client_id, "device_code": device_code}
	)
	attempt.interval = Json.number(answer.value, "interval", DEFAULT_INTERVAL)
	attempt.ends_at_msec = Time.get_ticks_msec() + int(code.expires_in * 1000.0)
	attempt.can_finish = true
	return GwarResult.success(code)


func finish() -> GwarResult:
	return await _double_clicks.share([_attempt], _finish.bind(_attempt))


func cancel() -> void:
	if _attempt:
		_attempt.request.is_cancelled = true


func _finish(attempt: Attempt) -> GwarResult:
	if attempt == null or not attempt.can_finish:
		return GwarResult.failure(GwarError.INVALID_STATE)
	attempt.can_finish = false
	if attempt.tokens.is_empty():
		var answer := await _poll(attempt)
		if not answer.ok:
			return answer
		attempt.tokens = answer.value
	var result := await _session.in_turn(_enter.bind(attempt))
	# The tokens come only once, so they are kept for another try.
	attempt.can_finish = not result.ok and not attempt.request.is_cancelled
	return result


func _poll(attempt: Attempt) -> GwarResult:
	var pause := attempt.interval
	while true:
		var seconds_left := (attempt.ends_at_msec - Time.get_ticks_msec()) / 1000.0
		await _api.wait(minf(pause, seconds_left), attempt.request)
		if pause >= seconds_left and not attempt.request.is_cancelled:
			break
		var answer := await _api.send(attempt.request)
		if answer.failed_with("slow_down"):
			attempt.interval += SLOW_DOWN_BY
		elif answer.ok or not _is_passing(answer.error):
			return answer
		pause = maxf(attempt.interval, answer.error.retry_after)
	return GwarResult.failure(GwarError.EXPIRED_TOKEN)


func _is_passing(error: GwarError) -> bool:
	return error.code == "authorization_pending" or error.status in [429, 503] or Api.is_lost(error)


# OAuth's answer names no user.
func _enter(attempt: Attempt) -> GwarResult:
	if attempt.request.is_cancelled:
		return GwarResult.failure(GwarError.CANCELLED)
	attempt.request = Request.read("/auth/me")
	var answer := await _api.send(attempt.request, Json.text(attempt.tokens, "access_token"))
	if attempt.request.is_cancelled:
		return GwarResult.failure(GwarError.CANCELLED)
	if not answer.ok:
		return answer
	return _session.enter(GwarResult.success(attempt.tokens.merged({"user": answer.value})))


class Attempt:
	var request: Request
	var interval: float
	var ends_at_msec: int
	var can_finish := false
	var tokens := {}
