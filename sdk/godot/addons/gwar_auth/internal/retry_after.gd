extends RefCounted
## Reads the Retry-After header.

const NAME := "retry-after:"
const MONTHS: Array[String] = [
	"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"
]


## Seconds, or a negative number if there is no such header that makes sense.
static func among(headers: PackedStringArray) -> float:
	for header: String in headers:
		if header.to_lower().begins_with(NAME):
			var value := header.to_lower().trim_prefix(NAME).strip_edges()
			return value.to_float() if value.is_valid_int() else _until(value)
	return -1.0


# A proxy may give a date, as in "sun, 06 nov 1994 08:49:37 gmt".
static func _until(date: String) -> float:
	var parts := date.split(" ")
	if parts.size() != 6 or parts[2] not in MONTHS:
		return -1.0
	var iso := "%s-%02d-%sT%s" % [parts[3], MONTHS.find(parts[2]) + 1, parts[1], parts[4]]
	return maxf(Time.get_unix_time_from_datetime_string(iso) - Time.get_unix_time_from_system(), 0)
