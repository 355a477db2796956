extends "support/case.gd"
## "Which progress?"

const STEAM := "/auth/platform/steam"


func test_nothing_is_merged_before_the_choice_or_by_keeping() -> void:
	fails(await auth.resolve_conflict(SWITCH), "invalid_state", 0)
	var other := await steam_owner()
	var guest := await as_guest()
	restart()
	var proof := await stage.steam(other.steam_id)
	var error := fails(
		await auth.sign_in_with_platform(proof, {"merge": true}), "identity_taken", 409
	)
	same([error.owner.id, error.owner.username, auth.user], [other.id, other.username, null])
	same(signs_in(await auth.resolve_conflict(KEEP)), guest)
	fails(await auth.resolve_conflict(SWITCH), "invalid_state", 0)
	same([await _merges(), auth.user.guest, auth.has_guest], [[false], true, true])
	done()


func test_switching_merges_the_guest() -> void:
	var other := await steam_owner()
	var guest := await as_guest()
	fails(await auth.link_platform(await stage.steam(other.steam_id)), "identity_taken", 409)
	await stage.fault(STEAM, "html")
	fails(await auth.resolve_conflict(SWITCH), "invalid_response", 502)
	same([auth.has_guest, signs_in(await auth.me())], [true, guest])
	var first := begin(auth.resolve_conflict.bind(SWITCH))
	fails(await auth.resolve_conflict(KEEP), "invalid_state", 0)
	same(signs_in(await outcome(first)), other.id)
	same([await _merges(), stored().guest_key, heard], [[true, true], "", [guest, other.id]])
	fails(await auth.get_card(guest), "not_found", 404)
	done()


func test_a_merge_waits_for_the_totp_code() -> void:
	var other := await steam_owner(true)
	var guest := await as_guest()
	fails(
		await auth.sign_in_with_platform(await stage.steam(other.steam_id)), "identity_taken", 409
	)
	fails(await auth.resolve_conflict(SWITCH), "code_required", 200)
	fails(await auth.submit_code("12345"), "invalid_code", 401)
	same([signs_in(await auth.me()), stored().guest_id, auth.has_guest], [guest, guest, true])
	same(signs_in(await auth.submit_code((await stage.ask("/code", other)).code)), other.id)
	same(stored().guest_key, "")
	fails(await auth.get_card(guest), "not_found", 404)
	done()


func test_backing_out_at_the_code_keeps_the_guest() -> void:
	var other := await steam_owner(true)
	var guest := await as_guest()
	fails(await auth.link_platform(await stage.steam(other.steam_id)), "identity_taken", 409)
	fails(await auth.resolve_conflict(SWITCH), "code_required", 200)
	same(signs_in(await auth.resolve_conflict(KEEP)), guest)
	fails(await auth.submit_code((await stage.ask("/code", other)).code), "invalid_state", 0)
	restart()
	same(await as_guest(), guest)
	done()


func test_a_full_account_that_switches_loses_nothing() -> void:
	var other := await steam_owner()
	var guest := await as_guest()
	var player := await as_player()
	var proof := await stage.steam(other.steam_id)
	fails(await auth.link_platform(proof), "identity_taken", 409)
	same(signs_in(await auth.resolve_conflict(KEEP)), player.id)
	fails(await auth.sign_in_with_platform(proof), "identity_taken", 409)
	await stage.end_sessions(player.id)
	fails(await auth.me(), "unauthenticated", 401)
	same(signs_in(await auth.resolve_conflict(SWITCH)), other.id)
	same(await _merges(), [false, false])
	same(succeeds(await auth.get_cards([guest, player.id])).size(), 2)
	same(await as_guest(), guest)
	done()


func test_the_owner_is_not_asked_to_choose_between_themselves() -> void:
	var other := await steam_owner()
	var guest := await as_guest()
	signs_in(await auth.sign_in_with_password(other.username, PASSWORD))
	restart()
	same(signs_in(await auth.sign_in_with_platform(await stage.steam(other.steam_id))), other.id)
	same([await _merges(), await as_guest()], [[false, false], guest])
	done()


func test_a_banned_or_deleted_owner_costs_no_guest() -> void:
	var other := await steam_owner()
	var guest := await as_guest()
	var proof := await stage.steam(other.steam_id)
	fails(await auth.link_platform(proof), "identity_taken", 409)
	await stage.cli(["user", "ban", other.id, "--reason", "Botting"])
	fails(await auth.resolve_conflict(SWITCH), "banned", 403)
	await stage.cli(["user", "unban", other.id])
	await stage.cli(["user", "delete", other.id])
	same(fails(await auth.link_platform(proof), "identity_taken", 409).owner, null)
	fails(await auth.resolve_conflict(SWITCH), "account_deleted", 403)
	same([signs_in(await auth.me()), auth.has_guest], [guest, true])
	same(signs_in(await auth.resolve_conflict(SWITCH, {"restore": true})), other.id)
	same(auth.has_guest, false)
	done()


func test_switching_to_an_owner_who_has_unlinked_changes_nothing() -> void:
	var other := await steam_owner()
	var guest := await as_guest()
	var proof := await stage.steam(other.steam_id)
	fails(await auth.sign_in_with_platform(proof, {"create": true}), "identity_taken", 409)
	await stage.ask("/steam/unlink", other)
	fails(await auth.resolve_conflict(SWITCH), "unknown_identity", 404)
	same([signs_in(await auth.me()), auth.user.guest], [guest, true])
	done()


func test_keeping_ends_the_wait_for_a_code_even_if_it_fails() -> void:
	var other := await steam_owner(true)
	var guest := await as_guest()
	succeeds(await auth.delete_account())
	var proof := await stage.steam(other.steam_id)
	fails(await auth.sign_in_with_platform(proof), "identity_taken", 409)
	fails(await auth.resolve_conflict(SWITCH), "code_required", 200)
	fails(await auth.resolve_conflict(KEEP), "account_deleted", 403)
	fails(await auth.submit_code((await stage.ask("/code", other)).code), "invalid_state", 0)
	same(signs_in(await auth.resolve_conflict(KEEP, {"restore": true})), guest)
	done()


func test_trying_another_way_in_ends_the_choice() -> void:
	var other := await steam_owner()
	await as_guest()
	fails(await auth.link_platform(await stage.steam(other.steam_id)), "identity_taken", 409)
	fails(await auth.sign_in_with_password(other.username, "wrong"), "invalid_credentials", 401)
	fails(await auth.resolve_conflict(SWITCH), "invalid_state", 0)
	done()


func _merges() -> Array:
	return (await stage.bodies(STEAM)).map(func(body: Dictionary) -> bool: return body.has("merge"))
