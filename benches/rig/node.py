"""The real gwar-auth binary, serving from a folder."""

from collections.abc import Mapping
from pathlib import Path
from typing import Self

from benches.rig.client import Answer, Request, bearer, get, post
from benches.rig.process import Process, free_port, run

PASSWORD = "tungsten-heron-48-lantern"
DATABASE = "galactic_war.db"
KEYS = "gwar-auth.keys"
LIVE = "/api/v1/health/live"
READY = "/api/v1/health/ready"
ME = "/api/v1/auth/me"


def register(name: str, **fields: str) -> Request:
    """Build a sign-up."""
    account = {"username": name, "email": f"{name}@example.org", "password": PASSWORD, **fields}
    return post("/api/v1/auth/register", account)


def login(name: str, password: str = PASSWORD, **fields: str) -> Request:
    """Build a login."""
    return post("/api/v1/auth/login", {"username": name, "password": password, **fields})


def guest(**fields: str) -> Request:
    """Build a guest's sign-in: a new one's, unless `guest_key` is given."""
    return post("/api/v1/auth/guest", fields)


def refresh(token: str) -> Request:
    """Build a trade of a refresh token."""
    return post("/api/v1/auth/refresh", {"refresh_token": token})


def logout(token: str) -> Request:
    """Build a logout."""
    return post("/api/v1/auth/logout", {}, bearer(token))


def me(token: str) -> Request:
    """Build a session check."""
    return get(ME, bearer(token))


class Node:
    """One server. Its settings are the defaults, with rate limits off, plus those given."""

    process: Process

    def __init__(self, binary: Path, folder: Path, settings: Mapping[str, str] | None = None) -> None:
        """Prepare it; `start` or `with` makes it serve."""
        folder.mkdir(parents=True, exist_ok=True)
        self.binary = binary
        self.folder = folder
        self.port = free_port()
        self.settings = {"APP_PORT": str(self.port), "GWAR_RATE_LIMITS": "off", **(settings or {})}

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, kind: object, error: object, trace: object) -> None:
        self.process.__exit__(kind, error, trace)

    def launch(self) -> Process:
        """Start it without waiting for it."""
        self.process = Process([self.binary], self.folder / "server.log", self.settings)
        return self.process

    def await_ready(self) -> float:
        """Give the seconds from its launch until it answered from the database."""
        return self.process.await_answer(self.port, READY)

    def start(self) -> float:
        """Launch it and wait until it is ready."""
        self.launch()
        return self.await_ready()

    def command(self, *arguments: str) -> str:
        """Run a command of the binary with this node's settings."""
        return run([self.binary, *arguments], self.folder, self.settings)

    def send(self, request: Request) -> Answer:
        """Send it a request."""
        return request.send(self.port)

    def sign_up(self, name: str) -> str:
        """Make an account, and give its session token."""
        return str(self.send(register(name)).expect(201).json()["token"])

    def token(self, name: str) -> str:
        """Log in for a session token."""
        return str(self.send(login(name)).expect(200).json()["token"])

    def access_token(self, name: str) -> str:
        """Log in for an access token."""
        return str(self.send(login(name, token_format="jwt")).expect(200).json()["access_token"])

    def cookie(self, name: str) -> dict[str, str]:
        """Log in for the header that a browser would send."""
        answer = self.send(login(name, token_format="cookie")).expect(200)
        return {"Cookie": answer.cookie("gwar_session")}
