extends Control
## A login screen with every way in. Copy it, and restyle it in theme.tres.

const SteamTicket := preload("steam_ticket.gd")

## From [code]gwar-auth client add NAME --public[/code]. Without it, no console code is offered.
@export var console_client_id: String = ""

var _steam := SteamTicket.new()


func _ready() -> void:
	%SteamSignIn.visible = SteamTicket.is_available()
	%UseConsole.visible = not console_client_id.is_empty()
	GwarAuth.signed_out.connect(_open_home)
	_open(%Waiting)
	var result := await GwarAuth.resume()
	_open_home()
	if not result.ok and not result.failed_with(GwarError.UNAUTHENTICATED):
		_say(result.error.message)


func _on_guest_pressed() -> void:
	_follow(await _busy(GwarAuth.sign_in_as_guest))


func _on_sign_in_pressed() -> void:
	_follow(await _busy(GwarAuth.sign_in_with_password.bind(%Username.text, %Password.text)))


func _on_verify_pressed() -> void:
	_follow(await _busy(GwarAuth.submit_code.bind(%Code.text)))


func _on_sign_up_pressed() -> void:
	%SignUpTitle.text = "Save your progress" if GwarAuth.is_signed_in else "Create an account"
	_open(%SignUpPage)


func _on_create_pressed() -> void:
	var create := GwarAuth.upgrade_guest if GwarAuth.is_signed_in else GwarAuth.sign_up
	_follow(await _busy(create.bind(%NewEmail.text, %NewPassword.text, %NewUsername.text)))


func _on_steam_pressed() -> void:
	_follow(await _busy(_use_steam))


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
	return await GwarAuth.sign_in_with_platform(proof)


func _follow(result: GwarResult) -> void:
	if result.ok:
		_open_home()
	elif result.failed_with(GwarError.CODE_REQUIRED):
		_open(%CodePage)
	elif result.failed_with(GwarError.IDENTITY_TAKEN) and result.error.owner:
		_ask_which_progress(result.error.owner)
	elif result.failed_with("validation_failed"):
		var lines := PackedStringArray()
		for field: String in result.error.details:
			lines.append("%s: %s" % [field.capitalize(), " ".join(result.error.details[field])])
		_say("\n".join(lines))
	else:
		_say(result.error.message)


func _ask_which_progress(other: GwarCard) -> void:
	var user := GwarAuth.user
	%CurrentName.text = user.display_name if user else "Your guest"
	%OtherName.text = other.display_name
	%MergeWarning.visible = user == null or user.guest
	_open(%ConflictPage)


func _open_home() -> void:
	_steam.release()
	var user := GwarAuth.user
	if user == null:
		_open(%WelcomePage)
		return
	%PlayerName.text = user.display_name
	%PlayerKind.text = "A guest, on this device only" if user.guest else "@" + user.username
	%Upgrade.visible = user.guest
	%SteamLink.visible = SteamTicket.is_available()
	_open(%PlayerPage)


func _open(page: Control) -> void:
	for other: Control in %Pages.get_children():
		other.visible = other == page
	for secret: LineEdit in [%Password, %NewPassword, %Code]:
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
