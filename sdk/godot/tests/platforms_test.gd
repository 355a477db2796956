extends "support/case.gd"

const STEAM := "/auth/platform/steam"
const GOOGLE := "/auth/platform/google"


func test_each_proof_goes_to_its_route_with_its_fields() -> void:
	var key_url := "https://static.gc.apple.com/public-key/a.cer"
	var signed := {"player_id": "T:_1", "public_key_url": key_url, "timestamp": 1797000000123.0}
	var cases := [
		["steam", GwarProof.steam([1, 171, 0, 0, 0], 3), {"token": "01ab00"}],
		["apple", GwarProof.apple("t"), {"token": "t"}],
		[
			"apple",
			GwarProof.apple("t", "c", "n", "Pia"),
			{"token": "t", "authorization_code": "c", "nonce": "n", "display_name": "Pia"}
		],
		[
			"game-center",
			GwarProof.game_center("T:_1", key_url, [251, 255], [0], 1797000000123),
			signed.merged({"signature": "+/8=", "salt": "AA=="})
		],
		["play-games", GwarProof.play_games("c"), {"token": "c"}],
		["epic", GwarProof.epic("t"), {"token": "t"}],
	]
	for case: Array in cases:
		var result := await auth.sign_in_with_platform(case[1])
		same(result.error.code, "invalid_platform_token" if case[0] == "steam" else "not_found")
		same((await stage.bodies("/auth/platform/" + case[0])).back(), case[2])
	var single_use := cases.map(func(case: Array) -> bool: return case[1].is_single_use)
	same(single_use, [true, false, false, false, true, false])
	done()


func test_steam_makes_an_account_and_finds_it_again() -> void:
	var steam_id := await stage.steam_id()
	var proof := await stage.steam(steam_id, "Vega 🚀")
	fails(await auth.sign_in_with_platform(proof, {"create": false}), "unknown_identity", 404)
	var first := begin(auth.sign_in_with_platform.bind(GwarProof.new("steam", proof.fields, true)))
	var id := signs_in(await auth.sign_in_with_platform(proof))
	same(signs_in(await outcome(first)), id)
	same([auth.user.display_name, auth.user.guest], ["Vega 🚀", false])
	fails(await auth.sign_in_with_platform(proof), "invalid_platform_token", 401)
	same(signs_in(await auth.sign_in_with_platform(await stage.steam(steam_id))), id)
	restart()
	same(signs_in(await auth.resume()), id)
	done()


func test_a_kept_guest_keeps_the_id() -> void:
	var id := await as_guest()
	restart()
	same(signs_in(await auth.sign_in_with_platform(await stage.google("n0nce"))), id)
	same([auth.user.guest, auth.has_guest, stored().guest_key], [false, false, ""])
	done()


func test_a_dead_guest_key_does_not_block_a_platform() -> void:
	var id := await as_guest()
	await stage.fault("/auth/guest/upgrade", "drop")
	fails(await auth.upgrade_guest(unique("g") + "@example.org", PASSWORD), "network", 0)
	holds(signs_in(await auth.sign_in_with_platform(await stage.steam())) != id, "a new account")
	same([await stage.statuses(STEAM), auth.has_guest], [[401, 201], false])
	done()


func test_only_a_proof_that_works_twice_is_sent_again() -> void:
	await stage.fault(STEAM, "drop")
	fails(await auth.sign_in_with_platform(await stage.steam()), "network", 0)
	var id := await as_guest()
	await stage.fault(GOOGLE, "drop")
	same(signs_in(await auth.sign_in_with_platform(await stage.google())), id)
	same([await stage.statuses(STEAM), await stage.statuses(GOOGLE)], [[201], [200, 200]])
	await stage.fault("/auth/platform/apple", "html")
	fails(await auth.sign_in_with_platform(GwarProof.apple("t", "c")), "not_found", 404)
	done()


func test_an_outage_at_steam_is_told_from_a_refused_key() -> void:
	var proof := await stage.steam()
	await stage.ask("/steam/down")
	var error := fails(await auth.sign_in_with_platform(proof), "platform_unavailable", 503)
	holds(error.retry_after > 0.0, "a time to wait")
	await stage.ask("/steam/down", {"status": 403})
	same(
		fails(await auth.sign_in_with_platform(proof), "platform_unavailable", 503).retry_after, 0.0
	)
	same(await stage.statuses(STEAM), [503, 503])
	done()


func test_linking_makes_a_guest_a_full_account() -> void:
	var proof := await stage.steam()
	fails(await auth.link_platform(proof), "unauthenticated", 0)
	var id := await as_guest()
	fails(await auth.link_platform(GwarProof.steam([1], 1)), "invalid_platform_token", 401)
	same(await stage.statuses("/auth/guest"), [201])
	await stage.end_sessions(id)
	same(signs_in(await auth.link_platform(proof)), id)
	same([auth.user.guest, auth.has_guest, heard], [false, false, [id]])
	fails(await auth.link_platform(await stage.steam()), "already_linked", 409)
	restart()
	same([signs_in(await auth.resume()), auth.has_guest], [id, false])
	done()


func test_a_banned_or_deleted_guest_and_a_new_identity() -> void:
	var id := await as_guest()
	var proof := await stage.steam()
	await stage.cli(["user", "ban", id, "--reason", "Botting"])
	fails(await auth.sign_in_with_platform(proof), "banned", 403)
	await stage.cli(["user", "unban", id])
	succeeds(await auth.delete_account())
	fails(await auth.sign_in_with_platform(proof), "account_deleted", 403)
	same(signs_in(await auth.sign_in_with_platform(proof, {"restore": true})), id)
	done()
