"""kill -9 at random moments, under sign-ups, password changes and logouts."""

import random
import sqlite3
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field
from time import sleep

from benches.rig.client import NO_ANSWER, bearer, post, require
from benches.rig.node import DATABASE, PASSWORD, Node, login, me
from benches.rig.postgres import Postgres
from tests.faults.stage import Stage

NEW_PASSWORD = "basalt-otter-73-compass"
CLIENTS = 4


@dataclass
class Account:
    """What the server has acknowledged of one account.

    A request that was cut off may or may not have taken effect, so whatever it touches is
    struck from the record before it is sent.
    """

    name: str
    passwords: list[str] = field(default_factory=list)
    live: set[str] = field(default_factory=set)
    ended: set[str] = field(default_factory=set)
    acknowledged: list[str] = field(default_factory=list)

    def play(self, node: Node) -> None:
        """Sign up, log in, change the password, log out and log in again."""
        first = node.sign_up(self.name)
        self.passwords, self.live = [PASSWORD], {first}
        self.acknowledged.append("sign-ups")

        second = node.token(self.name)
        self.passwords, self.live = [PASSWORD, NEW_PASSWORD], {second}
        change = {"current_password": PASSWORD, "new_password": NEW_PASSWORD}
        node.send(post("/api/v1/auth/change-password", change, bearer(second))).expect(204)
        self.passwords, self.ended = [NEW_PASSWORD], {first}
        self.acknowledged.append("password changes")

        self.live = set()
        node.send(post("/api/v1/auth/logout", {}, bearer(second))).expect(204)
        self.ended.add(second)
        self.acknowledged.append("logouts")

        self.live.add(node.send(login(self.name, NEW_PASSWORD)).expect(200).json()["token"])

    def check_sessions(self, node: Node) -> None:
        """Fail if a session was lost or has returned."""
        for token in self.live:
            node.send(me(token)).expect(200, containing=self.name)
        for token in self.ended:
            node.send(me(token)).expect(401)

    def check_password(self, node: Node) -> None:
        """Fail unless a password that the account may have lets it in."""
        answers = (node.send(login(self.name, one)).expect(200, 401) for one in self.passwords)
        require(any(one.status == 200 for one in answers), f"{self.name} lost its password")


def on_sqlite(stage: Stage) -> str:
    """All that was acknowledged outlives kill -9, on SQLite."""
    with stage.node() as node:
        summary = _kill_repeatedly(node, 12 if stage.short else 100, stage.seed)
    with closing(sqlite3.connect(node.folder / DATABASE)) as database:
        verdict = database.execute("PRAGMA integrity_check").fetchall()
    require(verdict == [("ok",)], f"the database is damaged: {verdict}")
    return summary


def on_postgres(stage: Stage) -> str:
    """All that was acknowledged outlives kill -9, on PostgreSQL."""
    with Postgres() as postgres, stage.node({"DATABASE_URL": postgres.url}) as node:
        return _kill_repeatedly(node, 4 if stage.short else 100, stage.seed)


def _kill_repeatedly(node: Node, kills: int, seed: int) -> str:
    chance = random.Random(seed)
    everyone: list[Account] = []
    for life in range(kills):
        # Every other kill waits for a finished story, so a slow machine still sees every step.
        accounts = _live_and_die(node, life, chance.uniform(0, 0.3), after_a_story=life % 2 == 0)
        node.start()
        for account in accounts:
            account.check_sessions(node)
        everyone += accounts
    with ThreadPoolExecutor(CLIENTS) as pool:
        list(pool.map(lambda account: account.check_sessions(node), everyone))
        list(pool.map(lambda account: account.check_password(node), everyone))
    counts = Counter(step for account in everyone for step in account.acknowledged)
    require(counts["logouts"], "no client got as far as a logout")
    return f"{kills} kills; " + ", ".join(f"{count} {step}" for step, count in counts.items())


def _live_and_die(node: Node, life: int, delay: float, *, after_a_story: bool) -> list[Account]:
    accounts: list[Account] = []
    story_told, killed = threading.Event(), threading.Event()

    def client(number: int) -> None:
        story = 0
        while not killed.is_set():
            story += 1
            account = Account(f"pilot-{life}-{number}-{story}")
            accounts.append(account)
            try:
                account.play(node)
            except NO_ANSWER:
                require(killed.is_set(), "a request went unanswered before the kill")
            finally:
                story_told.set()

    with ThreadPoolExecutor(CLIENTS) as pool:
        clients = [pool.submit(client, number) for number in range(CLIENTS)]
        try:
            if after_a_story:
                story_told.wait()
            sleep(delay)
        finally:
            killed.set()
            node.process.kill()
        for finished in clients:
            finished.result()
    return [account for account in accounts if account.acknowledged]
