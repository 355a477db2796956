extends "support/case.gd"


func test_the_defaults() -> void:
	same([GwarAuth.timeout, GwarAuth.max_retries, GwarAuth.max_retry_wait], [15.0, 3, 10.0])
	same([GwarAuth.url, GwarAuth is GwarAuthClient], [stage.url, true])
	done()


func test_retry_after_is_waited_out_even_for_a_sign_up() -> void:
	auth.max_retry_wait = 10.0
	await stage.fault("/auth/register", "busy", {"retry_after": 1})
	await stage.fault("/auth/register", "busy", {"status": 503, "retry_after": 0})
	signs_in(await auth.sign_up(unique("p") + "@example.org", PASSWORD))
	var seen := await stage.requests("/auth/register")
	same(await stage.statuses("/auth/register"), [429, 503, 201])
	holds(seen[1].time - seen[0].time >= 1000, "waited a second")
	done()


func test_retry_after_may_be_a_date() -> void:
	await stage.fault("/auth/guest", "busy", {"retry_after": "Fri, 01 Mar 2120 00:00:30 GMT"})
	var wait := fails(await auth.sign_in_as_guest(), "rate_limited", 429).retry_after
	holds(absf(Time.get_unix_time_from_system() + wait - 4738694430.0) < 5.0, "until that date")
	for header: String in ["Sun, 06 Nov 1994 08:49:37 GMT", "soon"]:
		await stage.fault("/auth/guest", "busy", {"retry_after": header})
	await as_guest()
	done()


func test_the_backoff_doubles() -> void:
	auth.max_retry_wait = 10.0
	await stage.fault("/auth/guest", "html", {"count": 2})
	await as_guest()
	var seen := await stage.requests("/auth/guest")
	same(seen.size(), 3)
	holds(seen[1].time - seen[0].time >= 500 and seen[2].time - seen[1].time >= 1000, "0.5 s, 1 s")
	done()


func test_what_waiting_would_not_help_comes_back_at_once() -> void:
	auth.max_retry_wait = 10.0
	await stage.fault("/auth/guest", "busy", {"retry_after": 11})
	same(fails(await auth.sign_in_as_guest(), "rate_limited", 429).retry_after, 11.0)
	await stage.fault("/auth/guest", "busy", {"retry_after": 1, "error": "account_locked"})
	fails(await auth.sign_in_as_guest(), "account_locked", 429)
	await stage.fault("/auth/guest", "busy", {"status": 503})
	same(fails(await auth.sign_in_as_guest(), "unavailable", 503).message, "Try again soon.")
	same(await stage.statuses("/auth/guest"), [429, 429, 503])
	done()


func test_the_servers_own_retry_after_is_read() -> void:
	var stranger := unique("nobody")
	for attempt: int in 5:
		fails(await auth.sign_in_with_password(stranger, "wrong"), "invalid_credentials", 401)
	var error := fails(await auth.sign_in_with_password(stranger, "wrong"), "rate_limited", 429)
	holds(error.retry_after >= 1.0, "a time to wait")
	done()


func test_silence_times_out_while_the_game_stands_still() -> void:
	auth.timeout = 0.3
	auth.max_retries = 1
	await stage.fault("/auth/guest", "silent", {"count": 2})
	get_tree().paused = true
	Engine.time_scale = 0.0
	var start := Time.get_ticks_msec()
	fails(await auth.sign_in_as_guest(), "timeout", 0)
	holds(Time.get_ticks_msec() - start >= 600, "waited twice")
	auth.timeout = 15.0
	await as_guest()
	get_tree().paused = false
	Engine.time_scale = 1.0
	same(await stage.statuses("/auth/guest"), [0, 0, 201])
	done()


func test_a_long_frame_is_no_timeout() -> void:
	auth.timeout = 2.0
	auth.max_retries = 0
	await stage.fault("/auth/guest", "busy", {"status": 403, "error": "guests_disabled"})
	var pending := begin(auth.sign_in_as_guest)
	OS.delay_msec(2100)
	fails(await outcome(pending), "guests_disabled", 403)
	done()


