extends Control
## A login screen with every way in. Copy it, and restyle it in theme.tres.

const SteamTicket := preload("steam_ticket.gd")

## From [code]gwar-auth client add NAME --public[/code]. Without it, no console code is offered.
@export var console_client_id: String = ""
## Turn it on if the server has [code]GWAR_CODE_LOGIN=true[/code].
@export var offers_mailed_code: bool = false

var _steam := SteamTicket.new()
var _terms: GwarTerms
## The options of each way to a new account. Empty until the player has agreed to the terms.
var _consent := {}
## What the player's agreement leads to.
var _after_consent: Callable


func _ready() -> void:
	%SteamSignIn.visible = SteamTicket.is_available()
	%UseConsole.visible = not console_client_id.is_empty()
	%UseMail.visible = offers_mailed_code
	GwarAuth.signed_out.connect(_open_home)
	_open(%Waiting)
	var result := await GwarAuth.resume()
	_open_home()
	if not result.ok and not result.failed_with(GwarError.UNAUTHENTICATED):
		_say(result.error.message)


func _on_guest_pressed() -> void:
	_join(GwarAuth.sign_in_as_guest.bind(_consent), %WelcomePage)


func _on_sign_in_pressed() -> void:
	_follow(await _busy(GwarAuth.sign_in_with_password.bind(%Username.text, %Password.text)))


func _on_verify_pressed() -> void:
	_follow(await _busy(GwarAuth.submit_code.bind(%Code.text)))


func _on_sign_up_pressed() -> void:
	%SignUpTitle.text = (
		tr("Save your progress") if GwarAuth.is_signed_in else tr("Create an account")
	)
	_open(%SignUpPage)


func _on_create_pressed() -> void:
	var create := GwarAuth.upgrade_guest if GwarAuth.is_signed_in else GwarAuth.sign_up
	_join(create.bind(%NewEmail.text, %NewPassword.text, %NewUsername.text, _consent), %SignUpPage)


func _on_steam_pressed() -> void:
	_join(_use_steam, %PlayerPage if GwarAuth.is_signed_in else %WelcomePage)


func _on_mail_pressed(wants_code: bool) -> void:
	%AddressTitle.text = tr("Sign in with a code") if wants_code else tr("Reset your password")
	%SendCode.visible = wants_code
	%SendReset.visible = not wants_code
	_open(%AddressPage)


func _on_send_pressed() -> void:
	if %SendCode.visible:
		_send_code()
	else:
		_send_reset()


func _on_mailed_code_pressed() -> void:
	_follow(await _busy(GwarAuth.sign_in_with_mailed_code.bind(%Address.text, %MailedCode.text)))


func _on_consent_toggled() -> void:
	%Agree.disabled = not %Consent.button_pressed


func _on_read_pressed(link: String) -> void:
	if GwarAuth.open_url.is_valid():
		GwarAuth.open_url.call(_terms.get(link))


func _on_agree_pressed() -> void:
	_consent["accept_terms"] = true
	_after_consent.call()


func _on_decline_pressed() -> void:
	if GwarAuth.is_signed_in and not GwarAuth.user.terms_accepted:
		await _busy(GwarAuth.log_out)
	else:
		_open_home()


func _on_done_pressed() -> void:
	# A guest who has upgraded in the browser is signed out by this.
	if GwarAuth.is_signed_in:
		await _busy(GwarAuth.me)
	_open_home()


func _on_keep_pressed() -> void:
	_follow(await _busy(GwarAuth.resolve_conflict.bind(GwarAuthClient.Choice.KEEP_CURRENT)))


func _on_switch_pressed() -> void:
	_follow(await _busy(GwarAuth.resolve_conflict.bind(GwarAuthClient.Choice.SWITCH_ACCOUNT)))


func _on_console_pressed() -> void:
	var result := await _busy(GwarAuth.start_console_sign_in.bind(console_client_id))
	if result.ok:
		var code: GwarConsoleCode = result.value
		%ConsoleAddress.text = code.verification_uri.get_slice("://", 1)
		%ConsoleCode.text = code.user_code
		_open(%ConsolePage)
		result = await GwarAuth.finish_console_sign_in()
		_open_home()
	if not result.failed_with(GwarError.CANCELLED):
		_follow(result)


func _on_back_pressed() -> void:
	GwarAuth.cancel_console_sign_in()
	_open_home()


func _on_log_out_pressed() -> void:
	await _busy(GwarAuth.log_out)


func _use_steam() -> GwarResult:
	var proof := await _steam.fetch()
	if GwarAuth.is_signed_in:
		return await GwarAuth.link_platform(proof)
	return await GwarAuth.sign_in_with_platform(proof, _consent)


