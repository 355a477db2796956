@tool
extends EditorPlugin
## Adds the GwarAuth autoload, and the project setting that holds the server's URL.

const Client := preload("gwar_auth_client.gd")
const AUTOLOAD := "GwarAuth"


func _enter_tree() -> void:
	if not ProjectSettings.has_setting(Client.URL_SETTING):
		ProjectSettings.set_setting(Client.URL_SETTING, "")
	ProjectSettings.set_initial_value(Client.URL_SETTING, "")
	ProjectSettings.set_as_basic(Client.URL_SETTING, true)


func _enable_plugin() -> void:
	var client: Script = Client
	add_autoload_singleton(AUTOLOAD, client.resource_path)


func _disable_plugin() -> void:
	remove_autoload_singleton(AUTOLOAD)
