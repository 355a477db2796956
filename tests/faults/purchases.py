"""kill -9 under a shop that retries each purchase with its Idempotency-Key."""

import base64
import json
import random
import socket
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count, cycle, pairwise
from time import sleep
from typing import Any

from benches.rig.client import NO_ANSWER, Answer, Request, eventually, get, post, require
from benches.rig.node import Node, register
from benches.rig.postgres import Postgres
from tests.faults.load import repeating
from tests.faults.relay import Relay
from tests.faults.services import Endpoint
from tests.faults.stage import ONE_SITE, Stage

CHANGED = "entitlements.changed"
TILLS = 4
LONGEST_PAUSE = 0.1
PATIENCE_SECONDS = 120


def on_sqlite(stage: Stage) -> str:
    """A retried purchase counts once and reaches the webhook despite kill -9, on SQLite."""
    with Endpoint() as endpoint, stage.node() as node:
        shop = _Shop([node], endpoint)
        _kill_after_commit(shop, endpoint)
        return _trade_through_kills(stage, shop, endpoint)


def on_postgres(stage: Stage) -> str:
    """A purchase that is retried on another node counts once and reaches the webhook despite kill -9."""
    with (
        Endpoint() as endpoint,
        Postgres() as postgres,
        Relay(postgres.port) as relay,
        stage.node({**ONE_SITE, "DATABASE_URL": relay.url}, "one") as one,
        stage.node({**ONE_SITE, "DATABASE_URL": postgres.url}, "other") as other,
    ):
        shop = _Shop([one, other], endpoint)
        # The node never hears that its COMMIT went through, so it dies before it can answer.
        relay.silence_at_commit(CHANGED, passing_it=True)
        unread = _kill_after_commit(shop, endpoint)
        require(relay.held_commits == 1, f"the answers to {relay.held_commits} commits were withheld, not to one")
        require(not unread.startswith(b"HTTP/1.1 200"), "the node answered before it was killed")
        relay.silence_at_commit(None)
        return _trade_through_kills(stage, shop, endpoint)


class _Shop:
    """Sells to one player. No two orders are for the same amount, so each step of the balance names its order."""

    def __init__(self, nodes: Sequence[Node], endpoint: Endpoint) -> None:
        self.nodes = nodes
        scopes = "users:read,entitlements:write,events:read"
        client = json.loads(nodes[0].command("client", "add", "shop", "--scope", scopes, "--json"))
        credentials = base64.b64encode(f"{client['client_id']}:{client['client_secret']}".encode()).decode()
        self.headers = {"Authorization": f"Basic {credentials}"}
        player = nodes[0].send(register("buyer")).expect(201).json()["user"]
        self.player = f"/api/v1/server/users/{player['id']}"
        self.opening_balance = _slots(player)
        nodes[0].command("webhook", "add", endpoint.url)
        self.amounts = count(1)
        self.receipts: dict[int, Answer] = {}

    def order(self, amount: int) -> Request:
        headers = {**self.headers, "Idempotency-Key": f"order-{amount}"}
        return replace(post(f"{self.player}/entitlements", {"bank_slots": {"add": amount}}, headers), method="PATCH")

    def buy(self, amount: int) -> Answer:
        """Send the order to each node in turn until one answers."""
        turns = count(amount)

        def attempt() -> Answer | None:
            with suppress(*NO_ANSWER):
                return self.nodes[next(turns) % len(self.nodes)].send(self.order(amount))
            return None

        self.receipts[amount] = eventually(f"order {amount} is answered", attempt, PATIENCE_SECONDS).expect(200)
        return self.receipts[amount]

    def read(self, path: str) -> dict[str, Any]:
        return self.nodes[0].send(get(path, self.headers)).expect(200).json()

    def changes(self) -> list[dict[str, Any]]:
        events: list[dict[str, Any]] = []
        page = self.read("/api/v1/server/events")
        while page["events"]:
            events += page["events"]
            page = self.read(f"/api/v1/server/events?after={page['next_cursor']}")
        return [event for event in events if event["type"] == CHANGED]


def _slots(user: dict[str, Any]) -> int:
    return int(user["entitlements"]["bank_slots"])


def _is_replay(answer: Answer) -> bool:
    return answer.headers.get("Idempotent-Replayed") == "true"


def _kill_after_commit(shop: _Shop, endpoint: Endpoint) -> bytes:
    """Kill with a purchase committed, its answer unread and its webhook under way. Give what had been answered."""
    amount, port, unread = next(shop.amounts), shop.nodes[0].port, b""
    with socket.create_connection(("127.0.0.1", port), PATIENCE_SECONDS) as till:
        till.sendall(shop.order(amount).wire(port).encode())
        # Only a committed change is posted. Either node may be the one that posts it, so all die.
        require(endpoint.holding.wait(PATIENCE_SECONDS), "the first purchase was never posted to the webhook")
        for node in shop.nodes:
            node.process.kill()
        with suppress(ConnectionResetError):
            unread = till.recv(4096)
    for node in shop.nodes:
        node.start()
    require(_is_replay(shop.buy(amount)), "a purchase that had been committed was not known at its retry")
    return unread


def _trade_through_kills(stage: Stage, shop: _Shop, endpoint: Endpoint) -> str:
    kills, chance, victims = 8 if stage.short else 200, random.Random(stage.seed), cycle(shop.nodes)

    def await_trade() -> None:
        before = len(shop.receipts)
        eventually("the shop sells again", lambda: len(shop.receipts) > before, PATIENCE_SECONDS)

    with repeating([lambda _: shop.buy(next(shop.amounts))] * TILLS):
        for _ in range(kills):
            await_trade()
            sleep(chance.uniform(0, LONGEST_PAUSE))
            victim = next(victims)
            victim.process.kill()
            victim.start()

    events = _check_books(shop)
    # This waits out the lease of a node that died while it was posting.
    eventually("the webhook has every event", lambda: events <= set(endpoint.received), PATIENCE_SECONDS)
    replays = sum(map(_is_replay, shop.receipts.values()))
    posted_twice = len(endpoint.received) - len(set(endpoint.received))
    return f"{kills + 1} kills; {len(events)} purchases, {replays} answered as repeats; {posted_twice} posts repeated"


def _check_books(shop: _Shop) -> set[str]:
    """Fail unless the balance, the feed and the receipts agree. Give the ids of the purchases' events."""
    balance, expected = _slots(shop.read(shop.player)), shop.opening_balance + sum(shop.receipts)
    require(balance == expected, f"the balance is {balance}, not {expected}")
    events = shop.changes()
    require(len(events) == len(shop.receipts), f"{len(events)} events tell of {len(shop.receipts)} purchases")
    balances = [shop.opening_balance, *(event["data"]["entitlements"]["bank_slots"]["value"] for event in events)]
    steps = {after - before: after for before, after in pairwise(balances)}
    wrong = [amount for amount, receipt in shop.receipts.items() if steps.get(amount) != _slots(receipt.json())]
    require(not wrong, f"the feed and the receipts differ on {len(wrong)} orders, such as {wrong[:5]}")
    return {event["id"] for event in events}
