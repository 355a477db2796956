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


func test_a_file_that_cannot_be_read_is_not_overwritten() -> void:
	var id := await as_guest()
	FileAccess.set_unix_permissions(store_path(), 0)
	# Root reads it all the same, and Windows has no such permissions.
	if OS.has_feature("web") or FileAccess.open(store_path(), FileAccess.READ) == null:
		restart()
		fails(await auth.sign_in_as_guest(), "storage", 0)
		fails(await auth.get_ticket("arena"), "storage", 0)
		fails(await auth.log_out(), "storage", 0)
	FileAccess.set_unix_permissions(store_path(), FileAccess.UNIX_READ_OWNER)
	same(await as_guest(), id)
	done()


func test_a_second_client_does_not_overwrite_the_guest() -> void:
	var earlier := new_client(auth.storage_folder)
	var id := await as_guest()
	succeeds(await earlier.sign_up(unique("p") + "@example.org", PASSWORD))
	restart()
	same(await as_guest(), id)
	done()


func test_a_logout_that_cannot_be_saved_says_so_and_is_saved_later() -> void:
	await as_player()
	var draft := store_path() + ".new"
	DirAccess.make_dir_absolute(draft)
	fails(await auth.log_out(), "storage", 0)
	same([auth.is_signed_in, await stage.statuses("/auth/logout")], [false, [204]])
	DirAccess.remove_absolute(draft)
	fails(await auth.resume(), "unauthenticated", 0)
	same(stored().token, "")
	done()


func _write(path: String, content: String) -> void:
	var file := FileAccess.open(path, FileAccess.WRITE)
	file.store_string(content)
	file.close()
