"""Clients that hold connections open, and more logins than the hash queue takes."""

import socket
from collections import Counter
from contextlib import ExitStack, suppress
from time import perf_counter

from benches.rig.client import at_once, eventually, require
from benches.rig.node import login
from benches.rig.traffic import trickle
from tests.faults.stage import Player, Stage, prompt, unavailable

OF_EACH_KIND = 150
BURST = 150


def slow_connections(stage: Stage) -> str:
    """Slow and idle connections keep nobody out, and are closed in the end."""
    with stage.node({"GWAR_KEEP_ALIVE_SECONDS": "15"}) as node, ExitStack() as sockets:
        player = Player(node)
        check = player.check.wire(node.port)
        # What each kind sends at first, and then again and again.
        kinds = {
            "silent": ("", ""),
            "idle after a request": (check, ""),
            "slow headers": (check.removesuffix("\r\n") + "X-Slow: ", "a"),
            "slow headers after a request": (check + check.removesuffix("\r\n") + "X-Slow: ", "a"),
            "slow body": (login("x" * 10_000).wire(node.port)[:-10_000], "x"),
        }
        held: dict[socket.socket, str] = {}
        for kind, (opening, _) in kinds.items():
            for _ in range(OF_EACH_KIND):
                connection = sockets.enter_context(socket.create_connection(("127.0.0.1", node.port)))
                connection.sendall(opening.encode())
                connection.setblocking(False)
                held[connection] = kind
        began = perf_counter()
        player.is_served(node)
        prompt(node.send(login(player.name))).expect(200)

        def all_closed() -> bool:
            player.is_served(node)
            for connection, kind in list(held.items()):
                if not _still_open(connection, kinds[kind][1]):
                    del held[connection]
            return not held

        try:
            eventually("the node closed them all", all_closed, 90)
        except Exception as error:
            error.add_note(f"Still open: {dict(Counter(held.values()))}")
            raise
    return f"{OF_EACH_KIND * len(kinds)} connections closed within {perf_counter() - began:.0f} s"


def login_burst(stage: Stage) -> str:
    """Logins beyond the hash queue are told to retry, and signed-in players are still served."""
    with stage.node({"GWAR_HASH_THREADS": "1", "GWAR_HASH_QUEUE": "8"}) as node:
        player = Player(node)
        names = [f"crowd-{number}" for number in range(BURST)]
        with trickle(node.port, [player.check, player.dashboard], 0.005) as checks:
            answers = at_once([(login(name), node.port) for name in names])
        for check in checks:
            prompt(check).expect(200, containing=player.name)
        refused = [answer for answer in answers if answer.expect(401, 503).status == 503]
        require(0 < len(refused) < BURST, f"{len(refused)} of {BURST} logins were turned away")
        for answer in refused:
            unavailable(answer)
            require("Retry-After" in answer.headers, "a 503 had no Retry-After")
        node.token(player.name)
    return f"{len(refused)} of {BURST} turned away; {len(checks)} signed-in requests served"


def _still_open(connection: socket.socket, dribble: str) -> bool:
    with suppress(ConnectionError):
        try:
            connection.send(dribble.encode())
            return connection.recv(65536) != b""
        except BlockingIOError:
            return True
    return False
