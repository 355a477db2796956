"""PostgreSQL neither works nor fails: a node or a connection falls silent, or it takes no writes."""

import json
from concurrent.futures import ThreadPoolExecutor
from time import perf_counter, sleep

from benches.rig.client import UnexpectedError, eventually, require
from benches.rig.node import Node, login, register
from benches.rig.postgres import Postgres
from tests.faults.relay import Relay
from tests.faults.stage import ONE_SITE, Player, Stage, becomes_ready, becomes_unready, unavailable

# As many as a node has connections for writes.
STRANDED = 4
# In a login's transaction only, as the method of its session.
LOGIN_MARK = "password"
CLAIM_MARK = "attempts = attempts + 1"
HELD = "SELECT count(*) FROM pg_stat_activity WHERE state = 'idle in transaction' AND now() - state_change > '0.2 s'"


def silent_node(stage: Stage) -> str:
    """A node cut off before it commits logins blocks no other account, and those for seconds only."""
    with (
        Postgres() as postgres,
        Relay(postgres.port) as relay,
        ThreadPoolExecutor(3 * STRANDED) as pool,
        stage.node({**ONE_SITE, "DATABASE_URL": postgres.url}, "healthy") as healthy,
        stage.node({**ONE_SITE, "DATABASE_URL": relay.url}, "silent") as silent,
    ):
        names = [f"stranded-{number}" for number in range(STRANDED)]
        for name in (*names, "bystander"):
            healthy.sign_up(name)
        relay.silence_at_commit(LOGIN_MARK)
        cut_off = [pool.submit(silent.send, login(name)) for name in names]
        eventually("every login has got as far as its commit", lambda: relay.held_commits == STRANDED)
        began = perf_counter()

        retries = [pool.submit(healthy.send, login(name)) for name in names]
        sleep(0.5)
        healthy.token("bystander")
        healthy.sign_up("newcomer")
        require(int(postgres.query(HELD)) == STRANDED, "other accounts waited for the silent node's locks")

        for name, retry in zip(names, retries, strict=True):
            if retry.result().expect(200, 503).status == 503:
                healthy.token(name)
        waited = perf_counter() - began
        require(waited < 15, f"the stranded accounts waited {waited:.0f} s")
        for attempt in cut_off:
            unavailable(attempt.result())
        counted = postgres.query("SELECT sum(total) FROM daily_counts WHERE event = 'login'")
        made = postgres.query("SELECT count(*) FROM sessions")
        require(counted == made, f"{counted} logins were counted, and {made} happened")
    return f"{STRANDED} accounts waited {waited:.1f} s, the others not at all"


def silent_sign_up(stage: Stage) -> str:
    """Sign-ups that wait for a silent node's invite keep nobody from logging in."""
    site = {**ONE_SITE, "GWAR_REGISTRATION": "invite"}
    with (
        Postgres() as postgres,
        Relay(postgres.port) as relay,
        ThreadPoolExecutor(2 * STRANDED) as pool,
        stage.node({**site, "DATABASE_URL": postgres.url}, "healthy") as healthy,
        stage.node({**site, "DATABASE_URL": relay.url}, "silent") as silent,
    ):
        invite = json.loads(healthy.command("invite", "create", "--uses", "100", "--json"))["code"]
        healthy.send(register("bystander", invite=invite)).expect(201)
        relay.silence_at_commit("stranded")
        cut_off = pool.submit(silent.send, register("stranded", invite=invite))
        eventually("the sign-up has got as far as its commit", lambda: relay.held_commits)
        waiting = [pool.submit(healthy.send, register(f"next-{number}", invite=invite)) for number in range(STRANDED)]
        sleep(1.5)
        healthy.token("bystander")
        require(not any(sign_up.done() for sign_up in waiting), "a login waited for the sign-ups")
        for sign_up in waiting:
            sign_up.result().expect(201, 503)
        unavailable(cut_off.result())
        healthy.send(register("stranded", invite=invite)).expect(201)
    return f"a login passed {STRANDED} waiting sign-ups"


def silent_connections(stage: Stage) -> str:
    """When connections fall silent, requests and the mail queue go on over new ones."""
    with Postgres() as postgres, Relay(postgres.port) as relay, stage.node({"DATABASE_URL": relay.url}) as node:
        player = Player(node)
        rounds = 1 if stage.short else 12
        for number in range(rounds):
            relay.silence_open_connections()
            player.is_served(node)
            node.sign_up(f"after-{number}")
            _all_mail_goes(postgres)

        # New connections must spell out their statements, so the relay can pick the courier's.
        relay.silence_open_connections()
        relay.silence_at_commit(CLAIM_MARK)
        node.sign_up("last")
        eventually("the courier is cut off with a mail in its hands", lambda: relay.held_commits)
        relay.silence_at_commit(None)
        _all_mail_goes(postgres)
        becomes_ready(node)
    return f"{rounds} times all connections, and once the courier's in mid-transaction"


def read_only(stage: Stage) -> str:
    """While PostgreSQL takes no writes the node is not ready, and afterwards it is again."""
    with Postgres() as postgres, stage.node({"DATABASE_URL": postgres.url}) as node:
        player = Player(node)
        slowest = 0.0
        for turn in _by_reload, _by_new_connections:
            turn(postgres, "on")
            slowest = max(slowest, becomes_unready(node))
            unavailable(node.send(login(player.name)))
            player.is_served(node)
            _check_refuses(node)
            turn(postgres, "off")
            becomes_ready(node)
            for _ in range(2 if stage.short else 20):
                node.token(player.name)
    return f"not ready within {slowest:.1f} s"


def _check_refuses(node: Node) -> None:
    try:
        said = node.command("check")
    except UnexpectedError as error:
        said = str(error)
    require("is read-only" in said, f"`check` did not name the read-only database: {said}")


def _by_reload(postgres: Postgres, value: str) -> None:
    postgres.query(f"ALTER SYSTEM SET default_transaction_read_only = {value}; SELECT pg_reload_conf()")


def _by_new_connections(postgres: Postgres, value: str) -> None:
    """Change it for the database: a connection then keeps what it started with, as one to a standby does."""
    postgres.query(f"BEGIN READ WRITE; ALTER DATABASE postgres SET default_transaction_read_only = {value}; COMMIT")
    if value == "on":
        postgres.query(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity"
            " WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()"
        )


def _all_mail_goes(postgres: Postgres) -> None:
    waiting = "SELECT count(*) FROM mail WHERE content IS NOT NULL"
    eventually("the mail queue is empty", lambda: postgres.query(waiting) == "0")
