"""Returning Apple and Google players a second, beside returning guests."""

import json
import random
import sqlite3
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

from benches import guests
from benches.bench import Bench
from benches.edition import GUESTS
from benches.findings import Findings, multiple
from benches.load import RUSH_CONNECTIONS, Load
from benches.parts.rush import medians, side_by_side
from benches.rig.client import post
from benches.rig.node import DATABASE
from benches.seeds import USER_MARKER

GUEST = "returning guest"
AUDIENCE = "org.example.game"
ISSUERS = {"apple": "https://appleid.apple.com", "google": "https://accounts.google.com"}
# Every other player who is no guest gets each platform. With no address, their first sign-in sends no mail.
LINK = """
UPDATE users SET email = NULL, email_key = NULL, email_verified = 0, password_hash = NULL WHERE rowid > 1;
INSERT INTO identities (provider, issuer, subject, user_id, created_at)
SELECT iif(rowid % 4, 'apple', 'google'), '', lower(hex(randomblob(16))), id, created_at
FROM users WHERE rowid > 1 AND guest_key_hash IS NULL;
"""


def platforms(bench: Bench) -> Findings:
    """Measure on SQLite, with as many different players of each kind, and a token of their own for each."""
    with bench.ours.scratch() as folder:
        seed = bench.ours.usual.copy(folder)
        with closing(sqlite3.connect(folder / DATABASE)) as database:
            database.executescript(LINK)
            players = database.execute("SELECT provider, subject FROM identities ORDER BY subject").fetchall()
        key_set, *tokens = _sign([_claims(*player) for player in players])
        keys = seed.guest_keys(len(players) // len(ISSUERS))
        random.Random(0).shuffle(keys)
        with _publishing(key_set) as url, bench.ours.serve(seed, _settings(url)) as node:
            requests = {GUEST: [guests.guest(guest_key=key) for key in keys]}
            for (slug, _), token in zip(players, tokens, strict=True):
                sign_in = post(f"/api/v1/auth/platform/{slug}", {"token": token})
                requests.setdefault(f"returning {slug.title()} player", []).append(sign_in)
            loads = {name: Load(node.process, node.port, own, USER_MARKER) for name, own in sorted(requests.items())}
            for load in loads.values():
                load.once(RUSH_CONNECTIONS)
            outcomes = side_by_side(bench, loads)
    guest = outcomes[GUEST].per_second
    rows = [
        multiple(f"R{name[1:]}", outcome.per_second, guest, f"a {GUEST}", 0.7)
        for name, outcome in outcomes.items()
        if name != GUEST
    ]
    return Findings(rows, medians("platform sign-ins", outcomes))


def _claims(slug: str, subject: str) -> str:
    now = int(time.time())
    claims = {"iss": ISSUERS[slug], "aud": AUDIENCE, "sub": subject, "iat": now, "exp": now + 3600}
    profile = {"name": "Pia Quill", "picture": "https://avatars.example/pia.png"} if slug == "google" else {}
    return json.dumps({**claims, "email": f"{subject}@example.org", "email_verified": True, **profile})


def _sign(claims: list[str]) -> list[str]:
    command = ["node", str(Path(__file__).parents[1] / "id_tokens.mjs")]
    return subprocess.run(
        command, input="\n".join(claims), text=True, stdout=subprocess.PIPE, check=True
    ).stdout.split()


def _settings(url: str) -> dict[str, str]:
    audiences = {"APPLE_BUNDLE_IDS": AUDIENCE, "GOOGLE_NATIVE_CLIENT_IDS": AUDIENCE}
    return {**GUESTS, **audiences, "APPLE_BASE_URL": url, "GOOGLE_BASE_URL": url}


@contextmanager
def _publishing(key_set: str) -> Iterator[str]:
    class Keys(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            self.send_response_only(200)
            self.end_headers()
            self.wfile.write(key_set.encode())

    with HTTPServer(("127.0.0.1", 0), Keys) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
