"""Two nodes on one PostgreSQL and one Redis."""

import base64
import json
import re
from functools import partial
from itertools import cycle, islice
from pathlib import Path

from benches.rig.client import at_once, bearer, eventually, get, post, require
from benches.rig.node import Node, login, me
from benches.rig.postgres import Postgres
from tests.faults.services import Redis
from tests.faults.stage import Stage, coming_from

MIGRATIONS = Path(__file__).parents[2] / "migrations/postgres"
LOGINS_A_MINUTE = 20


def two_nodes(stage: Stage) -> str:
    """Two nodes migrate once and agree on revocations, locks, keys and one-time tokens."""
    with Postgres() as postgres, Redis(stage.folder) as redis:
        settings = {"DATABASE_URL": postgres.url, "REDIS_URL": redis.url}
        with stage.pair(settings) as (one, other):
            applied = int(postgres.query("SELECT count(*) FROM _sqlx_migrations WHERE success"))
            files = len(list(MIGRATIONS.glob("*.sql")))
            require(applied == files, f"{applied} migrations ran, of {files}")
            _a_revocation_holds(one, other)
            _a_lock_holds(one, other)
            _a_key_rotation_holds(one, other)
            races = 2 if stage.short else 20
            for race in range(races):
                _a_reset_link_wins_once(one, other, f"racer-{race}")
    return f"{races} races for a reset link"


def share_a_rate_limit(one: Node, other: Node, host: int) -> bool:
    """Tell whether logins spread over both nodes run into one limit, which neither reaches alone."""
    nodes = islice(cycle((one, other)), 2 * LOGINS_A_MINUTE)
    tries = [(coming_from(host, login(f"nobody-{host}-{number}")), node.port) for number, node in enumerate(nodes)]
    statuses = [answer.expect(401, 429).status for answer in at_once(tries)]
    return 429 in statuses and 401 in statuses


def _a_revocation_holds(one: Node, other: Node) -> None:
    token = one.sign_up("leaver")
    other.send(me(token)).expect(200)
    one.send(post("/api/v1/auth/logout", {}, bearer(token))).expect(204)
    other.send(me(token)).expect(401)

    checks = [me(one.access_token("leaver")), get("/api/v1/auth/me", one.cookie("leaver"))]
    for check in checks:
        other.send(check).expect(200)
    one.send(post("/api/v1/auth/logout-all", {}, bearer(one.token("leaver")))).expect(204)
    for check in checks:
        other.send(check).expect(401)


def _a_lock_holds(one: Node, other: Node) -> None:
    one.sign_up("besieged")
    for host in range(1, 11):
        one.send(coming_from(host, login("besieged", "not the password"))).expect(401, 429)
    other.send(coming_from(11, login("besieged"))).expect(429, containing="account_locked")
    one.command("user", "unlock", "besieged")
    other.send(coming_from(11, login("besieged"))).expect(200)


def _a_key_rotation_holds(one: Node, other: Node) -> None:
    one.sign_up("signer")
    old = one.access_token("signer")
    other.send(me(old)).expect(200)
    one.command("keys", "rotate")

    def signed_with_a_new_key(node: Node) -> str | None:
        token = node.access_token("signer")
        return token if _key_id(token) != _key_id(old) else None

    for signer, checker in ((one, other), (other, one)):
        new = eventually("the new key signs", partial(signed_with_a_new_key, signer), 90)
        for token in (new, old):
            checker.send(me(token)).expect(200)
            checker.send(get("/.well-known/jwks.json")).expect(200, containing=_key_id(token))


def _key_id(token: str) -> str:
    return str(json.loads(base64.urlsafe_b64decode(token.split(".")[0] + "=="))["kid"])


def _a_reset_link_wins_once(one: Node, other: Node, name: str) -> None:
    one.sign_up(name)
    (token,) = re.findall(r"token=([\w-]+)", one.command("user", "reset-link", name))
    passwords = [f"quartz-falcon-{number}-harbour" for number in range(6)]
    resets = [post("/api/v1/auth/reset-password", {"token": token, "password": new}) for new in passwords]
    answers = at_once(list(zip(resets, cycle((one.port, other.port)))))
    won = [answer.expect(204, 400).status == 204 for answer in answers]
    require(sum(won) == 1, f"one reset link was accepted {sum(won)} times")
    other.send(login(name, passwords[won.index(True)])).expect(200)
