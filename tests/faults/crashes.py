"""kill -9 at random moments, under every common kind of write."""

import random
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from time import sleep

from benches.rig.client import NO_ANSWER, require
from benches.rig.node import DATABASE, Node
from benches.rig.postgres import Postgres
from tests.faults.stage import BUSY_SITE, Stage
from tests.faults.stories import CAST, SIGN_INS, Story, Write, tally

LONGEST_PAUSE = 0.1
LOGIN_EVENTS = "SELECT user_agent FROM audit_events WHERE event = 'login' AND user_agent IS NOT NULL"


def on_sqlite(stage: Stage) -> str:
    """All that was acknowledged outlives kill -9, on SQLite."""
    kills = 12 if stage.short else 1000
    with stage.node(BUSY_SITE) as node:
        writes = _kill_repeatedly(node, kills, stage.seed)
    with closing(sqlite3.connect(node.folder / DATABASE)) as database:
        verdict = database.execute("PRAGMA integrity_check").fetchall()
        require(verdict == [("ok",)], f"the database is damaged: {verdict}")
        _check_trail(writes, {agent for (agent,) in database.execute(LOGIN_EVENTS)})
    return f"{kills} kills; {tally(writes)}"


def on_postgres(stage: Stage) -> str:
    """All that was acknowledged outlives kill -9, on PostgreSQL."""
    kills = 4 if stage.short else 100
    with Postgres() as postgres, stage.node({**BUSY_SITE, "DATABASE_URL": postgres.url}) as node:
        writes = _kill_repeatedly(node, kills, stage.seed)
        _check_trail(writes, set(postgres.query(LOGIN_EVENTS).splitlines()))
    return f"{kills} kills; {tally(writes)}"


def _check_trail(writes: list[Write], recorded: set[str]) -> None:
    missing = [write.agent for write in writes if write.kind in SIGN_INS and write.agent not in recorded]
    require(not missing, f"{len(missing)} sign-ins have no login event, such as {missing[:5]}")


def _kill_repeatedly(node: Node, kills: int, seed: int) -> list[Write]:
    chance = random.Random(seed)
    everyone: list[Story] = []
    with ThreadPoolExecutor(4) as pool:
        for life in range(kills):
            # Some kills wait for finished stories, so a slow machine still sees every step.
            stories = _live_and_die(node, life, chance.uniform(0, LONGEST_PAUSE), after_stories=life % 4 == 0)
            node.start()
            list(pool.map(lambda story: story.check_sessions(node), stories))
            everyone += stories
        list(pool.map(lambda story: story.check_sessions(node), everyone))
        list(pool.map(lambda story: story.check_way_in(node), everyone))
    return [write for story in everyone for write in story.acknowledged]


def _live_and_die(node: Node, life: int, delay: float, *, after_stories: bool) -> list[Story]:
    stories: list[Story] = []
    told = {role: threading.Event() for role in CAST}
    killed = threading.Event()

    def client(number: int, role: type[Story]) -> None:
        turn = 0
        while not killed.is_set():
            turn += 1
            story = role(f"pilot-{life}-{number}-{turn}")
            stories.append(story)
            try:
                story.play(node)
            except NO_ANSWER:
                require(killed.is_set(), "a request went unanswered before the kill")
            finally:
                told[role].set()

    with ThreadPoolExecutor(len(CAST)) as pool:
        clients = [pool.submit(client, number, role) for number, role in enumerate(CAST)]
        try:
            if after_stories:
                for one in told.values():
                    one.wait()
            sleep(delay)
        finally:
            killed.set()
            node.process.kill()
        for finished in clients:
            finished.result()
    return [story for story in stories if story.acknowledged]
