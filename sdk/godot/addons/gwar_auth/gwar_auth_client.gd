# gdlint:ignore = max-public-methods
# It is the one door to the kit, and only hands each call on.
class_name GwarAuthClient
extends Node
## Signs a player in to a gwar-auth server, and keeps them signed in across restarts.
##
## The plugin adds one as the autoload [code]GwarAuth[/code]. Await each call for its [GwarResult].
## Calls that change who is signed in take turns, in the order in which they were made,
## and a double click sends one request.
## [br][br]
## [param options] may hold [code]invite[/code] (a [String]), and [code]restore[/code],
## [code]create[/code] and [code]accept_terms[/code] (each a [bool]).

## [member user] has become another player, or the first since the game started.
signal signed_in(user: GwarUser)
## The player has logged out or deleted the account, or the server has ended the session.
signal signed_out

## The player's answer to "which progress?", for [method resolve_conflict].
enum Choice {
	KEEP_CURRENT,  ## Stay with the current account or kept guest. Nothing changes on the server.
	SWITCH_ACCOUNT,  ## Go to the identity's owner. A current guest is merged away, for good.
}

const Account := preload("internal/account.gd")
const Api := preload("internal/api.gd")
const Console := preload("internal/console.gd")
const DoubleClicks := preload("internal/double_clicks.gd")
const Mail := preload("internal/mail.gd")
const Passwords := preload("internal/passwords.gd")
const Platforms := preload("internal/platforms.gd")
const Session := preload("internal/session.gd")
const Site := preload("internal/site.gd")

## The project setting that [member url] starts as.
const URL_SETTING := "gwar_auth/server/url"

## The server's public URL, which may have a path. It cannot change while a call is under way.
var url: String = "":
	set(value):
		if _can_move():
			url = value.strip_edges().rstrip("/")
			_move()
## Where the session and the guest key are kept. Each running client needs a folder of its own.
var storage_folder: String = "user://gwar_auth":
	set(value):
		if _can_move():
			storage_folder = value
			_move()
## Seconds that each request may take.
var timeout: float = 15.0
## How often a request is repeated at most, where a repeat is harmless.
var max_retries: int = 3
## The longest wait before a repeat, in seconds. A longer one is left to the game, in
## [member GwarError.retry_after].
var max_retry_wait: float = 10.0
## The language of the server's messages, pages and mail, such as [code]pt_BR[/code] or
## [code]pt-BR[/code]. While it is empty or no language, the [TranslationServer]'s locale counts.
var language: String = ""
## Takes a URL, and shows it to the player: in the system's browser, unless the game sets another
## way. An empty [Callable] opens nothing.
var open_url: Callable = OS.shell_open
## Who is signed in, or [code]null[/code]. After a restart, [method resume] brings them back.
var user: GwarUser:
	get:
		return _session.user
## Whether there is a [member user].
var is_signed_in: bool:
	get:
		return _session.user != null
## Whether a guest is kept on this device.
var has_guest: bool:
	get:
		return not _session.store.guest_id.is_empty()

var _api := Api.new(self)
var _session := Session.new(_api)
var _site := Site.new(self)
var _passwords := Passwords.new(_api, _session, _site)
var _mail := Mail.new(_api, _session, _site)
var _platforms := Platforms.new(_api, _session)
var _console := Console.new(_api, _session)
var _account := Account.new(_api, _session)
var _double_clicks := DoubleClicks.new()


func _init() -> void:
	# A login screen is often part of a pause menu.
	process_mode = Node.PROCESS_MODE_ALWAYS
	_session.signed_in.connect(func(player: GwarUser) -> void: signed_in.emit(player))
	_session.signed_out.connect(func() -> void: signed_out.emit())
	var is_set := ProjectSettings.has_setting(URL_SETTING)
	url = ProjectSettings.get_setting_with_override(URL_SETTING) if is_set else ""


