extends "support/case.gd"
## What depends on the server's settings.


func test_verified_email_holds_back_sign_up_and_upgrade() -> void:
	await stage.restart({"GWAR_REQUIRE_VERIFIED_EMAIL": "true"})
	fails(await auth.sign_up(unique("p") + "@example.org", PASSWORD), "email_not_verified", 202)
	same(auth.is_signed_in, false)
	var id := await as_guest()
	same(signs_in(await auth.upgrade_guest(unique("g") + "@example.org", PASSWORD)), id)
	same([auth.user.guest, auth.has_guest], [true, true])
	await stage.cli(["user", "verify", id])
	same(signs_in(await auth.me()), id)
	same([auth.user.guest, auth.has_guest, stored().guest_key], [false, false, ""])
	done()


func test_an_invite_lets_in_and_an_old_sign_in_is_renewed_for_deletion() -> void:
	await stage.restart({"GWAR_REGISTRATION": "invite", "GWAR_RECENT_SIGN_IN_MINUTES": "0.05"})
	var printed := await stage.cli(["invite", "create", "--uses", "2", "--json"])
	var options := {"invite": JSON.parse_string(printed).code}
	fails(await auth.sign_in_as_guest(), "invalid_invite", 403)
	same(auth.has_guest, false)
	signs_in(await auth.sign_in_as_guest(options))
	var full := new_client()
	succeeds(await full.sign_up(unique("p") + "@example.org", PASSWORD, "", options))
	var stale_at := Time.get_ticks_msec() + 3200
	await until(func() -> bool: return Time.get_ticks_msec() > stale_at)
	succeeds(await auth.delete_account())
	same(await stage.statuses("/user"), [403, 204])
	fails(await full.delete_account(), "reauthentication_required", 403)
	var proof := await stage.steam()
	fails(await full.link_platform(proof), "reauthentication_required", 403)
	succeeds(await full.link_platform(proof, PASSWORD))
	done()
