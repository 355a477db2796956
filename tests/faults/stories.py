"""Players who write to the database in every common way, and remember what the server acknowledged."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from benches.rig.client import Request, bearer, post, require
from benches.rig.node import PASSWORD, Node, guest, login, logout, me, refresh, register
from tests.faults.stage import named

NEW_PASSWORD = "basalt-otter-73-compass"


class Kind(StrEnum):
    """The writes, as a summary names them."""

    SIGN_UP = "sign-ups"
    LOGIN = "logins"
    PASSWORD_CHANGE = "password changes"
    NEW_GUEST = "new guests"
    RETURN = "returning guests"
    JWT_GRANT = "jwt grants"
    REFRESH = "refreshes"
    LOGOUT = "logouts"


SIGN_INS = {Kind.SIGN_UP, Kind.LOGIN, Kind.NEW_GUEST, Kind.RETURN, Kind.JWT_GRANT}


@dataclass(frozen=True, slots=True)
class Write:
    """An acknowledged request. No other has its User-Agent, and `token` is the session or refresh token it got."""

    kind: Kind
    agent: str
    request_id: str
    token: str | None


class Story(ABC):
    """What the server has acknowledged of one account.

    A request that was cut off may or may not have taken effect, so whatever it touches is
    struck from the record before it is sent.
    """

    def __init__(self, name: str) -> None:
        """Prepare it, under a name that no other story has."""
        self.name = name
        self.user_id = ""
        self.live: set[str] = set()
        self.ended: set[str] = set()
        self.acknowledged: list[Write] = []

    @abstractmethod
    def play(self, node: Node) -> None:
        """Send its requests, one after another."""

    @abstractmethod
    def check_way_in(self, node: Node) -> None:
        """Fail unless the player can sign in again."""

    def check_sessions(self, node: Node) -> None:
        """Fail if a session was lost or has returned."""
        for token in self.live:
            node.send(me(token)).expect(200, containing=self.user_id)
        for token in self.ended:
            node.send(me(token)).expect(401)

    def _write(self, node: Node, kind: Kind, request: Request, status: int) -> dict[str, Any]:
        agent = f"{self.name}/{len(self.acknowledged)}/"
        answer = node.send(named(agent, request)).expect(status)
        body = answer.json() if answer.text else {}
        token = body.get("refresh_token") or body.get("token")
        self.acknowledged.append(Write(kind, agent, answer.headers["X-Request-Id"], token))
        return body

    def _log_out(self, node: Node, token: str) -> None:
        self.live.remove(token)
        self._write(node, Kind.LOGOUT, logout(token), 204)
        self.ended.add(token)


class Member(Story):
    """A player with a password."""

    passwords: tuple[str, ...] = (PASSWORD,)

    def play(self, node: Node) -> None:
        """Sign up, log in, change the password, log out and log in again."""
        grant = self._write(node, Kind.SIGN_UP, register(self.name), 201)
        first, self.user_id = grant["token"], grant["user"]["id"]
        self.live = {first}

        second = self._write(node, Kind.LOGIN, login(self.name), 200)["token"]
        self.passwords, self.live = (PASSWORD, NEW_PASSWORD), {second}
        change = {"current_password": PASSWORD, "new_password": NEW_PASSWORD}
        self._write(node, Kind.PASSWORD_CHANGE, post("/api/v1/auth/change-password", change, bearer(second)), 204)
        self.passwords, self.ended = (NEW_PASSWORD,), {first}

        self._log_out(node, second)
        self.live.add(self._write(node, Kind.LOGIN, login(self.name, NEW_PASSWORD), 200)["token"])

    def check_way_in(self, node: Node) -> None:
        """Fail unless a password that the account may have lets it in."""
        answers = (node.send(login(self.name, one)).expect(200, 401) for one in self.passwords)
        require(any(one.status == 200 for one in answers), f"{self.name} lost its password")


class Guest(Story):
    """A player with a guest key, and with refresh tokens."""

    key = ""
    # It stays on the record while it is traded, since a token whose answer was lost may be tried again.
    newest_refresh: str | None = None
    ended_refresh: str | None = None

    def play(self, node: Node) -> None:
        """Arrive, return, refresh one session and end it, and refresh another twice."""
        grant = self._write(node, Kind.NEW_GUEST, guest(), 201)
        self.key, self.user_id = grant["guest_key"], grant["user"]["id"]
        self.live.add(grant["token"])
        self.live.add(self._write(node, Kind.RETURN, guest(guest_key=self.key), 200)["token"])

        access = self._grant_and_refresh(node, times=1)
        last, self.newest_refresh = self.newest_refresh, None
        self._log_out(node, access)
        self.ended_refresh = last

        self._grant_and_refresh(node, times=2)
        self._log_out(node, grant["token"])

    def check_sessions(self, node: Node) -> None:
        """Fail also unless the newest refresh token works, and that of the ended session does not."""
        super().check_sessions(node)
        if self.newest_refresh:
            self.newest_refresh = node.send(refresh(self.newest_refresh)).expect(200).json()["refresh_token"]
        if self.ended_refresh:
            node.send(refresh(self.ended_refresh)).expect(401)

    def check_way_in(self, node: Node) -> None:
        """Fail unless the key leads to the same account."""
        node.send(guest(guest_key=self.key)).expect(200, containing=self.user_id)

    def _grant_and_refresh(self, node: Node, times: int) -> str:
        pair = self._write(node, Kind.JWT_GRANT, guest(guest_key=self.key, token_format="jwt"), 200)
        access = str(pair["access_token"])
        self.live.add(access)
        self.newest_refresh = pair["refresh_token"]
        for _ in range(times):
            pair = self._write(node, Kind.REFRESH, refresh(pair["refresh_token"]), 200)
            self.newest_refresh = pair["refresh_token"]
        return access


# What each of the clients that run at once plays. There are enough of them for writes to share commits.
CAST: tuple[type[Story], ...] = (Member, Guest, Guest, Guest) * 3


def tally(writes: Iterable[Write]) -> str:
    """Count each kind in words, and fail if one is missing."""
    counts = Counter(write.kind for write in writes)
    for kind in Kind:
        require(counts[kind], f"no {kind} were acknowledged")
    return ", ".join(f"{counts[kind]} {kind}" for kind in Kind)
