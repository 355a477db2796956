extends RefCounted
## JSON in and out. A field of the wrong type reads as an absent one.

const LARGEST_INT := 0x7FFFFFFFFFFFFFFF


static func parse(source: String) -> Dictionary:
	# JSON.parse_string would log an error for each proxy page.
	var json := JSON.new()
	return json.data if json.parse(source) == OK and json.data is Dictionary else {}


# Godot leaves control characters raw and writes a vertical tab as \v, and neither is JSON.
static func encode(fields: Dictionary) -> String:
	var pieces := JSON.stringify(fields).split("\\\\")
	for index: int in pieces.size():
		pieces[index] = pieces[index].replace("\\v", "\\u000b")
	var encoded := "\\\\".join(pieces)
	for control: int in range(1, 0x20):
		encoded = encoded.replace(char(control), "\\u%04x" % control)
	return encoded


static func text(json: Dictionary, key: String, fallback: String = "") -> String:
	return json[key] if json.get(key) is String else fallback


static func flag(json: Dictionary, key: String, fallback: bool = false) -> bool:
	return json[key] if json.get(key) is bool else fallback


static func number(json: Dictionary, key: String, fallback: float = 0.0) -> float:
	return json[key] if json.get(key) is float else fallback


static func object(json: Dictionary, key: String) -> Dictionary:
	return json[key] if json.get(key) is Dictionary else {}


static func list(json: Dictionary, key: String) -> Array:
	return json[key] if json.get(key) is Array else []


static func integers(json: Dictionary, key: String) -> Dictionary:
	var floats := object(json, key)
	var whole := {}
	for entry: String in floats:
		var value := number(floats, entry)
		# As a float the largest int is one too large, and would wrap around.
		whole[entry] = LARGEST_INT if value >= float(LARGEST_INT) else int(value)
	return whole
