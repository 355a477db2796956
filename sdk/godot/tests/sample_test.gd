extends "support/case.gd"
## Drives the sample with mouse and key events.

const FakeSteam := preload("support/steam.gd")
const SteamTicket := preload("../sample/steam_ticket.gd")

var _login: Control


func test_a_guest_saves_their_progress_and_logs_out() -> void:
	await _launch()
	same(_part("SteamSignIn").visible, false)
	await _click("Guest")
	await _arrive("PlayerPage", "guest")
	var id := GwarAuth.user.id
	same(_text("PlayerName"), GwarAuth.user.display_name)
	await _click("Upgrade")
	await _type("NewEmail", "vega@example.org")
	await _type("NewUsername", "vega")
	await _type("NewPassword", "short\n")
	await until(_part("Notice").is_visible)
	holds(_text("Message").begins_with("Password: "), "the field and its reason")
	await _arrive("SignUpPage", "upgrade")
	await _type("NewPassword", " no more, comet\n")
	await _arrive("PlayerPage", "signed-in")
	same([GwarAuth.user.id, _text("PlayerKind"), _part("Upgrade").visible], [id, "@vega", false])
	_login.free()
	await _launch("PlayerPage")
	await _click("LogOut")
	await _arrive("WelcomePage")
	same([GwarAuth.is_signed_in, await stage.statuses("/auth/logout")], [false, [204]])
	done()


func test_a_password_and_a_code() -> void:
	var player := await stage.player({"totp": true})
	await _launch()
	await _type("Username", player.username)
	await _type("Password", PASSWORD)
	await _click("SignIn")
	await _arrive("CodePage", "code")
	same([_part("Code").has_focus(), _text("Password")], [true, ""])
	await _type("Code", (await stage.ask("/code", player)).code)
	await _click("Verify")
	await _arrive("PlayerPage")
	same(GwarAuth.user.id, player.id)
	done()


func test_sign_up() -> void:
	await _launch()
	await _click("SignUp")
	await _arrive("SignUpPage")
	await _type("NewEmail", "lyra@example.org")
	await _type("NewPassword", PASSWORD)
	await _click("Create")
	await _arrive("PlayerPage")
	same(GwarAuth.user.email, "lyra@example.org")
	done()


func test_a_console_code_is_cancelled_then_approved() -> void:
	var player := await stage.player()
	await _launch()
	await _click("UseConsole")
	await _arrive("ConsolePage", "console")
	await _click("ConsoleBack")
	await _arrive("WelcomePage")
	same(_part("Notice").visible, false)
	await stage.fault("/oauth/device_authorization", "patch", {"body": {"interval": 0.5}})
	await _click("UseConsole")
	await _arrive("ConsolePage")
	await stage.ask("/device", player.merged({"user_code": _text("ConsoleCode")}))
	await _arrive("PlayerPage")
	same(GwarAuth.user.id, player.id)
	done()


func test_which_progress() -> void:
	var steam_id := await stage.steam_id()
	var other := signs_in(
		await auth.sign_in_with_platform(await stage.steam(steam_id, "Mira Quill"))
	)
	var steam := FakeSteam.new(await stage.steam(steam_id))
	Engine.register_singleton("Steam", steam)
	await _launch()
	await _arrive("WelcomePage", "welcome")
	await _click("Guest")
	await _arrive("PlayerPage")
	await _click("SteamLink")
	await _arrive("ConflictPage", "which-progress")
	same([_text("CurrentName"), _text("OtherName")], [GwarAuth.user.display_name, "Mira Quill"])
	same([_part("MergeWarning").visible, steam.cancelled], [true, []])
	await _click("Keep")
	await _arrive("PlayerPage")
	same([GwarAuth.user.guest, steam.cancelled], [true, [FakeSteam.HANDLE]])
	await _click("LogOut")
	await _arrive("WelcomePage")
	await _click("SteamSignIn")
	await _arrive("ConflictPage")
	await _click("Switch")
	await _arrive("PlayerPage")
	same([GwarAuth.user.id, GwarAuth.has_guest], [other, false])
	Engine.unregister_singleton("Steam")
	done()


func test_a_new_player_is_asked_for_consent() -> void:
	await stage.restart(Stage.TERMS)
	await _launch()
	await _click("Guest")
	await _arrive("TermsPage", "terms")
	same(_text("Consent"), succeeds(await auth.get_terms()).sentence)
	await _click("ReadTerms")
	await _click("ReadPrivacy")
	same(opened, [Stage.TERMS.GWAR_TERMS_URL, Stage.TERMS.GWAR_PRIVACY_URL])
	await _click("Agree")
	await _click("Decline")
	await _arrive("WelcomePage")
	same(await stage.statuses("/auth/guest"), [422])
	await _click("Guest")
	await _agree("terms-ticked")
	await _arrive("PlayerPage")
	await _click("LogOut")
	await _arrive("WelcomePage")
	await _click("SignUp")
	await _type("NewEmail", "nova@example.org")
	await _type("NewPassword", PASSWORD + "\n")
	await _agree()
	await _arrive("PlayerPage")
	same([GwarAuth.user.email, GwarAuth.user.terms_accepted], ["nova@example.org", true])
	done()


