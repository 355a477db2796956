"""What it takes to migrate the baseline's database, and how its sessions fare."""

import os
from contextlib import suppress
from functools import partial
from pathlib import Path
from time import perf_counter, sleep

from benches.bench import BASELINE, Bench
from benches.findings import Findings, Row, figure
from benches.load import CHECK_CONNECTIONS
from benches.rig.client import require
from benches.rig.node import DATABASE, Node
from benches.rig.process import Process
from benches.rounds import race

LONGEST_MIGRATION_SECONDS = 1800


def upgrade(bench: Bench) -> Findings:
    """Migrate copies of the baseline's seeds, and check every known token on them."""
    old, binary = bench.baseline, bench.ours.binary
    seed = old.usual
    with old.scratch() as folder, old.on_postgres() as (postgres_folder, settings):
        seed.copy(folder).warm()
        os.sync()
        size = (folder / DATABASE).stat().st_size / 2**20
        nodes = {"SQLite": Node(binary, folder), "PostgreSQL": Node(binary, postgres_folder, settings)}
        seconds, growth = _migrate(nodes["SQLite"])
        took = {
            "SQLite": f"{figure(seconds)} s; at most {figure(growth)} MiB of disk on top of its {figure(size)} MiB",
            "PostgreSQL": f"{figure(_migrate(nodes['PostgreSQL'])[0])} s",
        }
        with nodes["SQLite"], nodes["PostgreSQL"]:
            loads = {name: seed.checks(node) for name, node in nodes.items()}
            answered = {name: load.once(CHECK_CONNECTIONS).answers for name, load in loads.items()}
            os.sync()
            subjects = {name: partial(load.round, CHECK_CONNECTIONS) for name, load in loads.items()}
            outcomes = race(subjects, bench.rounds, bench.seconds)
    rows = []
    for name in nodes:
        measure = f"Upgrading {seed.sessions:,} sessions from {BASELINE}, {name}"
        rows += [
            Row(measure, f"{took[name]}; all {answered[name]:,} known tokens work", "nobody logged out", met=True),
            Row(f"`me` by a token from before the upgrade, {name}", f"{figure(outcomes[name].per_second)}/s"),
        ]
    return Findings(rows)


def _migrate(node: Node) -> tuple[float, float]:
    """Give the seconds that it took, and the most MiB by which its files grew."""
    before = peak = _folder_bytes(node.folder)
    with Process([node.binary, "migrate"], node.folder / "migrate.log", node.settings) as job:
        while job.child.poll() is None:
            # A file may go between being listed and being measured.
            with suppress(OSError):
                peak = max(peak, _folder_bytes(node.folder) + _unlinked_bytes(job))
            require(perf_counter() < job.began + LONGEST_MIGRATION_SECONDS, "the migration does not end")
            sleep(0.02)
        seconds = perf_counter() - job.began
        require(job.child.returncode == 0, "the migration failed")
    return seconds, (max(peak, _folder_bytes(node.folder)) - before) / 2**20


def _folder_bytes(folder: Path) -> int:
    return sum(file.stat().st_size for file in folder.glob(f"{DATABASE}*"))


def _unlinked_bytes(job: Process) -> int:
    """Give the size of SQLite's temporary files, which have no name."""
    opened = (file.stat() for file in Path(f"/proc/{job.child.pid}/fd").iterdir())
    return sum(file.st_size for file in opened if file.st_nlink == 0)