func test_harmless_calls_are_repeated() -> void:
	for path: String in [
		"/auth/login", "/auth/me", "/auth/ticket", "/users/lookup", "/auth/logout"
	]:
		await stage.fault(path, "drop")
	var player := await as_player()
	succeeds(await auth.me())
	succeeds(await auth.get_ticket("arena"))
	same(succeeds(await auth.get_cards([player.id])).size(), 1)
	succeeds(await auth.log_out())
	same((await stage.requests()).size(), 10)
	done()


func test_sign_up_and_deletion_are_not_repeated() -> void:
	await stage.fault("/auth/register", "drop")
	fails(await auth.sign_up(unique("p") + "@example.org", PASSWORD), "network", 0)
	await as_guest()
	await stage.fault("/user", "html", {"status": 504})
	fails(await auth.delete_account(), "invalid_response", 504)
	same([(await stage.requests()).size(), auth.is_signed_in], [3, true])
	done()


func test_an_outage_costs_no_session_and_stops_no_logout() -> void:
	var player := await as_player()
	restart()
	await stage.fault("/auth/me", "html", {"count": 4})
	fails(await auth.resume(), "invalid_response", 502)
	await stage.fault("/auth/me", "html", {"status": 401})
	fails(await auth.resume(), "invalid_response", 401)
	same(signs_in(await auth.resume()), player.id)
	same(await stage.statuses("/auth/me"), [502, 502, 502, 502, 401, 200])
	await stage.fault("/auth/logout", "html", {"count": 4})
	fails(await auth.log_out(), "invalid_response", 502)
	same([heard, stored().token], [[player.id, "out"], ""])
	await as_guest()
	await stage.fault("/auth/logout", "html", {"status": 401})
	fails(await auth.log_out(), "invalid_response", 401)
	done()


func test_odd_answers_are_errors() -> void:
	for body: String in [
		"<html>", '{"token": "t', "[1]", '{"token": 5, "user": []}', '{"token": "t"}'
	]:
		await stage.fault("/auth/guest", "reply", {"body": body})
		fails(await auth.sign_in_as_guest(), "invalid_response", 200)
	await stage.fault("/auth/guest", "reply", {"status": 400, "body": {"error": {"code": 7}}})
	fails(await auth.sign_in_as_guest(), "invalid_response", 400)
	await stage.fault("/auth/guest", "reply", {"status": 302, "body": "Moved"})
	fails(await auth.sign_in_as_guest(), "invalid_response", 302)
	await as_guest()
	for path: String in ["/auth/me", "/auth/ticket", "/users/lookup", "/auth/ticket/verify"]:
		await stage.fault(path, "reply", {"body": {"users": [3], "ticket": 3}})
	fails(await auth.me(), "invalid_response", 200)
	fails(await auth.get_ticket("arena"), "invalid_response", 200)
	fails(await auth.get_cards([]), "invalid_response", 200)
	fails(await auth.verify_ticket("t", "arena"), "invalid_response", 200)
	done()


func test_a_client_that_is_not_set_up_says_so() -> void:
	ProjectSettings.clear(GwarAuthClient.URL_SETTING)
	var unset := GwarAuthClient.new()
	ProjectSettings.set_setting(GwarAuthClient.URL_SETTING, stage.url)
	add_child(unset)
	fails(await unset.sign_in_as_guest(), "invalid_state", 0)
	auth.url = stage.url.trim_prefix("http://")
	holds(
		"url" in fails(await auth.sign_in_as_guest(), "invalid_state", 0).message, "names the URL"
	)
	auth.url = stage.url
	remove_child(auth)
	holds(
		"tree" in fails(await auth.sign_in_as_guest(), "invalid_state", 0).message, "names the tree"
	)
	add_child(auth)
	same(await stage.requests(), [])
	done()
