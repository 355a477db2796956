"""Databases full of players, written straight into the binary's own schema and kept between runs."""

import json
import shutil
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path

from benches.credentials import DAY_MS, MONTH_MS, digest, guest_key, session_number, session_token
from benches.load import Load
from benches.rig.node import DATABASE, KEYS, Node, login, me
from benches.rig.postgres import Postgres
from benches.rig.process import run

FILL = Path(__file__).with_name("seed.sql")
NUMBERED = FILL.with_name("seed_numbered.sql")
HASHED = FILL.with_name("seed_hashed.sql")
SESSIONS_EACH = 10
TOKENS = 10_000
LOGINS = 2_000
# Every answer about a seeded player holds this.
USER_MARKER = "pilot-"
ADMIN = "overseer"
# The server records a session's use at most this often.
TOUCH_MS = 300_000


def _spread(count: int, total: int) -> list[int]:
    count = min(count, total)
    return [turn * total // count for turn in range(count)]


def now() -> int:
    """Give the time as the database holds it."""
    return time.time_ns() // 1_000_000


@dataclass(frozen=True)
class Seed:
    """A folder with a database and its keys."""

    folder: Path
    accounts: int

    @property
    def sessions(self) -> int:
        """Give the number of sessions."""
        return self.accounts * SESSIONS_EACH

    def names(self, count: int) -> list[str]:
        """Give names of players with a password, from all over the table."""
        return [f"{USER_MARKER}{2 * pair:07}" for pair in _spread(count, (self.accounts + 1) // 2)]

    def guest_keys(self, count: int) -> list[str]:
        """Give keys of guests from all over the table."""
        return [guest_key(2 * pair + 1) for pair in _spread(count, self.accounts // 2)]

    def tokens(self) -> dict[int, str]:
        """Give the session tokens that are known, by row number. The other rows hold random hashes."""
        return {row: session_token(row, self.sessions) for row in _spread(TOKENS, self.sessions)}

    def checks(self, node: Node) -> Load:
        """Give session checks with every known token."""
        return Load(node.process, node.port, [me(token) for token in self.tokens().values()], USER_MARKER)

    def logins(self, node: Node) -> Load:
        """Give logins to many accounts."""
        return Load(node.process, node.port, [login(name) for name in self.names(LOGINS)], USER_MARKER)

    def as_if_in_use(self) -> str:
        """Give SQL that makes it a database in mid-service, however long it has lain.

        The known sessions were last recorded at even steps over five minutes, so the server has its usual share of them
        to write. The last sweep has just ended.
        """
        moment, numbers = now(), list(self.tokens())
        touches = (
            f"UPDATE sessions SET last_seen_at = {moment - turn * TOUCH_MS // len(numbers)}, "
            f"expires_at = {moment + DAY_MS} WHERE id = '01900000-0000-7000-9000-{number:012x}';"
            for turn, number in enumerate(numbers)
        )
        sweep = f"UPDATE facts SET value = '{json.dumps({'finished_at': _rfc3339(moment), 'removed': 0})}'"
        return "\n".join(["BEGIN;", *touches, f"{sweep} WHERE name = 'last_sweep';", "COMMIT;"])

    def warm(self) -> None:
        """Bring it into service, and into the page cache."""
        with (self.folder / DATABASE).open("rb", buffering=0) as file:
            while file.read(1 << 20):
                pass
        with closing(sqlite3.connect(self.folder / DATABASE)) as database:
            database.executescript(self.as_if_in_use())

    def copy(self, to: Path) -> "Seed":
        """Give a copy to spoil."""
        shutil.copytree(self.folder, to, dirs_exist_ok=True)
        return Seed(to, self.accounts)

    def copy_keys(self, to: Path) -> None:
        """Let a node in another folder read this data."""
        shutil.copy(self.folder / KEYS, to)


def _rfc3339(millis: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(millis // 1000))


@dataclass
class Seeds:
    """Makes each seed once for a schema."""

    binary: Path
    home: Path

    def sqlite(self, accounts: int, *, expired: bool = False) -> Seed:
        """Give a SQLite database with ten sessions an account, all live or all expired."""
        seed = Seed(self._shelf / f"{'expired' if expired else 'live'}-{accounts}", accounts)
        if not seed.folder.exists():
            with _draft(seed.folder) as draft:
                with Node(self.binary, draft) as node:
                    node.sign_up(ADMIN)
                    node.command("user", "role", ADMIN, "admin")
                    node.command("sessions", "cleanup")
                _fill(Seed(draft, accounts), now() + (-60 if expired else 32) * DAY_MS)
        return seed

    def postgres(self, accounts: int) -> Path:
        """Give a saved cluster with the same data."""
        saved, source = self._shelf / f"postgres-{accounts}", self.sqlite(accounts)
        if not saved.exists():
            with _draft(saved) as draft, Postgres() as postgres:
                run([self.binary, "transfer", "--to", postgres.url], source.folder, {})
                postgres.query("VACUUM ANALYZE")
                postgres.save(draft)
        return saved

    @cached_property
    def _shelf(self) -> Path:
        """Give the folder for this schema and this month, since sessions expire, and remove any other."""
        blank = self.home / "blank"
        shutil.rmtree(blank, ignore_errors=True)
        Node(self.binary, blank).command("migrate")
        with closing(sqlite3.connect(blank / DATABASE)) as database:
            schema = database.execute("SELECT checksum FROM _sqlx_migrations ORDER BY version").fetchall()
        # A token changes with the month.
        recipe = [schema, session_token(1, 2), guest_key(1), *(file.read_text() for file in (FILL, NUMBERED, HASHED))]
        name = digest(str(recipe)).hex()[:12]
        for stale in self.home.iterdir():
            if stale.name != name:
                shutil.rmtree(stale)
        return self.home / name


@contextmanager
def _draft(folder: Path) -> Iterator[Path]:
    """Give a place to build in, which gets its real name only when all went well."""
    print(f"  seeding {folder.name}", flush=True)
    draft = folder.with_name("draft")
    shutil.rmtree(draft, ignore_errors=True)
    yield draft
    draft.rename(folder)


def _fill(seed: Seed, first_expiry: int) -> None:
    with closing(sqlite3.connect(seed.folder / DATABASE, isolation_level=None)) as database:
        database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -1500000")
        # An index is built much faster at the end than row by row.
        indexes = database.execute(
            "SELECT name, sql FROM sqlite_master WHERE type = 'index' AND sql NOTNULL"
        ).fetchall()
        for name, _ in indexes:
            database.execute(f"DROP INDEX {name}")
        database.execute("CREATE TEMP TABLE known (n INTEGER PRIMARY KEY, token_hash BLOB)")
        hashes = ((row, digest(token)) for row, token in seed.tokens().items())
        database.executemany("INSERT INTO known VALUES (?, ?)", hashes)
        database.create_function("session_number", 1, partial(session_number, sessions=seed.sessions))
        database.create_function("guest_key_hash", 1, lambda row: digest(guest_key(row)))
        numbered = database.execute("SELECT 1 FROM pragma_table_info('sessions') WHERE name = 'number'").fetchall()
        values = {
            "accounts": seed.accounts,
            "sessions": seed.sessions,
            "now": now(),
            "first_expiry": first_expiry,
            "month": MONTH_MS,
        }
        for script in (FILL, NUMBERED if numbered else HASHED):
            for statement in script.read_text().split(";\n"):
                database.execute(statement, values)
        for _, definition in indexes:
            database.execute(definition)
        database.execute("PRAGMA journal_mode = WAL")
