"""Loads of sign-ins that need no password hash."""

import random
from dataclasses import dataclass, field

from benches import wrk
from benches.load import RUSH_CONNECTIONS, Load, Outcome
from benches.rig.client import Request, post, require
from benches.rig.node import Node
from benches.seeds import USER_MARKER, Seed

REFRESH = "/api/v1/auth/refresh"
REFRESHED_SESSIONS = 4_000


def guest(**fields: str) -> Request:
    """Build a guest's sign-in: a new one's, unless there is a `guest_key`."""
    return post("/api/v1/auth/guest", fields)


def new(node: Node) -> Load:
    """Give the making of guests."""
    return Load(node.process, node.port, [guest()], '"guest_key"', status=201)


def returning(seed: Seed, node: Node, **fields: str) -> Load:
    """Give sign-ins of all seeded guests, in an order that is shuffled, but the same in every run."""
    keys = seed.guest_keys(seed.accounts)
    random.Random(0).shuffle(keys)
    return Load(node.process, node.port, [guest(guest_key=key, **fields) for key in keys], USER_MARKER)


@dataclass
class Refreshes:
    """Refreshes of the sessions of guests from all over the table. No token is sent twice."""

    seed: Seed
    node: Node
    _live: list[str] = field(default_factory=list, init=False)

    def round(self, connections: int, seconds: int) -> Outcome:
        """Run, and leave the server idle. The sessions whose tokens are in flight at the end are given up."""
        if len(self._live) < 4 * connections:
            self._live = self._mint()
        head = post(REFRESH, {}).wire(self.node.port).partition("Content-Length: ")
        texts = ["".join(head[:2]), *self._live]
        with wrk.start(
            "load_refreshes.lua",
            self.node.port,
            texts,
            status=200,
            marker=USER_MARKER,
            connections=connections,
            seconds=seconds,
        ) as running:
            report = running.report()
        require(report.answers, f"{REFRESH} was never answered")
        self._live = report.kept
        self.node.process.settle()
        return Outcome(report.answers / report.seconds, report.p99_ms)

    def _mint(self) -> list[str]:
        """Only the server can make refresh tokens."""
        keys = self.seed.guest_keys(REFRESHED_SESSIONS)
        random.Random(1).shuffle(keys)
        sign_ins = [guest(guest_key=key, token_format="jwt") for key in keys]
        tokens = Load(self.node.process, self.node.port, sign_ins, USER_MARKER).once(RUSH_CONNECTIONS).kept
        require(len(tokens) == len(keys), f"{len(keys)} sign-ins gave {len(tokens)} refresh tokens")
        self.node.process.settle()
        return tokens
