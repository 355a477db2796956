"""A binary with its own seeds: ours, or the baseline."""

import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from benches.rig.node import Node
from benches.rig.postgres import Postgres
from benches.seeds import Seed, Seeds

GUESTS = {"GWAR_GUESTS": "true"}


@dataclass(frozen=True)
class Edition:
    """Serves the data of one size, in the binary's own schema."""

    seeds: Seeds
    accounts: int
    scratches: Path

    @property
    def binary(self) -> Path:
        """Give the program."""
        return self.seeds.binary

    @property
    def usual(self) -> Seed:
        """Give the data that most parts run on."""
        return self.seeds.sqlite(self.accounts)

    def prepare(self) -> None:
        """Make the seeds of the usual size."""
        self.seeds.sqlite(self.accounts, expired=True)
        self.seeds.postgres(self.accounts)

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """Give an empty folder."""
        self.scratches.mkdir(exist_ok=True)
        folder = Path(tempfile.mkdtemp(dir=self.scratches))
        try:
            yield folder
        finally:
            shutil.rmtree(folder)

    def serve(self, seed: Seed, settings: Mapping[str, str] | None = None) -> Node:
        """Give a node on the seed itself, for parts that add no more than their logins."""
        seed.warm()
        # Else the server's first commits would wait for the writes of the preparation.
        os.sync()
        return Node(self.binary, seed.folder, settings)

    @contextmanager
    def serve_copy(self, settings: Mapping[str, str] | None = None) -> Iterator[Node]:
        """Give a node that takes guests, on a copy of the usual data."""
        with self.scratch() as folder, self.serve(self.usual.copy(folder), {**GUESTS, **(settings or {})}) as node:
            yield node

    @contextmanager
    def on_postgres(self) -> Iterator[tuple[Path, dict[str, str]]]:
        """Give the folder and settings for a node on a cluster of its own, with a copy of the usual data."""
        with Postgres(self.seeds.postgres(self.accounts)) as postgres, self.scratch() as folder:
            self.usual.copy_keys(folder)
            postgres.query(self.usual.as_if_in_use())
            os.sync()
            yield folder, {**GUESTS, "DATABASE_URL": postgres.url}

    @contextmanager
    def serve_on_postgres(self) -> Iterator[Node]:
        """Give a node that serves the usual data from PostgreSQL."""
        with self.on_postgres() as (folder, settings), Node(self.binary, folder, settings) as node:
            yield node
