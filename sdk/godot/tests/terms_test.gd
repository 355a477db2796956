extends "support/case.gd"

const AGREED := {"accept_terms": true}


func test_a_server_without_terms_has_nothing_to_accept() -> void:
	var terms: GwarTerms = succeeds(await auth.get_terms())
	same([terms.version, terms.terms_url, terms.sentence, terms.minimum_age], ["", "", "", 0])
	await as_guest()
	same(auth.user.terms_accepted, true)
	same(fails(await auth.sign_up("no", PASSWORD), "validation_failed", 422).needs_terms, false)
	await stage.fault("/terms", "reply", {"body": {"hello": 1}})
	fails(await auth.get_terms(), "invalid_response", 200)
	done()


func test_every_way_to_a_new_account_waits_for_consent() -> void:
	await stage.restart(Stage.TERMS)
	var terms: GwarTerms = succeeds(await auth.get_terms())
	same([terms.version, terms.minimum_age, "16" in terms.sentence], ["1", 16, true])
	same([terms.terms_url, terms.privacy_url, terms.support_url], Stage.TERMS.values().slice(1, 4))
	auth.language = "de"
	holds(succeeds(await auth.get_terms()).sentence != terms.sentence, "a German sentence")

	var accounts := await stage.accounts()
	var steam_id := await stage.steam_id()
	var ways: Array[Callable] = [
		auth.sign_in_as_guest,
		auth.sign_in_with_platform.bind(await stage.steam(steam_id)),
		auth.sign_up.bind(unique("p") + "@example.org", PASSWORD, ""),
	]
	for way: Callable in ways:
		same(fails(await way.call(), "validation_failed", 422).needs_terms, true)
	same([await stage.accounts(), auth.has_guest, heard], [accounts, false, []])
	# Backwards, or Steam would join the guest. Its ticket is the one that was refused.
	ways.reverse()
	for way: Callable in ways:
		signs_in(await auth.callv(way.get_method(), way.get_bound_arguments() + [AGREED]))
		same(auth.user.terms_accepted, true)
	same(await stage.accounts(), accounts + 3)
	same(auth.user.id, await as_guest())
	succeeds(await new_client().sign_in_with_platform(await stage.steam(steam_id)))
	done()


func test_a_new_version_is_accepted_only_when_the_game_says_so() -> void:
	var id := await as_guest()
	var other := new_client()
	succeeds(await other.sign_in_as_guest())
	await stage.restart(Stage.TERMS.merged({"GWAR_TERMS_VERSION": "2"}, true))
	restart()
	same([signs_in(await auth.resume()), auth.user.terms_accepted], [id, false])
	same(await stage.statuses("/user/terms"), [])
	fails(await auth.accept_terms("1"), "validation_failed", 422)
	same([signs_in(await auth.accept_terms("2")), auth.user.terms_accepted], [id, true])
	same(signs_in(await auth.upgrade_guest(unique("g") + "@example.org", PASSWORD)), id)

	var email := unique("g") + "@example.org"
	var error := fails(await other.upgrade_guest(email, PASSWORD), "validation_failed", 422)
	same(error.needs_terms, true)
	same(succeeds(await other.upgrade_guest(email, PASSWORD, "", AGREED)).terms_accepted, true)
	done()


func test_a_console_accepts_them_too() -> void:
	var player := await stage.player()
	await stage.fault("/oauth/device_authorization", "patch", {"body": {"interval": 0.1}})
	var client_id: String = (await stage.ask("/console")).client_id
	var code: GwarConsoleCode = succeeds(await auth.start_console_sign_in(client_id))
	await stage.ask("/device", player.merged({"user_code": code.user_code}))
	signs_in(await auth.finish_console_sign_in())
	await stage.restart(Stage.TERMS)
	same(succeeds(await auth.me()).terms_accepted, false)
	same(succeeds(await auth.accept_terms()).terms_accepted, true)
	done()
