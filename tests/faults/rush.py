"""Everyone signs in at once: a flood of guests, and more of them than the sign-in queue takes."""

import random
import socket
import sqlite3
import struct
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from time import perf_counter, sleep

from benches.rig.client import Answer, eventually, require
from benches.rig.node import DATABASE, Node, guest, logout, me, refresh
from tests.faults.load import repeating
from tests.faults.stage import BUSY_SITE, PROMPT_SECONDS, Player, Stage, prompt, unavailable
from tests.faults.stories import Guest

# More than the flood has under way, so none of it is turned away.
QUEUE = 50
RUSH = 250
FLOODERS = 12
QUITTERS = 4
ACCOUNTS = "SELECT count(*) FROM users"
HALF_MADE = """
SELECT count(*) FROM users WHERE id NOT IN (SELECT user_id FROM sessions)
  AND id NOT IN (SELECT user_id FROM audit_events WHERE event = 'banned')
  OR id NOT IN (SELECT user_id FROM audit_events WHERE event = 'login')
"""


def of_guests(stage: Stage) -> str:
    """A flood of guests fails nobody, those beyond the queue are told to retry, and players are still served."""
    with stage.node({**BUSY_SITE, "GWAR_SIGN_IN_QUEUE": str(QUEUE)}) as node:
        player = Player(node)
        flood = _flood(node, player, 1 if stage.short else 10, random.Random(stage.seed))
        node.process.settle()
        # It comes second, to show that those who hung up have all given their places back.
        overflow = _overflow(node, player)
    return f"{flood}; {overflow}"


def _flood(node: Node, player: Player, seconds: int, chance: random.Random) -> str:
    cheat = node.send(guest()).expect(201).json()
    # The first access token may have to wait for its key.
    Guest("first").play(node)
    tokens: list[str] = []
    hang_ups: list[str] = []

    def flooder(_: str) -> None:
        new = prompt(node.send(guest())).expect(201).json()
        again = prompt(node.send(guest(guest_key=new["guest_key"]))).expect(200).json()
        tokens.extend((new["token"], again["token"]))

    def quitter(name: str) -> None:
        _hang_up(node, chance)
        hang_ups.append(name)
        # Waiting for answers in between keeps it from outrunning the node.
        flooder(name)

    def bystander(name: str) -> None:
        player.is_served(node)
        story = Guest(name)
        story.play(node)
        story.check_sessions(node)

    with repeating([flooder] * FLOODERS + [quitter] * QUITTERS + [bystander]):
        sleep(seconds)
        node.send(me(cheat["token"])).expect(200)
        began = perf_counter()
        node.command("user", "ban", cheat["user"]["id"], "--reason", "Botting")
        ban = perf_counter() - began
        node.send(me(cheat["token"])).expect(401)
        node.send(guest(guest_key=cheat["guest_key"])).expect(403, containing="banned")
        require(ban < PROMPT_SECONDS, f"the ban took {ban:.1f} s")
        sleep(seconds)

    for token in tokens:
        node.send(me(token)).expect(200)
    half_made = _count(node, HALF_MADE)
    require(not half_made, f"{half_made} accounts have no session or no login event")
    return f"{len(tokens)} sign-ins beside {len(hang_ups)} hang-ups, and a ban in {ban:.1f} s"


def _hang_up(node: Node, chance: random.Random) -> None:
    """Leave in the middle of the body or while the node is at work, in order or with a reset."""
    request = guest().wire(node.port).encode()
    with socket.create_connection(("127.0.0.1", node.port)) as connection:
        connection.sendall(request[:-1] if chance.random() < 0.2 else request)
        sleep(chance.uniform(0, 0.005))
        if chance.random() < 0.7:
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))


def _overflow(node: Node, player: Player) -> str:
    known = node.send(guest()).expect(201).json()
    pair = node.send(guest(guest_key=known["guest_key"], token_format="jwt")).expect(200).json()
    before = _count(node, ACCOUNTS)

    with ThreadPoolExecutor(RUSH + 2) as pool, _write_lock(node):
        rush = [pool.submit(node.send, guest()) for _ in range(RUSH)]
        eventually("the excess is answered", lambda: sum(one.done() for one in rush) >= RUSH - QUEUE, PROMPT_SECONDS)
        refreshing = pool.submit(node.send, refresh(pair["refresh_token"]))
        leaving = pool.submit(node.send, logout(known["token"]))
        _turned_away(node.send(guest(guest_key=known["guest_key"])))
        for _ in range(5):
            player.is_served(node)
            sleep(0.1)
        refused = [one for one in rush if one.done()]
        admitted = [one for one in rush if one not in refused]

    require(len(admitted) == QUEUE, f"{len(admitted)} sign-ins were let in, to {QUEUE} places")
    slowest = max(_turned_away(one.result()).seconds for one in refused)
    for one in admitted:
        node.send(me(one.result().expect(201).json()["token"])).expect(200)
    node.send(refresh(refreshing.result().expect(200).json()["refresh_token"])).expect(200)
    leaving.result().expect(204)
    node.send(me(known["token"])).expect(401)
    made = _count(node, ACCOUNTS) - before
    require(made == len(admitted), f"{made} accounts were made for {len(admitted)} answers of 201")
    node.send(guest()).expect(201)
    return f"{len(refused)} of {RUSH} turned away within {slowest:.1f} s"


def _turned_away(answer: Answer) -> Answer:
    unavailable(prompt(answer))
    require("Retry-After" in answer.headers, "a 503 had no Retry-After")
    return answer


@contextmanager
def _write_lock(node: Node) -> Iterator[None]:
    with closing(sqlite3.connect(node.folder / DATABASE)) as database:
        database.execute("BEGIN IMMEDIATE")
        yield


def _count(node: Node, sql: str) -> int:
    with closing(sqlite3.connect(node.folder / DATABASE)) as database:
        return int(database.execute(sql).fetchone()[0])