# Only the server knows whether an account is new, so the terms are shown when it asks for them.
func _join(action: Callable, page: Control) -> void:
	if not page.visible:
		_open(page)
	var result := await _busy(action)
	if not result.ok and result.error.needs_terms and result.error.details.size() == 1:
		_ask_for_consent(_join.bind(action, page))
	else:
		_follow(result)


func _ask_for_consent(then: Callable) -> void:
	var result := await _busy(GwarAuth.get_terms)
	_terms = result.value if result.ok else GwarTerms.new()
	_after_consent = then
	%Consent.text = _terms.sentence
	%Consent.visible = result.ok
	%Consent.button_pressed = false
	%ReadTerms.visible = not _terms.terms_url.is_empty()
	%ReadPrivacy.visible = not _terms.privacy_url.is_empty()
	_open(%TermsPage)
	if not result.ok:
		_say(result.error.message)


func _accept_terms() -> void:
	var result := await _busy(GwarAuth.accept_terms.bind(_terms.version))
	# The terms have changed again while the player was reading.
	if result.failed_with(GwarError.VALIDATION_FAILED):
		result = await _busy(GwarAuth.me)
	_follow(result)


func _send_code() -> void:
	var result := await _busy(GwarAuth.request_mailed_code.bind(%Address.text))
	if result.ok:
		%MailedCodeHint.text = tr("If an account has verified this address, a code is on its way.")
	elif result.failed_with(GwarError.CAPTCHA_FAILED):
		%MailedCodeHint.text = tr("Ask for the code in your browser, then enter it here.")
	else:
		_follow(result)
		return
	_open(%MailedCodePage)


func _send_reset() -> void:
	var result := await _busy(GwarAuth.request_password_reset.bind(%Address.text))
	if result.ok:
		_tell(tr("Check your mail"), tr("If an account has this address, a link is on its way."))
	else:
		_follow(result)


func _follow(result: GwarResult) -> void:
	if result.ok:
		_open_home()
	elif result.failed_with(GwarError.CODE_REQUIRED):
		_open(%CodePage)
	elif result.failed_with(GwarError.IDENTITY_TAKEN) and result.error.owner:
		_ask_which_progress(result.error.owner)
	elif result.failed_with(GwarError.CAPTCHA_FAILED):
		_tell(tr("Go on in your browser"), tr("Finish there, then come back and sign in."))
	elif result.failed_with(GwarError.VALIDATION_FAILED):
		var lines := PackedStringArray()
		for field: String in result.error.details:
			# The terms get a page of their own once the rest is right.
			if field != "accept_terms":
				var reasons := " ".join(result.error.details[field])
				lines.append("%s: %s" % [tr(field.capitalize()), reasons])
		_say("\n".join(lines))
	else:
		_say(result.error.message)


func _ask_which_progress(other: GwarCard) -> void:
	var user := GwarAuth.user
	%CurrentName.text = user.display_name if user else tr("Your guest")
	%OtherName.text = other.display_name
	%MergeWarning.visible = user == null or user.guest
	_open(%ConflictPage)


func _tell(title: String, hint: String) -> void:
	%NoteTitle.text = title
	%NoteHint.text = hint
	_open(%NotePage)


func _open_home() -> void:
	_steam.release()
	# The next player must agree for themselves, and the waiting call may hold a password.
	_consent.clear()
	_after_consent = Callable()
	var user := GwarAuth.user
	if user == null:
		_open(%WelcomePage)
		return
	if not user.terms_accepted:
		_ask_for_consent(_accept_terms)
		return
	%PlayerName.text = user.display_name
	%PlayerKind.text = tr("A guest, on this device only") if user.guest else "@" + user.username
	%Upgrade.visible = user.guest
	%SteamLink.visible = SteamTicket.is_available()
	_open(%PlayerPage)


func _open(page: Control) -> void:
	for other: Control in %Pages.get_children():
		other.visible = other == page
	for secret: LineEdit in [%Password, %NewPassword, %Code, %MailedCode]:
		secret.clear()
	_say("")
	# A gamepad or a keyboard needs somewhere to start.
	for control: Control in page.find_children("*", "Control"):
		if (control is Button or control is LineEdit) and control.is_visible_in_tree():
			control.grab_focus()
			break


func _say(message: String) -> void:
	%Message.text = message
	%Notice.visible = not message.is_empty()


func _busy(action: Callable) -> GwarResult:
	_set_enabled(false)
	var result: GwarResult = await action.call()
	_set_enabled(true)
	return result


func _set_enabled(is_enabled: bool) -> void:
	for button: Button in %Pages.find_children("*", "Button"):
		button.disabled = not is_enabled
	for field: LineEdit in %Pages.find_children("*", "LineEdit"):
		field.editable = is_enabled
	%Agree.disabled = not (is_enabled and %Consent.button_pressed)
