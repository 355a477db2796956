extends "support/case.gd"

const START := "/oauth/device_authorization"
const TOKEN := "/oauth/token"


func test_polling_slows_down_and_outlasts_an_outage() -> void:
	var player := await stage.player()
	var code := await _start()
	same(code.verification_uri, stage.url + "/device")
	same(code.verification_uri_complete, stage.url + "/device?user_code=" + code.user_code)
	await stage.fault(TOKEN, "html")
	var pending := begin(auth.finish_console_sign_in)
	var second := begin(auth.finish_console_sign_in)
	await until(func() -> bool: return await stage.statuses(TOKEN) == [502, 400, 400])
	await _decide(player, code)
	same(
		[signs_in(await outcome(pending)), signs_in(await outcome(second))], [player.id, player.id]
	)
	fails(await auth.finish_console_sign_in(), "invalid_state", 0)
	var seen := await stage.requests(TOKEN)
	same([seen.size(), heard], [4, [player.id]])
	holds(seen[3].time - seen[2].time >= 5000, "five seconds more after slow_down")
	done()


func test_denial_expiry_and_an_unknown_client() -> void:
	fails(await auth.finish_console_sign_in(), "invalid_state", 0)
	var error := fails(await auth.start_console_sign_in("no one&x=1"), "invalid_client", 401)
	holds(error.message != error.code, "OAuth's description")
	await _decide(await stage.player(), await _start(), "deny")
	fails(await auth.finish_console_sign_in(), "access_denied", 400)
	await _start({"interval": 5, "expires_in": 0.1})
	fails(await auth.finish_console_sign_in(), "expired_token", 0)
	same([await stage.statuses(TOKEN), auth.is_signed_in], [[400], false])
	done()


func test_cancelling_ends_a_wait_and_a_poll() -> void:
	await _start({"interval": 500})
	auth.cancel_console_sign_in()
	fails(await auth.finish_console_sign_in(), "cancelled", 0)
	await _start({"interval": 500})
	var pending := begin(auth.finish_console_sign_in)
	auth.cancel_console_sign_in()
	fails(await outcome(pending), "cancelled", 0)
	await _start()
	await stage.fault(TOKEN, "silent")
	pending = begin(auth.finish_console_sign_in)
	await until_seen(TOKEN)
	var guest := await as_guest()
	fails(await outcome(pending), "cancelled", 0)
	same([await stage.statuses(TOKEN), heard], [[0], [guest]])
	done()


func test_an_approval_is_not_lost_when_the_name_cannot_be_read() -> void:
	var guest := await as_guest()
	var player := await stage.player()
	await _decide(player, await _start())
	await stage.fault("/auth/me", "html", {"status": 500})
	fails(await auth.finish_console_sign_in(), "invalid_response", 500)
	same(signs_in(await auth.me()), guest)
	same(signs_in(await auth.finish_console_sign_in()), player.id)
	same(await stage.statuses(TOKEN), [200])
	done()


func test_the_session_is_refreshed_before_it_expires_after_a_restart() -> void:
	await stage.fault(TOKEN, "patch", {"body": {"expires_in": 0}})
	var player := await _sign_in()
	var first: String = stored().refresh_token
	restart()
	await stage.fault("/auth/refresh", "drop")
	same(signs_in(await auth.resume()), player.id)
	succeeds(await auth.me())
	same(await stage.statuses("/auth/refresh"), [200, 200])
	same(await stage.statuses("/auth/me"), [200, 200, 200])
	holds(stored().refresh_token not in ["", first], "the newest refresh token is kept")
	done()


func test_two_401s_cause_one_refresh_and_a_dead_session_signs_out() -> void:
	var player := await _sign_in()
	var expired := {"status": 401, "error": "unauthenticated", "count": 2}
	await stage.fault("/auth/ticket", "busy", expired)
	await stage.fault("/auth/refresh", "delay", {"ms": 200})
	var first := begin(auth.get_ticket.bind("arena"))
	succeeds(await auth.get_ticket("arena"))
	succeeds(await outcome(first))
	same(await stage.statuses("/auth/refresh"), [200])
	await stage.end_sessions(player.id)
	fails(await auth.me(), "unauthenticated", 401)
	same([heard, stored().refresh_token], [[player.id, "out"], ""])
	done()


func test_logout_ends_the_session_behind_an_expired_token() -> void:
	await _sign_in()
	await stage.fault("/auth/logout", "busy", {"status": 401, "error": "unauthenticated"})
	succeeds(await auth.log_out())
	same([await stage.statuses("/auth/logout"), stored().token], [[401, 204], ""])
	done()


func _start(changes: Dictionary = {"interval": 0.02}) -> GwarConsoleCode:
	await stage.fault(START, "patch", {"body": changes})
	return succeeds(await auth.start_console_sign_in((await stage.ask("/console")).client_id))


func _decide(player: Dictionary, code: GwarConsoleCode, decision: String = "approve") -> void:
	await stage.ask("/device", player.merged({"user_code": code.user_code, "decision": decision}))


func _sign_in() -> Dictionary:
	var player := await stage.player()
	await _decide(player, await _start())
	same(signs_in(await auth.finish_console_sign_in()), player.id)
	return player
