extends "support/case.gd"


func test_a_username_or_an_email_signs_in() -> void:
	var player := await stage.player({"display_name": "Mira Quill"})
	fails(await auth.sign_in_with_password(player.email, "wrong"), "invalid_credentials", 401)
	same(signs_in(await auth.sign_in_with_password(player.email, PASSWORD)), player.id)
	same(signs_in(await auth.sign_in_with_password(player.username, PASSWORD)), player.id)
	restart()
	same(signs_in(await auth.resume()), player.id)
	var user := auth.user
	same(
		[user.username, user.display_name, user.email],
		[player.username, "Mira Quill", player.email]
	)
	same([user.role, user.avatar_url, user.external_id], ["user", "", ""])
	same([user.guest, user.email_verified, user.two_factor_enabled], [false, false, false])
	holds(user.created_at.ends_with("Z") and user.last_login.ends_with("Z"), "two times")
	holds(not FileAccess.get_file_as_string(store_path()).contains(PASSWORD), "no password kept")
	done()


func test_totp_takes_a_second_try_and_a_recovery_code() -> void:
	var player := await stage.player({"totp": true})
	fails(await auth.submit_code("123456"), "invalid_state", 0)
	fails(await auth.sign_in_with_password(player.username, PASSWORD), "code_required", 200)
	fails(await auth.submit_code("12345"), "invalid_code", 401)
	same(auth.is_signed_in, false)
	same(signs_in(await auth.submit_code((await stage.ask("/code", player)).code)), player.id)
	same(auth.user.two_factor_enabled, true)
	fails(await auth.submit_code("123456"), "invalid_state", 0)
	fails(await auth.sign_in_with_password(player.username, PASSWORD), "code_required", 200)
	same(signs_in(await auth.submit_code(" %s\n" % player.recovery_codes[0])), player.id)
	done()


func test_a_code_is_sent_once_and_a_dead_challenge_is_dropped() -> void:
	var player := await stage.player({"totp": true})
	fails(await auth.sign_in_with_password(player.username, PASSWORD), "code_required", 200)
	await stage.fault("/auth/login/2fa", "drop")
	fails(await auth.submit_code(player.recovery_codes[0]), "network", 0)
	fails(await auth.submit_code(player.recovery_codes[1]), "invalid_code", 401)
	fails(await auth.submit_code(player.recovery_codes[1]), "invalid_state", 0)
	same(await stage.statuses("/auth/login/2fa"), [200, 401])
	done()


func test_sign_up_names_what_is_wrong() -> void:
	var email := unique("p") + "@example.org"
	var error := fails(await auth.sign_up(email, "short"), "validation_failed", 422)
	same(error.details.keys(), ["password"])
	holds(error.details.password is PackedStringArray and error.details.password[0], "a reason")
	var id := signs_in(await auth.sign_up(email, PASSWORD, "", {"accept_terms": true}))
	same((await stage.bodies("/auth/register"))[1].get("accept_terms"), true)
	fails(await auth.sign_up(email, PASSWORD), "email_taken", 409)
	same([auth.user.id, heard], [id, [id]])
	done()


func test_any_text_survives_both_ways() -> void:
	var password := ' "quoted" \\ \\v \\\v \t\u0001 пароль 🚀 &=%41 '
	var username := unique("李明")
	var id := signs_in(await auth.sign_up(unique("p") + "@example.org", password, username))
	same([auth.user.username, (await stage.requests("/auth/register")).size()], [username, 1])
	same((await stage.bodies("/auth/register"))[0].password, password)
	same(signs_in(await auth.sign_in_with_password(username, password)), id)
	var other := await stage.player({"display_name": 'Zoë "\\n" 🚀 مريم'})
	same(succeeds(await auth.get_card(other.id)).display_name, 'Zoë "\\n" 🚀 مريم')
	done()


func test_an_ended_session_signs_out() -> void:
	var player := await as_player()
	await stage.end_sessions(player.id)
	fails(await auth.get_ticket("arena"), "unauthenticated", 401)
	same([heard, auth.is_signed_in, stored().token], [[player.id, "out"], false, ""])
	done()


func test_a_kept_guest_never_answers_for_a_full_account() -> void:
	var guest := await as_guest()
	var player := await as_player()
	await stage.end_sessions(player.id)
	fails(await auth.get_ticket("arena"), "unauthenticated", 401)
	same(heard, [guest, player.id, "out"])
	same(signs_in(await auth.resume()), guest)
	done()


func test_a_ban_and_a_deletion_are_told_and_undone() -> void:
	var player := await as_player()
	fails(await auth.delete_account("not the password"), "incorrect_password", 403)
	succeeds(await auth.delete_account(PASSWORD))
	same(heard, [player.id, "out"])
	fails(await auth.sign_in_with_password(player.email, PASSWORD), "account_deleted", 403)
	var restored := await auth.sign_in_with_password(player.email, PASSWORD, {"restore": true})
	same(signs_in(restored), player.id)
	await stage.cli(["user", "ban", player.id, "--reason", "Botting"])
	fails(await auth.sign_in_with_password(player.email, PASSWORD), "banned", 403)
	done()


func test_two_sign_ins_at_once_leave_the_later_one() -> void:
	var player := await stage.player()
	await stage.fault("/auth/guest", "delay", {"ms": 200})
	var slow := begin(auth.sign_in_as_guest)
	same(signs_in(await auth.sign_in_with_password(player.email, PASSWORD)), player.id)
	same(heard, [succeeds(await outcome(slow)).id, player.id])
	var seen := await stage.requests()
	holds(seen[1].time - seen[0].time >= 200, "the second waited for the first")
	restart()
	same([signs_in(await auth.resume()), auth.has_guest], [player.id, true])
	done()


func test_a_double_click_sends_a_sign_up_once() -> void:
	var sign_up := auth.sign_up.bind(unique("p") + "@example.org", PASSWORD)
	var first := begin(sign_up)
	same(signs_in(await sign_up.call()), signs_in(await outcome(first)))
	fails(await sign_up.call(), "email_taken", 409)
	same(await stage.statuses("/auth/register"), [201, 409])
	done()


func test_overlapping_calls_take_effect_in_order() -> void:
	begin(auth.sign_in_as_guest)
	begin(auth.log_out)
	begin(auth.sign_in_as_guest)
	succeeds(await auth.get_ticket("arena"))
	same(heard, [auth.user.id, "out", auth.user.id])
	done()


func test_a_late_answer_does_not_undo_a_logout() -> void:
	var id := await as_guest()
	await stage.fault("/auth/me", "delay", {"ms": 300})
	var late := begin(auth.me)
	await until(func() -> bool: return await stage.statuses("/auth/me") == [200])
	succeeds(await auth.log_out())
	await outcome(late)
	same([auth.user, heard], [null, [id, "out"]])
	done()
