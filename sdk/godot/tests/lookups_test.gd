extends "support/case.gd"


func test_cards_by_id_and_by_name() -> void:
	var other := await stage.player({"display_name": "Odo Vane"})
	var id := await as_guest()
	var card: GwarCard = succeeds(await auth.get_card(other.id))
	same([card.id, card.username, card.display_name], [other.id, other.username, "Odo Vane"])
	fails(await auth.get_card("../auth/me"), "not_found", 404)
	var cards: Array[GwarCard] = succeeds(await auth.get_cards([id], [other.username, "nobody"]))
	var ids := cards.map(func(each: GwarCard) -> String: return each.id)
	holds(ids.size() == 2 and id in ids and other.id in ids, "the two that are known")
	same(succeeds(await auth.get_cards([], ["nobody"])), [])
	done()


func test_entitlements_are_whole_numbers() -> void:
	var id := await as_guest()
	await stage.cli(["user", "entitle", id, "bank_slots", "9007199254740991"])
	await stage.cli(["user", "entitle", id, "patron_tier", "9223372036854775807"])
	signs_in(await auth.me())
	same(auth.user.entitlements.character_slots, 2)
	same(auth.user.entitlements.bank_slots, 9007199254740991)
	same(auth.user.entitlements.patron_tier, 9223372036854775807)
	done()


func test_a_game_server_verifies_a_ticket() -> void:
	var steam_id := await stage.steam_id()
	var id := signs_in(await auth.sign_in_with_platform(await stage.steam(steam_id)))
	await stage.cli(["user", "ban", id, "--scope", "chat", "--reason", "Spam"])
	same(succeeds(await auth.me()).restrictions, {"chat": null})
	var text: String = succeeds(await auth.get_ticket("arena"))
	var server := new_client()
	var ticket: GwarTicket = succeeds(await server.verify_ticket(text, "arena"))
	same([ticket.user_id, ticket.username, ticket.role], [id, auth.user.username, "user"])
	same([ticket.guest, ticket.external_id, ticket.entitlements.bank_slots], [false, "", 50])
	same([ticket.restrictions, ticket.identities], [{"chat": null}, {"steam": steam_id}])
	holds(ticket.expires_at > Time.get_unix_time_from_system(), "it ends later")
	fails(await server.verify_ticket(text, "another-arena"), "invalid_token", 401)
	fails(await server.verify_ticket(text.left(-8) + "AAAAAAAA", "arena"), "invalid_token", 401)
	await stage.cli(["user", "ban", id, "--reason", "Botting"])
	fails(await server.verify_ticket(text, "arena"), "invalid_token", 401)
	done()
