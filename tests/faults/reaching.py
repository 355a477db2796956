"""The ways to PostgreSQL that are not plain: through PgBouncer, and over TLS."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle
from pathlib import Path

from benches.rig.client import UnexpectedError, at_once, require
from benches.rig.node import guest, login
from benches.rig.postgres import USER, Postgres
from benches.rig.process import run
from tests.faults.services import PgBouncer
from tests.faults.stage import Player, Stage

# PgBouncer itself sets the four that are left out, anew for each client.
LEFT_BEHIND = """
SELECT name FROM pg_settings WHERE source = 'session'
  AND name NOT IN ('application_name', 'client_encoding', 'DateStyle', 'TimeZone')
UNION ALL SELECT statement FROM pg_prepared_statements
UNION ALL SELECT locktype FROM pg_locks WHERE locktype = 'advisory'
"""


def through_pgbouncer(stage: Stage) -> str:
    """Two nodes work through PgBouncer in both modes, and leave nothing set on its connections."""
    for mode in ("session", "transaction"):
        with Postgres() as postgres, PgBouncer(postgres, mode) as pooler:
            # In session mode each open connection takes one of PgBouncer's 20, and two busy nodes want more.
            with stage.pair({"DATABASE_URL": pooler.url, "GWAR_GUESTS": "true"}) as (one, other):
                players = [Player(one, f"pilot-{number}") for number in range(4)]
                sends = [(send, player.name) for player in players * 4 for send in (login(player.name), player.check)]
                for ports in [one.port], [other.port], [one.port, one.port, other.port, other.port]:
                    answers = at_once([(send, port) for (send, _), port in zip(sends, cycle(ports))])
                    for answer, (_, name) in zip(answers, sends, strict=True):
                        answer.expect(200, containing=name)
                    for answer in at_once([(guest(), port) for port in ports * (32 // len(ports))]):
                        answer.expect(201)
                require("pilot-0" in other.command("user", "show", "pilot-0"), "a command got no connection")
            left = _on_every_connection(postgres, pooler, LEFT_BEHIND)
            require(not left, f"left on a connection in {mode} mode: {left}")
    _a_direct_check_needs_no_transaction(stage)
    return "session mode and transaction mode"


def _a_direct_check_needs_no_transaction(stage: Stage) -> None:
    with Postgres() as postgres, stage.node({"DATABASE_URL": postgres.url}) as node:
        Player(node).is_served(node)
        last_said = postgres.query("SELECT query FROM pg_stat_activity WHERE application_name = 'gwar-auth'")
        require("FROM sessions s JOIN users" in last_said, "PostgreSQL itself was taken for a pooler")


def _on_every_connection(postgres: Postgres, pooler: PgBouncer, sql: str) -> str:
    """Ask all at once, each in a transaction that lasts, so that no two share a server connection."""
    count = int(postgres.query("SELECT count(*) FROM pg_stat_activity WHERE backend_type = 'client backend'"))
    lasting = f"BEGIN; {sql}; SELECT pg_sleep(1); COMMIT"
    with ThreadPoolExecutor(count) as pool:
        return "".join(pool.map(lambda _: postgres.query(lasting, pooler.url), range(count)))


def over_tls(stage: Stage) -> str:
    """With sslmode=require, a server that the given authority has not signed is refused."""
    with Postgres() as postgres:
        ours, another = (_certificate(stage.folder, name) for name in ("ours", "another"))
        _serve_tls(postgres, ours)

        def accepts(parameters: str, **settings: str) -> bool:
            try:
                stage.node({"DATABASE_URL": f"{postgres.url}?{parameters}", **settings}).command("check")
            except UnexpectedError as error:
                require("certificate" in str(error), f"{parameters} failed for another reason: {error}")
                return False
            return True

        for parameters, expected in {
            "sslmode=require": True,
            f"sslmode=require&sslrootcert={ours}": True,
            f"sslmode=require&sslrootcert={another}": False,
            f"ssl-mode=REQUIRE&ssl-ca={another}": False,
            "sslmode=require&sslrootcert=system": False,
            "sslmode=disable&sslrootcert=system": True,
            # The certificate is for another host name.
            f"sslmode=verify-full&sslrootcert={ours}": False,
        }.items():
            require(accepts(parameters) == expected, f"{parameters} was {'refused' if expected else 'accepted'}")
        require(not accepts("sslmode=require", PGSSLROOTCERT=str(another)), "PGSSLROOTCERT was ignored")
        require(not accepts("sslmode=require", PGSSLROOTCERT="system"), "PGSSLROOTCERT=system skipped the check")
        require(not accepts(f"sslrootcert={another}", PGSSLMODE="require"), "PGSSLMODE skipped the check")
        with stage.node({"DATABASE_URL": f"{postgres.url}?sslmode=require&sslrootcert={ours}"}) as node:
            Player(node).is_served(node)
    return "the given authority passes, and no other"


def _certificate(folder: Path, name: str, *options: str) -> Path:
    key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-noenc", "-keyout", f"{name}.key"]
    run(["openssl", "req", "-x509", *key, "-subj", f"/CN={name}", "-out", f"{name}.crt", *options], folder, {})
    return folder / f"{name}.crt"


def _serve_tls(postgres: Postgres, authority: Path) -> None:
    signer = ["-CA", str(authority), "-CAkey", str(authority.with_suffix(".key"))]
    leaf = ["-addext", "basicConstraints=CA:FALSE", "-addext", "subjectAltName=DNS:db.example.org"]
    certificate = _certificate(postgres.data, "server", *signer, *leaf)
    if USER:
        shutil.chown(certificate.with_suffix(".key"), USER)
    postgres.query("ALTER SYSTEM SET ssl = on")
    postgres.stop("fast")
    postgres.start()
