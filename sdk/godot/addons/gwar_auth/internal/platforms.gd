extends RefCounted
## Platform sign-in and linking, and the choice that follows when an identity has an owner.

const Api := preload("api.gd")
const Json := preload("json.gd")
const Request := preload("request.gd")
const Session := preload("session.gd")

var _api: Api
var _session: Session
var _conflict: Conflict


func _init(api: Api, session: Session) -> void:
	_api = api
	_session = session
	_session.settled.connect(_forget_conflict)


func sign_in(proof: GwarProof, options: Dictionary) -> GwarResult:
	_session.settle()
	var guest_key := _session.store.guest_key
	var answer := await _ask(proof, options, {"guest_key": guest_key})
	if guest_key and answer.failed_with(GwarError.INVALID_CREDENTIALS):
		_session.doubt_guest()
		answer = await _ask(proof, options, {})
	elif not answer.ok and answer.error.owner and answer.error.owner.id == _session.store.user_id:
		# Only a guest from earlier stands in the way, and the player has nothing to choose.
		answer = await _ask(proof, options, {})
	_note_conflict(answer, proof, options)
	return _session.enter(answer)


func link(proof: GwarProof, current_password: String) -> GwarResult:
	_session.settle()
	var fields := proof.fields.merged({"current_password": current_password})
	var request := Request.post("/user/providers/" + proof.platform, fields)
	var answer := await _session.send(request.repeatable(not proof.is_single_use), true)
	_note_conflict(answer, proof, {})
	return _session.update_user(Json.object(answer.value, "user")) if answer.ok else answer


func keep_current(options: Dictionary) -> GwarResult:
	if _conflict == null:
		return GwarResult.failure(GwarError.INVALID_STATE)
	# Even if the rest fails, a code must no longer finish the merge.
	_session.drop_challenge()
	var result := GwarResult.success(_session.user)
	if _session.user == null and _is_guest(_conflict):
		result = await _session.enter_as_guest("guest_key", options)
	elif _session.user == null:
		result = await _session.me()
	if result.ok:
		_session.settle()
	return result


func switch_account(options: Dictionary) -> GwarResult:
	if _conflict == null:
		return GwarResult.failure(GwarError.INVALID_STATE)
	var merges := _is_guest(_conflict)
	var extra := {"guest_key": _conflict.guest_key, "merge": true} if merges else {}
	# The player chose an account that exists. If it has gone since, that must not make another.
	var wishes := {"create": false}.merged(options).merged(_conflict.options)
	var answer := await _ask(_conflict.proof, wishes, extra)
	return _session.enter(answer, merges)


func _ask(proof: GwarProof, options: Dictionary, extra: Dictionary) -> GwarResult:
	var route := "/auth/platform/" + proof.platform
	var request := Request.post(route, proof.fields.merged(extra), options)
	return await _api.send(request.repeatable(not proof.is_single_use))


func _note_conflict(answer: GwarResult, proof: GwarProof, options: Dictionary) -> void:
	if answer.failed_with(GwarError.IDENTITY_TAKEN):
		var store := _session.store
		_conflict = Conflict.new()
		_conflict.proof = proof
		_conflict.options = options.duplicate()
		# Decided now: a full account whose session ends meanwhile must not put the guest at stake.
		if store.token.is_empty() or store.is_guest_session():
			_conflict.guest_key = store.guest_key


func _is_guest(conflict: Conflict) -> bool:
	return not conflict.guest_key.is_empty() and conflict.guest_key == _session.store.guest_key


func _forget_conflict() -> void:
	_conflict = null


class Conflict:
	var proof: GwarProof
	var options: Dictionary
	## Empty unless the current player is the kept guest.
	var guest_key := ""
