"""What the parts of one run share: options, seeded data and the running peers."""

import fcntl
import shutil
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Self, TypeVar

from benches import baseline, ceilings
from benches.edition import Edition
from benches.peers.allauth import Allauth
from benches.peers.base import Peer
from benches.peers.better_auth import BetterAuth
from benches.peers.pocketbase import PocketBase
from benches.rig.process import run
from benches.seeds import Seed, Seeds

P = TypeVar("P", bound=Peer)
OURS = "gwar-auth"
BASELINE = baseline.NAME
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
    baseline_binary: Path | None
    _peers: list[Peer] = field(default_factory=list)
    _running: ExitStack = field(default_factory=ExitStack)

    def __enter__(self) -> Self:
        self.cache.mkdir(parents=True, exist_ok=True)
        try:
            fcntl.flock(self._running.enter_context((self.cache / "lock").open("w")), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise SystemExit(f"Another run is using {self.cache}.") from None
        shutil.rmtree(self._scratches, ignore_errors=True)
        return self

    def __exit__(self, *_: object) -> None:
        self._running.close()

    @cached_property
    def ours(self) -> Edition:
        """Give the binary that is measured."""
        return Edition(Seeds(self.binary, self.cache / "seeds"), self.accounts, self._scratches)

    @cached_property
    def baseline(self) -> Edition:
        """Give the release that it is held against."""
        home = self.cache / "baseline"
        binary = self.baseline_binary or baseline.build(home)
        return Edition(Seeds(binary, home / "seeds"), self.accounts, self._scratches)

    @property
    def tenfold(self) -> Seed:
        """Give ten times the usual data."""
        return self.ours.seeds.sqlite(self.accounts * 10)

    @property
    def peers(self) -> list[Peer]:
        """Give all peers, serving."""
        return [self.peer(kind) for kind in PEERS if self.with_peers]

    def peer(self, kind: type[P]) -> P:
        """Give a peer, serving. It stays up, idle, until the run ends."""
        for running in self._peers:
            if isinstance(running, kind):
                return running
        started = kind(self.cache)
        self._running.enter_context(started)
        self._peers.append(started)
        return started

    def ceiling(self, program: str) -> Callable[[int], float]:
        """Give what runs a program with no server around it for some seconds, and tells its rate."""
        built = self._ceilings / program
        return lambda seconds: float(run([built, str(seconds)], self.cache, {}))

    def prepare(self) -> None:
        """Fill the cache, so that a run spends its time measuring."""
        for peer in PEERS if self.with_peers else ():
            peer(self.cache).install()
        self.ceiling(ceilings.HASH_RATE)
        self.ours.seeds.sqlite(self.accounts * 10)
        self.ours.prepare()
        self.baseline.prepare()

    @cached_property
    def _ceilings(self) -> Path:
        return ceilings.build(self.cache / "hash-rate")

    @property
    def _scratches(self) -> Path:
        """Give a place in the cache, because the temporary folder may be in memory."""
        return self.cache / "scratch"
