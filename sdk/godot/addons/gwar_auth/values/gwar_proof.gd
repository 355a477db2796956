class_name GwarProof
extends RefCounted
## What a platform's SDK gave the game, in the form that the server takes.

## The platform's name in the server's routes.
var platform: String
## The request's fields. They are secret.
var fields: Dictionary
## Whether a sign-in uses it up, so that it must not be sent again after a lost answer.
var is_single_use: bool


func _init(for_platform: String, with_fields: Dictionary, single_use: bool = false) -> void:
	platform = for_platform
	fields = with_fields
	is_single_use = single_use


## A ticket from [code]getAuthTicketForWebApi[/code]. Steam pads the buffer, so pass the
## ticket's [param size] too.
static func steam(bytes: PackedByteArray, size: int) -> GwarProof:
	return GwarProof.new("steam", {"token": bytes.slice(0, maxi(size, 0)).hex_encode()}, true)


## Sign in with Apple's identity token. Apple tells the player's name to the game alone, and once.
static func apple(
	token: String, authorization_code: String = "", nonce: String = "", display_name: String = ""
) -> GwarProof:
	var given := {
		"token": token,
		"authorization_code": authorization_code,
		"nonce": nonce,
		"display_name": display_name,
	}
	return GwarProof.new("apple", given)


## Game Center's identity verification signature. [param timestamp] is in milliseconds.
static func game_center(
	player_id: String,
	public_key_url: String,
	signature: PackedByteArray,
	salt: PackedByteArray,
	timestamp: int,
	display_name: String = ""
) -> GwarProof:
	var given := {
		"player_id": player_id,
		"public_key_url": public_key_url,
		"signature": Marshalls.raw_to_base64(signature),
		"salt": Marshalls.raw_to_base64(salt),
		"timestamp": timestamp,
		"display_name": display_name,
	}
	return GwarProof.new("game-center", given)


## A Google ID token.
static func google(token: String, nonce: String = "") -> GwarProof:
	return GwarProof.new("google", {"token": token, "nonce": nonce})


## A Play Games server auth code.
static func play_games(code: String) -> GwarProof:
	return GwarProof.new("play-games", {"token": code}, true)


## An Epic account's ID token.
static func epic(token: String) -> GwarProof:
	return GwarProof.new("epic", {"token": token})
