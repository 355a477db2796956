extends "support/case.gd"
## The player's language: in requests, in the account, on pages, and in the addon's own words.


func test_the_engine_gives_the_language_unless_the_game_does() -> void:
	var english := await _refusal()
	TranslationServer.set_locale("pt_BR")
	var portuguese := await _refusal()
	auth.language = "de"
	var german := await _refusal()
	auth.language = ""
	same(await _refusal(), portuguese)
	holds(english != portuguese and german not in [english, portuguese], "three languages")
	same(await _languages(), ["en", "pt-BR", "de", "pt-BR"])
	TranslationServer.set_locale("zh_CN")
	var chinese := await _refusal()
	auth.language = "zh-Hans"
	same([await _refusal(), chinese == english], [chinese, false])
	done()


func test_every_request_has_it() -> void:
	auth.language = "ja"
	await as_guest()
	succeeds(await auth.me())
	succeeds(await auth.start_console_sign_in((await stage.ask("/console")).client_id))
	succeeds(await auth.delete_account())
	same(await _languages(), ["ja", "ja", "ja", "ja"])
	done()


func test_only_a_tag_is_sent() -> void:
	TranslationServer.set_locale("fr")
	var tags := {
		" pt_BR.UTF-8\n": "pt-BR",
		"de_DE@euro": "de-DE",
		"zh_Hans_CN": "zh-Hans-CN",
		"es-419": "es-419",
		"de\r\nX-Extra: 1": "fr",
		"de-DE\nx": "fr",
		"de&next=1": "fr",
		"de,en": "fr",
		"de-": "fr",
		"C": "fr",
		"12": "fr",
		"German": "fr",
		"日本": "fr",
		"de" + "-abcdefgh".repeat(4): "fr",
	}
	for given: String in tags:
		auth.language = given
		succeeds(await auth.get_terms())
		auth.open_page("/login")
		same(opened.back(), stage.url + "/login?lang=" + tags[given])
	same(await _languages(), tags.values())
	done()


func test_the_account_keeps_a_language() -> void:
	fails(await auth.set_locale("de"), "unauthenticated", 0)
	await as_player()
	var english := fails(await auth.delete_account("wrong"), "incorrect_password", 403).message
	signs_in(await auth.set_locale("pt_BR"))
	same(auth.user.locale, "pt-BR")
	var error := fails(await auth.delete_account("wrong"), "incorrect_password", 403)
	holds(error.message != english, "the account's language outranks the game's")
	for unknown: String in ["tlh", "no language"]:
		fails(await auth.set_locale(unknown), "validation_failed", 422)
	same(succeeds(await auth.me()).locale, "pt-BR")
	same(succeeds(await auth.set_locale("")).locale, "")
	done()


func test_pages_open_in_the_language() -> void:
	var plain := GwarAuthClient.new()
	same([plain.open_url.is_valid(), plain.open_url.get_method()], [true, &"shell_open"])
	plain.free()
	auth.language = "pl"
	var pages := {
		"register": "/register?lang=pl",
		"/login?next=%2F#form": "/login?next=%2F&lang=pl#form",
		"/login?lang=ko": "/login?lang=ko",
		"/oauth/authorize?client_id=a": "/oauth/authorize?client_id=a&ui_locales=pl",
	}
	for path: String in pages:
		auth.open_page(path)
		same(opened.back(), stage.url + pages[path])
	same((await stage.ask("/browse", {"url": opened[0]})).language, "pl")
	auth.open_url = Callable()
	auth.open_page("/login")
	same(opened.size(), pages.size())
	done()


func test_the_game_translates_the_addons_own_messages() -> void:
	var words := Translation.new()
	words.locale = "de"
	words.add_message("Sign in first.", "Melde dich zuerst an.")
	TranslationServer.add_translation(words)
	TranslationServer.set_locale("de")
	same(fails(await auth.me(), "unauthenticated", 0).message, "Melde dich zuerst an.")
	TranslationServer.remove_translation(words)
	done()


func _refusal() -> String:
	var result := await auth.sign_in_with_password(unique("nobody"), PASSWORD)
	return fails(result, "invalid_credentials", 401).message


func _languages() -> Array:
	return (await stage.requests()).map(func(seen: Dictionary) -> String: return seen.language)
