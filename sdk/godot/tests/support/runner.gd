extends Node
## Runs the tests that tests/kits/godot.test.mjs has planned, and prints a report of each.

const Case := preload("case.gd")
const Stage := preload("stage.gd")


func _ready() -> void:
	# Without a GPU, drawing takes most of the time. Screenshots turn it on.
	RenderingServer.render_loop_enabled = false
	await get_tree().process_frame
	var plan: Dictionary = JSON.parse_string(FileAccess.get_file_as_string("res://tests/plan.json"))
	var stage := Stage.new(plan)
	add_child(stage)
	for test: Dictionary in plan.tests:
		var report := {"checks": 0, "failures": ["the script does not load"], "finished": false}
		var script: GDScript = load("res://" + test.file)
		if script and script.can_instantiate():
			report = await _run(script.new(), test.name, stage)
		print("GWAR_TEST ", JSON.stringify(report.merged(test)))
	get_tree().quit()


func _run(case: Case, method: String, stage: Stage) -> Dictionary:
	case.stage = stage
	add_child(case)
	await stage.reset()
	TranslationServer.set_locale("en")
	GwarAuth.open_url = case.note_opened
	case.auth = case.new_client()
	await case.call(method)
	case.queue_free()
	return {
		"checks": case.checks, "failures": case.failures + stage.errors, "finished": case.finished
	}
