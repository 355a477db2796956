"""What the parts of one run share: options, seeded data and the running peers."""

import fcntl
import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Self

from benches import hash_rate
from benches.peers.allauth import Allauth
from benches.peers.base import Peer
from benches.peers.better_auth import BetterAuth
from benches.peers.pocketbase import PocketBase
from benches.rig.node import Node
from benches.rig.postgres import Postgres
from benches.seeds import Seed, Seeds

OURS = "gwar-auth"
RIVAL = PocketBase.name
PEERS: tuple[type[PocketBase | BetterAuth | Allauth], ...] = (PocketBase, BetterAuth, Allauth)


@dataclass
class Bench:
    """Everything is made when first asked for, so a part pays only for what it uses."""

    binary: Path
    cache: Path
    accounts: int
    rounds: int
    seconds: int
    with_peers: bool
    _running: ExitStack = field(default_factory=ExitStack)

    def __enter__(self) -> Self:
        self.cache.mkdir(parents=True, exist_ok=True)
        try:
            fcntl.flock(self._running.enter_context((self.cache / "lock").open("w")), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise SystemExit(f"Another run is using {self.cache}.") from None
        return self

    def __exit__(self, *_: object) -> None:
        self._running.close()

    @cached_property
    def seeds(self) -> Seeds:
        """Give the seeded databases."""
        return Seeds(self.binary, self.cache / "seeds")

    @property
    def usual(self) -> Seed:
        """Give the data that most parts run on."""
        return self.seeds.sqlite(self.accounts)

    @property
    def tenfold(self) -> Seed:
        """Give ten times the usual data."""
        return self.seeds.sqlite(self.accounts * 10)

    @cached_property
    def peers(self) -> list[Peer]:
        """Give the peers, serving. They stay up, idle, until the run ends."""
        return [self._running.enter_context(peer(self.cache)) for peer in PEERS if self.with_peers]

    def hash_rate_program(self) -> Path:
        """Give the program that hashes with no server around it."""
        return hash_rate.build(self.cache / "hash-rate")

    def prepare(self) -> None:
        """Fill the cache, so that a run spends its time measuring."""
        for peer in PEERS if self.with_peers else ():
            peer(self.cache).install()
        self.hash_rate_program()
        self.seeds.sqlite(self.accounts * 10)
        self.seeds.sqlite(self.accounts, expired=True)
        self.seeds.postgres(self.accounts)

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """Give an empty folder. It is in the cache because the temporary folder may be in memory."""
        folder = self.cache / "scratch"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        try:
            yield folder
        finally:
            shutil.rmtree(folder)

    def serve(self, seed: Seed) -> Node:
        """Give a node on the seed itself, for parts that add no more than their logins."""
        seed.warm()
        # Else the server's first commits would wait for the writes of the preparation.
        os.sync()
        return Node(self.binary, seed.folder)

    @contextmanager
    def serve_on_postgres(self) -> Iterator[Node]:
        """Give a node that serves the usual data from PostgreSQL."""
        with Postgres(self.seeds.postgres(self.accounts)) as postgres, self.scratch() as folder:
            self.usual.copy_keys(folder)
            postgres.query(self.usual.as_if_in_use())
            os.sync()
            with Node(self.binary, folder, {"DATABASE_URL": postgres.url}) as node:
                yield node
