extends "support/case.gd"
## The scripts as a whole, the editor plugin, and the code in the README.

const FakeSteam := preload("support/steam.gd")

const PLUGIN := "res://addons/gwar_auth/plugin.gd"
const EDITOR_PLUGIN := """
var autoloads := {}
func add_autoload_singleton(id: String, path: String) -> void: autoloads[id] = path
func remove_autoload_singleton(id: String) -> void: autoloads.erase(id)
"""


func test_every_script_compiles() -> void:
	for file: String in stage.scripts:
		if "res://" + file != PLUGIN:
			var script: GDScript = load("res://" + file)
			holds(script != null and script.can_instantiate(), file)
	done()


# Only the editor can make an EditorPlugin, so a node stands in for it.
func test_the_plugin_adds_the_setting_and_the_autoload() -> void:
	var source := FileAccess.get_file_as_string(PLUGIN).replace("EditorPlugin", "Node")
	source = source.replace('preload("', 'preload("%s/' % PLUGIN.get_base_dir())
	var plugin: Node = _compile(source + EDITOR_PLUGIN).new()
	var setting := GwarAuthClient.URL_SETTING
	ProjectSettings.clear(setting)
	add_child(plugin)
	same(ProjectSettings.get_setting(setting), "")
	remove_child(plugin)
	ProjectSettings.set_setting(setting, stage.url)
	add_child(plugin)
	same(ProjectSettings.get_setting(setting), stage.url)
	plugin.call("_enable_plugin")
	same(plugin.get("autoloads"), {"GwarAuth": GwarAuth.get_script().resource_path})
	plugin.call("_disable_plugin")
	same(plugin.get("autoloads"), {})
	var config := ConfigFile.new()
	same(config.load(PLUGIN.replace(".gd", ".cfg")), OK)
	same(config.get_value("plugin", "script"), PLUGIN.get_file())
	done()


func test_the_code_in_the_readme_runs() -> void:
	GwarAuth.storage_folder = auth.storage_folder
	var blocks := FileAccess.get_file_as_string("res://README.md").split("```gdscript\n").slice(1)
	same(blocks.size(), 4)
	var lines := []
	var guest: GwarUser = succeeds(await _run(blocks[0], {"lines": lines}))
	same(lines, [guest.username])

	var steam := FakeSteam.new(await stage.steam())
	same(succeeds(await _run(blocks[1], {"Steam": steam})).id, guest.id)
	same([steam.identities, steam.cancelled], [["gwar-auth"], [FakeSteam.HANDLE]])

	var ticket: String = succeeds(await GwarAuth.get_ticket("arena-eu-1"))
	succeeds(await _run(blocks[3], {"ticket": ticket, "lines": lines}))
	same(lines[1], guest.id + " has 50 bank slots")

	var player := await stage.player()
	var approve := func(line: String) -> void:
		stage.ask("/device", player.merged({"user_code": line.get_slice(" type ", 1)}))
	var given := (await stage.ask("/console")).merged({"show": approve})
	await stage.fault("/oauth/device_authorization", "patch", {"body": {"interval": 0.5}})
	same(succeeds(await _run(blocks[2], given)).id, player.id)
	done()


## Runs a block with [param given] as its variables. What it prints goes to "lines" or "show".
func _run(block: String, given: Dictionary) -> GwarResult:
	var code := block.get_slice("```", 0).replace("http://127.0.0.1:8000", stage.url)
	var lines: Array = given.get("lines", [])
	given = given.merged({"show": func(line: String) -> void: lines.append(line)})
	var source := "extends RefCounted\nfunc run(given: Dictionary) -> GwarResult:\n"
	for variable: String in given:
		source += "\tvar %s: Variant = given.%s\n" % [variable, variable]
	for line: String in code.split("\n", false):
		source += (
			"\t%s\n"
			% (line.replace("print(", "show.call(str(") + (")" if "print(" in line else ""))
		)
	var snippet: RefCounted = _compile(source + "\treturn result\n").new()
	return await snippet.call("run", given)


func _compile(source: String) -> GDScript:
	var script := GDScript.new()
	script.source_code = source
	same(script.reload(), OK)
	return script
