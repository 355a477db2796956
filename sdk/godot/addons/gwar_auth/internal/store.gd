extends RefCounted
## What outlasts a restart, for one server.

const Json := preload("json.gd")

const FIELDS: Array[String] = [
	"token", "refresh_token", "refresh_at", "user_id", "guest_key", "guest_id", "guest_logged_out"
]

## A session token, or a console's access token.
var token := ""
var refresh_token := ""
## Unix seconds.
var refresh_at := 0.0
## Whose session it is.
var user_id := ""
var guest_key := ""
## Empty unless the server knew the key when it was last asked.
var guest_id := ""
var guest_logged_out := false
var path: String

var _is_ahead_of_file := false


func _init(file_path: String = "") -> void:
	path = file_path
	if path:
		read()


## False for a file that is there and cannot be opened: saving over it would lose its guest.
## A damaged one counts as none.
func read() -> bool:
	if _is_ahead_of_file:
		save()
		return true
	var saved := {}
	# On Windows a rename first removes its target, so a crash can leave only the draft.
	var source := path if FileAccess.file_exists(path) else _draft_path()
	if FileAccess.file_exists(source):
		var file := FileAccess.open(source, FileAccess.READ)
		if file == null:
			return false
		saved = Json.parse(file.get_as_text())
	clear_session()
	clear_guest()
	for field: String in FIELDS:
		if typeof(saved.get(field)) == typeof(get(field)):
			set(field, saved[field])
	return true


## Whether the kept session is the kept guest's.
func is_guest_session() -> bool:
	return not guest_id.is_empty() and user_id == guest_id


func clear_session() -> void:
	token = ""
	refresh_token = ""
	refresh_at = 0.0
	user_id = ""


func clear_guest() -> void:
	guest_key = ""
	guest_id = ""
	guest_logged_out = false


## Writes a draft and renames it, so that a crash leaves the old state or the new one.
## After a failure the state lives on in memory, and [method read] tries again.
func save() -> bool:
	var state := {}
	for field: String in FIELDS:
		state[field] = get(field)
	_is_ahead_of_file = not (
		_write_draft(Json.encode(state)) and DirAccess.rename_absolute(_draft_path(), path) == OK
	)
	if _is_ahead_of_file:
		push_warning("GwarAuth: cannot write %s." % path)
	return not _is_ahead_of_file


func _write_draft(content: String) -> bool:
	DirAccess.make_dir_recursive_absolute(path.get_base_dir())
	var file := FileAccess.open(_draft_path(), FileAccess.WRITE)
	if file == null:
		return false
	FileAccess.set_unix_permissions(
		_draft_path(), FileAccess.UNIX_READ_OWNER | FileAccess.UNIX_WRITE_OWNER
	)
	file.store_string(content)
	file.close()
	# Godot 4.3 does not report a full disk.
	return FileAccess.get_file_as_string(_draft_path()) == content


func _draft_path() -> String:
	return path + ".new"