func test_a_returning_player_is_asked_about_new_terms() -> void:
	await _launch()
	await _click("Guest")
	await _arrive("PlayerPage")
	await stage.restart(Stage.TERMS)
	_login.free()
	await _launch("TermsPage")
	await _click("Decline")
	await _arrive("WelcomePage")
	same([GwarAuth.is_signed_in, await stage.statuses("/user/terms")], [false, []])
	await _click("Guest")
	await _arrive("TermsPage")
	await stage.restart({"GWAR_TERMS_VERSION": "2"})
	await _agree()
	await _agree()
	await _arrive("PlayerPage")
	same(await stage.statuses("/user/terms"), [422, 200])
	done()


func test_a_forgotten_password_and_a_mailed_code() -> void:
	await stage.restart(Stage.CODE_LOGIN)
	var player := await stage.player({"verified": true})
	await _launch()
	await _click("Forgot")
	await _type("Address", player.email + "\n")
	await _arrive("NotePage")
	same(await stage.statuses("/auth/forgot-password"), [202])
	await _click("Done")
	await _click("UseMail")
	await _arrive("AddressPage", "address")
	await _click("SendCode")
	await _arrive("MailedCodePage", "mailed-code")
	await _type("MailedCode", await stage.mailed_code(player.email))
	await _click("UseMailedCode")
	await _arrive("PlayerPage")
	same(GwarAuth.user.id, player.id)
	done()


func test_a_captcha_leads_to_the_browser_and_back() -> void:
	await stage.ask_for_captchas()
	var login := {"email": "rigel@example.org", "password": PASSWORD}
	await _launch()
	await _click("Guest")
	await _arrive("PlayerPage")
	await _click("Upgrade")
	await _type("NewEmail", login.email)
	await _type("NewPassword", PASSWORD + "\n")
	await _arrive("NotePage", "browser")
	await stage.ask("/browse", {"url": opened[0], "fields": login})
	await _click("Done")
	await _arrive("WelcomePage")
	await _click("UseMail")
	await _type("Address", login.email + "\n")
	await _arrive("MailedCodePage")
	same(opened[1], stage.url + "/login/code?lang=en")
	done()


func test_a_translation_reaches_the_screen() -> void:
	var words := Translation.new()
	words.locale = "de"
	words.add_message("Play as guest", "Als Gast spielen")
	words.add_message("Reset your password", "Passwort zurücksetzen")
	TranslationServer.add_translation(words)
	TranslationServer.set_locale("de")
	await _launch()
	same(_part("Guest").atr(_text("Guest")), "Als Gast spielen")
	await _click("Forgot")
	same(_text("AddressTitle"), "Passwort zurücksetzen")
	TranslationServer.remove_translation(words)
	done()


func test_the_wait_for_a_steam_ticket_ends() -> void:
	var steam := FakeSteam.new(await stage.steam())
	steam.answered_handle = FakeSteam.HANDLE + 1
	Engine.register_singleton("Steam", steam)
	var ticket := SteamTicket.new()
	ticket.timeout = 0.1
	same((await ticket.fetch()).fields.token, "")
	Engine.unregister_singleton("Steam")
	done()


func _launch(page: String = "WelcomePage") -> void:
	if page == "WelcomePage":
		GwarAuth.storage_folder = unique("user://tests/")
	_login = preload("res://sample/login.tscn").instantiate()
	_login.set("console_client_id", (await stage.ask("/console")).client_id)
	_login.set("offers_mailed_code", true)
	add_child(_login)
	await _arrive(page)


func _agree(picture: String = "") -> void:
	await _arrive("TermsPage")
	same([_part("Consent").get("button_pressed"), _part("Agree").get("disabled")], [false, true])
	await _click("Consent")
	await _arrive("TermsPage", picture)
	await _click("Agree")


func _part(part: String) -> Control:
	return _login.get_node("%" + part)


func _text(part: String) -> String:
	return _part(part).get("text")


func _arrive(page: String, picture: String = "") -> void:
	await until(func() -> bool: return _part(page).visible and not _part("Guest").get("disabled"))
	await _frames()
	holds(_login.get_global_rect().encloses(_part(page).get_global_rect()), page + " fits")
	if picture and stage.takes_screenshots:
		RenderingServer.render_loop_enabled = true
		await _frames()
		RenderingServer.render_loop_enabled = false
		await stage.ask("/screenshot", {"name": picture})


func _click(part: String) -> void:
	await _frames()
	for is_down: bool in [true, false]:
		var event := InputEventMouseButton.new()
		event.button_index = MOUSE_BUTTON_LEFT
		event.pressed = is_down
		event.position = _part(part).get_global_rect().get_center()
		get_viewport().push_input(event, true)


func _type(part: String, text: String) -> void:
	await _click(part)
	for letter: String in text:
		var event := InputEventKey.new()
		event.pressed = true
		if letter == "\n":
			event.keycode = KEY_ENTER
		else:
			event.unicode = letter.unicode_at(0)
		get_viewport().push_input(event, true)


# Containers lay themselves out over a few frames.
func _frames() -> void:
	for frame: int in 3:
		await get_tree().process_frame
