"""Usage: verify_token.py ISSUER AUDIENCE TOKEN. Prints the claims that PyJWT verified, or the name of its error."""

import json
import sys

import jwt

issuer, audience, token = sys.argv[1:]
try:
    key = jwt.PyJWKClient(f"{issuer}/.well-known/jwks.json").get_signing_key_from_jwt(token)
    algorithms = ["RS256", "ES256"]
    claims = jwt.decode(token, key, algorithms, {"require": ["exp", "iat", "sub"]}, issuer=issuer, audience=audience)
    print(json.dumps({"key": key.key_id, "claims": claims}))
except jwt.PyJWTError as error:
    print(json.dumps({"error": type(error).__name__}))
