"""Does harm to a running gwar-auth and checks that it loses nothing and recovers."""

import argparse
import os
import random
import signal
import sys
import tempfile
import traceback
from collections.abc import Callable
from pathlib import Path
from time import perf_counter

from tests.faults import (
    cluster,
    connections,
    crashes,
    crowds,
    database,
    disk,
    outages,
    purchases,
    reaching,
    rush,
    syncs,
)
from tests.faults.stage import Stage

DEBUG_BUILD = Path(__file__).resolve().parents[2] / "target/debug/gwar-auth"
SCENARIOS: dict[str, Callable[[Stage], str]] = {
    "kill-sqlite": crashes.on_sqlite,
    "kill-postgres": crashes.on_postgres,
    "purchases-sqlite": purchases.on_sqlite,
    "purchases-postgres": purchases.on_postgres,
    "sync": syncs.before_answers,
    "two-nodes": cluster.two_nodes,
    "postgres": outages.postgres_restarts,
    "silent-node": database.silent_node,
    "silent-sign-up": database.silent_sign_up,
    "silent-connection": database.silent_connections,
    "connections": connections.few_and_independent,
    "read-only": database.read_only,
    "pgbouncer": reaching.through_pgbouncer,
    "postgres-tls": reaching.over_tls,
    "disk": disk.fills,
    "smtp": outages.smtp_hangs,
    "redis": outages.redis_hangs,
    "slow": crowds.slow_connections,
    "burst": crowds.login_burst,
    "rush": rush.of_guests,
}


def main() -> int:
    """Run every scenario, even after one fails."""
    parser = argparse.ArgumentParser(
        prog="task faults --",
        description=__doc__,
        epilog="GWAR_AUTH_BIN replaces the debug build.",
    )
    parser.add_argument("--short", action="store_true", help="fewer kills, races and waits")
    parser.add_argument("--only", nargs="+", choices=SCENARIOS, default=list(SCENARIOS))
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="times the kills")
    asked = parser.parse_args()
    binary = Path(os.environ.get("GWAR_AUTH_BIN") or DEBUG_BUILD).resolve()
    if not binary.is_file():
        sys.exit(f"There is no {binary}. Run `cargo build`, or set GWAR_AUTH_BIN.")

    failed = []
    for name in asked.only:
        print(f"{name}: {SCENARIOS[name].__doc__}", flush=True)
        began = perf_counter()
        with tempfile.TemporaryDirectory(prefix="gwar-faults-") as folder:
            try:
                summary = SCENARIOS[name](Stage(binary, Path(folder), asked.short, asked.seed))
            except Exception:  # Whatever broke this one, the others still count.
                traceback.print_exc()
                failed.append(name)
            else:
                print(f"  ok in {perf_counter() - began:.0f} s: {summary}", flush=True)
    print(f"FAILED with seed {asked.seed}: {', '.join(failed)}" if failed else "All held.")
    return 1 if failed else 0


if __name__ == "__main__":
    # As for Ctrl-C, so that the servers are stopped on the way out.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.exit(main())
