extends "support/case.gd"


func test_each_server_has_a_store_of_its_own() -> void:
	var id := await as_guest()
	auth.url = stage.url + "/"
	same(auth.is_signed_in, true)
	auth.url = stage.url + "/other"
	same([auth.has_guest, heard], [false, [id, "out"]])
	fails(await auth.resume(), "unauthenticated", 0)
	auth.url = stage.url
	var pending := begin(auth.resume)
	auth.url = stage.url + "/other"
	same([signs_in(await outcome(pending)), auth.url], [id, stage.url])
	done()


func test_a_damaged_file_is_no_crash() -> void:
	await as_guest()
	for content: String in [
		"", '{"token": "ab', "[]", '{"token": 5, "guest_key": [], "path": "x"}'
	]:
		_write(store_path(), content)
		restart()
		fails(await auth.resume(), "unauthenticated", 0)
	var id := await as_guest()
	restart()
	same(signs_in(await auth.resume()), id)
	done()


func test_a_crash_while_saving_leaves_the_old_or_the_new_state() -> void:
	var id := await as_guest()
	var path := store_path()
	if OS.get_name() != "Windows":
		same(FileAccess.get_unix_permissions(path) & 0x1FF, 0x180)  # rw-------
	_write(path + ".new", '{"token": "hal')
	restart()
	same(signs_in(await auth.resume()), id)
	same(DirAccess.rename_absolute(path, path + ".new"), OK)
	restart()
	same(await as_guest(), id)
	same(DirAccess.get_files_at(auth.storage_folder), PackedStringArray([path.get_file()]))
	done()


func test_no_guest_is_made_whose_key_cannot_be_saved() -> void:
	var file := unique("user://in-the-way-")
	_write(file, "")
	auth.storage_folder = file
	fails(await auth.sign_in_as_guest(), "storage", 0)
	same([await stage.requests(), auth.has_guest], [[], false])
	await as_player()
	done()


func _write(path: String, content: String) -> void:
	var file := FileAccess.open(path, FileAccess.WRITE)
	file.store_string(content)
	file.close()
