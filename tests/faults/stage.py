"""What every scenario is given, and the checks that several share."""

import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from time import perf_counter

from benches.rig.client import Answer, Request, eventually, get, require
from benches.rig.node import READY, Node, me

PROMPT_SECONDS = 5
READY_SECONDS = 10
# Settings for nodes that serve one site together, each believing what a test says of its address.
ONE_SITE = {
    "SESSION_SECRET": secrets.token_hex(32),
    "TOTP_ENCRYPTION_KEY": secrets.token_hex(32),
    "GWAR_PUBLIC_URL": "http://localhost:8000",
    "GWAR_TRUSTED_PROXIES": "127.0.0.1",
}
# Settings for many sign-ins of every kind, whose pace the database sets and not the password hash.
BUSY_SITE = {"GWAR_GUESTS": "true", "GWAR_HASH_MEMORY_KIB": "64", "GWAR_HASH_PASSES": "1"}


@dataclass(frozen=True)
class Stage:
    """The binary, an empty folder, and how thorough to be."""

    binary: Path
    folder: Path
    short: bool
    seed: int

    def node(self, settings: Mapping[str, str] | None = None, name: str = "node") -> Node:
        """Prepare a node in a folder of its own."""
        return Node(self.binary, self.folder / name, settings)

    @contextmanager
    def pair(self, settings: Mapping[str, str]) -> Iterator[tuple[Node, Node]]:
        """Start two nodes of one site at the same moment."""
        one, other = (self.node({**ONE_SITE, **settings}, name) for name in ("one", "other"))
        with one.launch(), other.launch():
            one.await_ready()
            other.await_ready()
            yield one, other


class Player:
    """Someone who signed in before the fault, in a game client and in a browser."""

    def __init__(self, node: Node, name: str = "veteran") -> None:
        """Sign up and sign in."""
        self.name = name
        self.check = me(node.sign_up(name))
        self.dashboard = get("/dashboard", node.cookie(name))

    def is_served(self, node: Node) -> None:
        """Fail unless both are still signed in, and answered promptly."""
        for request in (self.check, self.dashboard):
            prompt(node.send(request)).expect(200, containing=self.name)


def prompt(answer: Answer) -> Answer:
    """Fail if the answer was kept waiting."""
    require(answer.seconds < PROMPT_SECONDS, f"{answer.asked} took {answer.seconds:.1f} s")
    return answer


def unavailable(answer: Answer) -> None:
    """Fail unless this is a 503 that explains itself and leaves the cookie alone."""
    answer.expect(503)
    require("Set-Cookie" not in answer.headers, f"{answer.asked} changed a cookie with its 503")
    if "/api/" in answer.asked:
        require(answer.json().get("message"), f"{answer.asked} gave no message: {answer.text}")
    else:
        answer.expect(503, containing="<h1")


def becomes_unready(node: Node) -> float:
    """Fail unless the node tells its load balancer in time to pass it by. Give the seconds it took."""
    began = perf_counter()
    eventually("the node is not ready", lambda: node.send(get(READY)).status == 503, READY_SECONDS)
    return perf_counter() - began


def becomes_ready(node: Node) -> None:
    """Fail unless the node asks for requests again in time."""
    eventually("the node is ready", lambda: node.send(get(READY)).status == 200, READY_SECONDS)


def named(agent: str, request: Request) -> Request:
    """Give a request a User-Agent, which its audit events keep."""
    return replace(request, headers={**request.headers, "User-Agent": agent})


def coming_from(host: int, request: Request) -> Request:
    """Mark a request as a proxy would for a client in the range kept for documentation."""
    return replace(request, headers={**request.headers, "X-Forwarded-For": f"192.0.2.{host}"})
