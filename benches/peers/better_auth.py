"""better-auth, in one Node.js process."""

import secrets
import shutil
from pathlib import Path

from benches.load import Load
from benches.peers import install
from benches.peers.base import EMAIL, Peer
from benches.rig.client import get, post
from benches.rig.node import PASSWORD
from benches.rig.process import Process, run

VERSION = "1.7.30"
APP = Path(__file__).parent / "apps/better-auth.mjs"
SECRET = secrets.token_hex(32)


class BetterAuth(Peer):
    """The usual choice in TypeScript."""

    name = "better-auth"
    settings = (
        f"{VERSION}; better-sqlite3 in WAL mode, `synchronous=NORMAL`; one Node.js process in production mode; "
        "no request log; rate limits, cookie cache and telemetry off; its default scrypt; "
        "guests are its `anonymous` plugin's new accounts"
    )
    health = "/api/auth/ok"

    def install(self) -> None:
        install.npm(self.home, f"better-auth@{VERSION}", "better-sqlite3@12")
        # Node.js finds packages from the script's folder.
        shutil.copy(APP, self.home)

    def migrate(self) -> None:
        run(["node", self.home / APP.name, "migrate"], self.data, self._environment())

    def launch(self) -> Process:
        return Process(["node", self.home / APP.name], self.data / "server.log", self._environment())

    def enrol(self) -> None:
        origin = self._origin()
        account = {"email": EMAIL, "password": PASSWORD}
        self.send(post("/api/auth/sign-up/email", {"name": "Pilot", **account}, origin)).expect(200)
        self.login = post("/api/auth/sign-in/email", account, origin)
        cookie = self.send(self.login).expect(200).cookie("better-auth.session_token")
        self.who_am_i = get("/api/auth/get-session", {"Cookie": cookie})

    def guests(self) -> Load:
        """Give its anonymous sign-in as a load. Each makes an account, since it has no way back to one."""
        sign_in = post("/api/auth/sign-in/anonymous", {}, self._origin())
        return Load(self.process, self.port, [sign_in], '"isAnonymous":true')

    def _origin(self) -> dict[str, str]:
        return {"Origin": f"http://127.0.0.1:{self.port}"}

    def _environment(self) -> dict[str, str]:
        return {"NODE_ENV": "production", "PORT": str(self.port), "BETTER_AUTH_SECRET": SECRET}
