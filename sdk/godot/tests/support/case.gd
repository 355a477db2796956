extends Node
## What every test has. A release build hides run-time errors, so each test ends with done().

const Stage := preload("stage.gd")

const PASSWORD := "nebula-tractor-violin-42"
const KEEP := GwarAuthClient.Choice.KEEP_CURRENT
const SWITCH := GwarAuthClient.Choice.SWITCH_ACCOUNT

var stage: Stage
## A client with an empty store.
var auth: GwarAuthClient
## Its signals so far: a player's id for signed_in, and "out".
var heard: Array[String] = []
## The URLs that it would have opened in a browser.
var opened: Array[String] = []
var checks := 0
var failures: Array[String] = []
var finished := false


func same(actual: Variant, expected: Variant) -> void:
	checks += 1
	if typeof(actual) != typeof(expected) or actual != expected:
		failures.append(
			"check %d: %s is not %s" % [checks, var_to_str(actual), var_to_str(expected)]
		)


func holds(condition: bool, claim: String) -> void:
	same(claim if condition else "untrue", claim)


func succeeds(result: GwarResult) -> Variant:
	same("no result" if result == null else "ok" if result.ok else str(result.error), "ok")
	return result.value


func fails(result: GwarResult, code: String, status: int) -> GwarError:
	var error := result.error if result and result.error else GwarError.new()
	same([error.code, error.status], [code, status])
	holds(
		not result.ok and result.value == null and error.message != "", "a failure with a message"
	)
	return error


## Checks that the call gave the player who is now signed in, and gives their id.
func signs_in(result: GwarResult) -> String:
	var user: GwarUser = succeeds(result)
	holds(user != null and user == auth.user and auth.is_signed_in, "signed in as the result")
	return user.id if user else "nobody"


func done() -> void:
	finished = true


func unique(prefix: String) -> String:
	return prefix + OS.get_entropy(5).hex_encode()


func new_client(folder: String = "") -> GwarAuthClient:
	var client := GwarAuthClient.new()
	client.storage_folder = folder if folder else unique("user://tests/")
	client.max_retry_wait = 0.02
	client.open_url = note_opened
	add_child(client)
	if auth == null:
		client.signed_in.connect(func(user: GwarUser) -> void: heard.append(user.id))
		client.signed_out.connect(func() -> void: heard.append("out"))
	return client


func note_opened(url: String) -> void:
	opened.append(url)


## As when the game starts again: nothing is left but the store.
func restart() -> void:
	var folder := auth.storage_folder
	auth.queue_free()
	auth = null
	heard.clear()
	auth = new_client(folder)


func store_path() -> String:
	return auth.storage_folder.path_join(DirAccess.get_files_at(auth.storage_folder)[0])


func stored() -> Dictionary:
	return JSON.parse_string(FileAccess.get_file_as_string(store_path()))


func as_guest() -> String:
	return signs_in(await auth.sign_in_as_guest())


func as_player() -> Dictionary:
	var player := await stage.player()
	same(signs_in(await auth.sign_in_with_password(player.username, PASSWORD)), player.id)
	return player


## Makes an account from a Steam identity, on another device.
func steam_owner(with_totp: bool = false) -> Dictionary:
	var owner_player := await stage.player()
	var other := new_client()
	owner_player.steam_id = await stage.steam_id()
	succeeds(await other.sign_in_with_password(owner_player.username, PASSWORD))
	succeeds(await other.link_platform(await stage.steam(owner_player.steam_id)))
	if with_totp:
		await stage.ask("/totp", owner_player)
	await stage.ask("/reset")
	return owner_player


## Starts the call without waiting for it. Its result will be the array's only element.
func begin(action: Callable) -> Array[GwarResult]:
	var box: Array[GwarResult] = []
	var run := func() -> void: box.append(await action.call())
	run.call()
	return box


func outcome(box: Array[GwarResult]) -> GwarResult:
	await until(func() -> bool: return not box.is_empty())
	return box[0] if box else null


func until(condition: Callable) -> void:
	var end := Time.get_ticks_msec() + 30_000
	while not await condition.call() and Time.get_ticks_msec() < end:
		await get_tree().process_frame
	holds(Time.get_ticks_msec() < end, "the wait ended")


func until_seen(path: String, count: int = 1) -> void:
	await until(func() -> bool: return (await stage.requests(path)).size() >= count)