## Comes back to the kept session, else to the kept guest; else fails with
## [constant GwarError.UNAUTHENTICATED]. Makes no account. Gives a [GwarUser].
func resume() -> GwarResult:
	return await _once(_account.resume)


## Signs in as the kept guest, else as a new one. A banned or deleted guest is an error: see
## [code]restore[/code] and [method forget_guest]. Gives a [GwarUser].
func sign_in_as_guest(options: Dictionary = {}) -> GwarResult:
	return await _once(_account.sign_in_as_guest.bind(options))


## Signs in by a device id that was imported from another system. Makes no account, and does
## not keep the id. Gives a [GwarUser], or fails with [constant GwarError.CODE_REQUIRED].
func sign_in_with_device_id(id: String, options: Dictionary = {}) -> GwarResult:
	return await _once(_account.sign_in_with_device_id.bind(id, options))


## Takes a username or an email. Gives a [GwarUser], or fails with
## [constant GwarError.CODE_REQUIRED]: then call [method submit_code].
func sign_in_with_password(
	username: String, password: String, options: Dictionary = {}
) -> GwarResult:
	return await _once(_passwords.sign_in.bind(username, password, options))


## Has a sign-in code mailed, if an account has verified [param email]. The result does not tell.
## Fails with [code]not_found[/code] unless the server has [code]GWAR_CODE_LOGIN[/code].
func request_mailed_code(email: String) -> GwarResult:
	return await _once(_mail.request_code.bind(email))


## Signs in with the code from that mail. Gives a [GwarUser], or fails with
## [constant GwarError.CODE_REQUIRED]: then call [method submit_code].
func sign_in_with_mailed_code(email: String, code: String, options: Dictionary = {}) -> GwarResult:
	return await _once(_mail.sign_in.bind(email, code, options))


## Finishes a sign-in with a TOTP or recovery code. A wrong one may be tried again.
## Gives a [GwarUser].
func submit_code(code: String) -> GwarResult:
	return await _once(_session.submit_code.bind(code))


## Signs in with what a platform's SDK gave the game. A kept guest keeps their progress.
## Gives a [GwarUser]. After [code]identity_taken[/code], call [method resolve_conflict].
func sign_in_with_platform(proof: GwarProof, options: Dictionary = {}) -> GwarResult:
	return await _once(_platforms.sign_in.bind(proof, options))


## Adds a platform to the signed-in account; a guest becomes a full account. Gives a [GwarUser].
## After [code]identity_taken[/code], call [method resolve_conflict].
func link_platform(proof: GwarProof, current_password: String = "") -> GwarResult:
	return await _once(_platforms.link.bind(proof, current_password))


## Acts on the player's choice between the current account and [member GwarError.owner].
## Gives a [GwarUser]. After a failure the choice is still open.
func resolve_conflict(choice: Choice, options: Dictionary = {}) -> GwarResult:
	if choice == Choice.SWITCH_ACCOUNT:
		return await _once(_platforms.switch_account.bind(options))
	return await _once(_platforms.keep_current.bind(options))


## Asks for a code that the player approves on another device. Gives a [GwarConsoleCode]:
## show it, then await [method finish_console_sign_in].
func start_console_sign_in(client_id: String) -> GwarResult:
	return await _console.start(client_id)


## Waits until the code is approved, denied, expired or cancelled. Gives a [GwarUser].
func finish_console_sign_in() -> GwarResult:
	return await _console.finish()


## Ends the wait with [constant GwarError.CANCELLED]. So does any other sign-in, and a logout.
func cancel_console_sign_in() -> void:
	_console.cancel()


## Makes an account and signs in; an empty [param username] is generated. Gives a [GwarUser].
## Where the address must be verified first, fails with [constant GwarError.EMAIL_NOT_VERIFIED].
func sign_up(
	email: String, password: String, username: String = "", options: Dictionary = {}
) -> GwarResult:
	return await _once(_passwords.sign_up.bind(email, password, username, options))


