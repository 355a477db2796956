"""Guests' sign-ins a second, beside the baseline's."""

from collections.abc import Mapping
from functools import partial

from benches import guests
from benches.bench import BASELINE, OURS, Bench
from benches.findings import Findings, Row, figure, multiple
from benches.load import RUSH_CONNECTIONS, Load, Outcome
from benches.peers.better_auth import BetterAuth
from benches.rounds import race

NEW, RETURNING = "new guest", "returning guest"


def rush(bench: Bench) -> Findings:
    """Measure new and returning guests on SQLite."""
    seed = bench.ours.usual
    with bench.ours.serve_copy() as node, bench.baseline.serve_copy() as old:
        loads = {
            f"{OURS}, {NEW}": guests.new(node),
            f"{BASELINE}, {NEW}": guests.new(old),
            f"{OURS}, {RETURNING}": guests.returning(seed, node),
            f"{BASELINE}, {RETURNING}": guests.returning(seed, old),
        }
        if bench.with_peers:
            loads[BetterAuth.name] = bench.peer(BetterAuth).guests()
        outcomes = side_by_side(bench, loads)
    rows = []
    for kind in (NEW, RETURNING):
        ours, theirs = outcomes[f"{OURS}, {kind}"], outcomes[f"{BASELINE}, {kind}"]
        share = ours.p99_ms / theirs.p99_ms
        slowest = f"{figure(ours.p99_ms)} ms, {figure(share)} × that of {BASELINE}"
        rows += [
            multiple(kind.capitalize(), ours.per_second, theirs.per_second, BASELINE, 5),
            Row(f"{kind.capitalize()}: p99", slowest, "under a third", share < 1 / 3),
        ]
    if bench.with_peers:
        ours, theirs = outcomes[f"{OURS}, {NEW}"], outcomes[BetterAuth.name]
        rows.append(multiple(NEW.capitalize(), ours.per_second, theirs.per_second, BetterAuth.name))
    return Findings(rows, medians("guest sign-ins", outcomes))


def rush_postgres(bench: Bench) -> Findings:
    """Measure returning guests on PostgreSQL."""
    seed = bench.ours.usual
    with bench.ours.serve_on_postgres() as node, bench.baseline.serve_on_postgres() as old:
        outcomes = side_by_side(bench, {OURS: guests.returning(seed, node), BASELINE: guests.returning(seed, old)})
    row = multiple(
        "Returning guest on PostgreSQL", outcomes[OURS].per_second, outcomes[BASELINE].per_second, BASELINE, 2
    )
    return Findings([row], medians("returning guests on PostgreSQL", outcomes))


def side_by_side(bench: Bench, loads: Mapping[str, Load]) -> dict[str, Outcome]:
    """Run the loads in turn, each with the connections of a rush."""
    subjects = {name: partial(load.round, RUSH_CONNECTIONS) for name, load in loads.items()}
    return race(subjects, bench.rounds, bench.seconds)


def medians(what: str, outcomes: Mapping[str, Outcome]) -> dict[str, dict[str, float]]:
    """Give the rates and the p99s, for the chart."""
    return {
        f"Rate of {what}, a second (more is better)": {name: one.per_second for name, one in outcomes.items()},
        f"p99 of {what}, ms (less is better)": {name: one.p99_ms for name, one in outcomes.items()},
    }
