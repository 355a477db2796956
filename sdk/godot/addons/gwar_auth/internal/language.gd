extends RefCounted
## Language tags, as BCP 47 writes them.

const LETTERS := "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
const DIGITS := "0123456789"
const LONGEST_TAG := 35


## The game's choice, else the engine's locale, else nothing.
static func current(chosen: String) -> String:
	var tag := to_tag(chosen)
	return tag if tag else to_tag(TranslationServer.get_locale())


## Makes "pt-BR" of "pt_BR" or "pt_BR.UTF-8". Empty for anything that is no language,
## so that the result is safe in a header and in a URL.
static func to_tag(locale: String) -> String:
	var tag := locale.strip_edges().get_slice(".", 0).get_slice("@", 0).replace("_", "-")
	var parts := tag.split("-")
	if tag.length() > LONGEST_TAG or not _is_made_of(parts[0], LETTERS, 3):
		return ""
	for part: String in parts:
		if not _is_made_of(part, LETTERS + DIGITS, 8):
			return ""
	return tag


static func _is_made_of(part: String, allowed: String, longest: int) -> bool:
	return part.length() >= 2 and part.length() <= longest and part.lstrip(allowed).is_empty()