## Gives the signed-in guest an email and a password. The id stays. Gives a [GwarUser].
func upgrade_guest(
	email: String, password: String, username: String = "", options: Dictionary = {}
) -> GwarResult:
	return await _once(_passwords.upgrade.bind(email, password, username, options))


## Has a link mailed that sets a new password. The result is the same for any address.
func request_password_reset(email: String) -> GwarResult:
	return await _once(_mail.request_reset.bind(email))


## Has the verification mail sent again. Pass the [param username] if it is known, since several
## sign-ups may wait for one address. The result is the same for any address.
func resend_verification(email: String, username: String = "") -> GwarResult:
	return await _once(_mail.resend_verification.bind(email, username))


## Has a link mailed to [param email], which makes it the signed-in account's address.
## Needs the password, unless the player has signed in recently.
func change_email(email: String, current_password: String = "") -> GwarResult:
	return await _once(_mail.change_email.bind(email, current_password))


## Gives the server's [GwarTerms]. Needs no sign-in.
func get_terms() -> GwarResult:
	return await _account.get_terms()


## Records that the signed-in player has accepted the terms: call it only once they have. Pass the
## [member GwarTerms.version] that they saw, which is refused if outdated. Gives a [GwarUser].
func accept_terms(version: String = "") -> GwarResult:
	return await _once(_account.accept_terms.bind(version))


## Keeps a language in the account, where it outranks [member language]. An empty [param locale]
## means automatic. Gives a [GwarUser].
func set_locale(locale: String) -> GwarResult:
	return await _once(_account.set_locale.bind(locale))


## Hands a page of the site, such as [code]/settings/security[/code], to [member open_url],
## in the player's language.
func open_page(path: String) -> void:
	_site.open_page(path)


## Reads the player afresh, and updates [member user]. Gives a [GwarUser].
func me() -> GwarResult:
	return await _session.in_turn(_session.me)


## Gives a short-lived [String] that proves to the game server [param audience] who is playing.
func get_ticket(audience: String) -> GwarResult:
	return await _account.get_ticket(audience)


## Gives another player's [GwarCard].
func get_card(id: String) -> GwarResult:
	return await _account.get_card(id)


## Gives an [code]Array[GwarCard][/code] for up to 100 players. The unknown are left out.
func get_cards(ids: PackedStringArray = [], usernames: PackedStringArray = []) -> GwarResult:
	return await _account.get_cards(ids, usernames)


## Forgets the session here, then ends it on the server. An error says which of the two failed.
## The guest key stays, but [method resume] does not use it until the guest has signed in again.
func log_out() -> GwarResult:
	_double_clicks.interrupt()
	return await _account.log_out()


## Deletes the signed-in account, which the option [code]restore[/code] can undo for a while.
## A full account needs its password, unless it has signed in recently.
func delete_account(current_password: String = "") -> GwarResult:
	_double_clicks.interrupt()
	return await _session.in_turn(_account.delete.bind(current_password))


## Drops the guest key, the only way back to that guest. A session that it made goes on.
func forget_guest() -> GwarResult:
	_double_clicks.interrupt()
	return await _session.in_turn(_account.forget_guest)


## For the game's server: asks gwar-auth whether a player's ticket is good for [param audience].
## Needs no sign-in. Gives a [GwarTicket].
func verify_ticket(ticket: String, audience: String) -> GwarResult:
	return await _account.verify_ticket(ticket, audience)


# A turn that a double click shares.
func _once(work: Callable) -> GwarResult:
	var arguments: Array = [work.get_object(), work.get_method()]
	for given: Variant in work.get_bound_arguments():
		arguments.append([given.platform, given.fields] if given is GwarProof else given)
	return await _double_clicks.share(arguments, _session.in_turn.bind(work))


# An answer from one server must never be kept for, or repeated to, another.
func _can_move() -> bool:
	if _api.pending > 0:
		push_error("GwarAuth: url and storage_folder cannot change while a call is under way.")
	return _api.pending == 0


func _move() -> void:
	_session.open(storage_folder.path_join(url.sha256_text().left(16) + ".json"))
