extends "support/case.gd"
## The calls that send a mail, and the captcha that may guard them.


func test_a_mailed_code_is_off_unless_the_server_offers_it() -> void:
	fails(await auth.request_mailed_code("a@example.org"), "not_found", 404)
	fails(await auth.sign_in_with_mailed_code("a@example.org", "12345678"), "not_found", 404)
	done()


func test_a_mailed_code_signs_in_once() -> void:
	await stage.restart(Stage.CODE_LOGIN)
	var player := await stage.player({"verified": true})
	var first := begin(auth.request_mailed_code.bind(player.email))
	same(succeeds(await auth.request_mailed_code(player.email)), null)
	succeeds(await outcome(first))
	succeeds(await auth.request_mailed_code("nobody@example.org"))
	same(await stage.statuses("/auth/login/code"), [202, 202])
	var code := await stage.mailed_code(player.email)
	fails(await auth.sign_in_with_mailed_code(player.email, "00000000"), "invalid_code", 401)
	same(signs_in(await auth.sign_in_with_mailed_code(player.email, " %s\n" % code)), player.id)
	fails(await auth.sign_in_with_mailed_code(player.email, code), "invalid_code", 401)
	restart()
	same(signs_in(await auth.resume()), player.id)
	done()


func test_a_mailed_code_leads_to_totp_and_restores() -> void:
	await stage.restart(Stage.CODE_LOGIN)
	var player := await stage.player({"verified": true, "totp": true})
	succeeds(await auth.request_mailed_code(player.email))
	var code := await stage.mailed_code(player.email)
	fails(await auth.sign_in_with_mailed_code(player.email, code), "code_required", 200)
	same(signs_in(await auth.submit_code(player.recovery_codes[0])), player.id)

	player = await as_player()
	await stage.cli(["user", "verify", player.id])
	succeeds(await auth.delete_account(PASSWORD))
	succeeds(await auth.request_mailed_code(player.email))
	code = await stage.mailed_code(player.email)
	fails(await auth.sign_in_with_mailed_code(player.email, code), "account_deleted", 403)
	succeeds(await auth.request_mailed_code(player.email))
	code = await stage.mailed_code(player.email)
	var restored := await auth.sign_in_with_mailed_code(player.email, code, {"restore": true})
	same(signs_in(restored), player.id)
	done()


func test_a_lost_answer_sends_no_second_mail_or_code() -> void:
	await stage.fault("/auth/login/code", "drop")
	await stage.fault("/auth/login/code/verify", "drop")
	fails(await auth.request_mailed_code("a@example.org"), "network", 0)
	fails(await auth.sign_in_with_mailed_code("a@example.org", "12345678"), "network", 0)
	same((await stage.requests()).size(), 2)
	done()


func test_a_reset_a_verification_and_a_new_address_are_mailed() -> void:
	var email := unique("p") + "@example.org"
	fails(await auth.change_email(email), "unauthenticated", 0)
	var player := await as_player()
	succeeds(await auth.resend_verification(player.email, player.username))
	same((await stage.bodies("/auth/resend-verification"))[0].username, player.username)
	await stage.cli(["user", "verify", player.id])
	succeeds(await auth.request_password_reset(player.email))
	await stage.ask("/mail", {"to": player.email, "pattern": "/reset-password"})
	fails(await auth.change_email(email, "wrong"), "incorrect_password", 403)
	succeeds(await auth.change_email(email, PASSWORD))
	await stage.ask("/mail", {"to": email, "pattern": "/verify-email"})
	same(opened, [])
	done()


func test_a_captcha_opens_the_page_that_has_it() -> void:
	var player := await as_player()
	await stage.cli(["user", "verify", player.id])
	await stage.ask_for_captchas()
	auth.language = "pt_BR"
	var email := unique("p") + "@example.org"
	var pages := {
		"/register": auth.sign_up.bind(email, PASSWORD),
		"/forgot-password": auth.request_password_reset.bind(player.email),
		"/resend-verification": auth.resend_verification.bind(player.email),
		"/settings/security": auth.change_email.bind(email, PASSWORD),
		"/login/code": auth.request_mailed_code.bind(player.email),
	}
	for path: String in pages:
		opened.clear()
		fails(await pages[path].call(), "captcha_failed", 403)
		same(opened, [stage.url + path + "?lang=pt-BR"])
		same((await stage.ask("/browse", {"url": opened[0]})).language, "pt-BR")
	fails(await auth.sign_up(email, PASSWORD, "", {"invite": "a&b"}), "captcha_failed", 403)
	same(opened[1], stage.url + "/register?invite=a%26b&lang=pt-BR")
	await stage.ask("/browse", {"url": opened[0], "fields": {"email": player.email}})
	var code := await stage.mailed_code(player.email)
	same(signs_in(await auth.sign_in_with_mailed_code(player.email, code)), player.id)
	done()


func test_a_captcha_sends_a_guest_to_upgrade_in_the_browser() -> void:
	await stage.ask_for_captchas()
	auth.language = "fr"
	var id := await as_guest()
	var login := {"email": unique("g") + "@example.org", "password": PASSWORD}
	var upgrade := auth.upgrade_guest.bind(login.email, PASSWORD)
	await stage.fault("/auth/guest/upgrade/link", "busy", {"retry_after": 60})
	fails(await upgrade.call(), "rate_limited", 429)
	await stage.fault("/auth/guest/upgrade/link", "patch", {"body": {"url": "file:///a"}})
	fails(await upgrade.call(), "invalid_response", 200)
	same(opened, [])
	var first := begin(upgrade)
	fails(await upgrade.call(), "captcha_failed", 403)
	await outcome(first)
	same([opened.size(), auth.user.guest, auth.has_guest], [1, true, true])
	same((await stage.ask("/browse", {"url": opened[0], "fields": login})).language, "fr")
	fails(await auth.me(), "unauthenticated", 401)
	same([heard, auth.has_guest], [[id, "out"], false])
	same(signs_in(await auth.sign_in_with_password(login.email, PASSWORD)), id)
	done()
