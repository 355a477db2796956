"""What ten times the data does to speed."""

from functools import partial

from benches.bench import Bench
from benches.findings import Findings, Row, figure
from benches.load import CHECK_CONNECTIONS, LOGIN_CONNECTIONS, Load
from benches.rig.client import bearer, get
from benches.rig.node import Node
from benches.rounds import interleave
from benches.seeds import ADMIN, USER_MARKER, Seed

SEARCH = "/api/v1/admin/users?q="
FILTERS = ("admins", "contributors", "guests", "unverified", "banned", "deleted")
VIEWS_OF_A_PAGE = 5


def tenfold(bench: Bench) -> Findings:
    """Measure the same loads on the usual data and on ten times as much."""
    seeds = (bench.ours.usual, bench.tenfold)
    rows, medians = [], {}
    with bench.ours.serve(seeds[0]) as small, bench.ours.serve(seeds[1]) as large:
        for what, make, connections in (
            ("`me`", Seed.checks, CHECK_CONNECTIONS),
            ("login", Seed.logins, LOGIN_CONNECTIONS),
            ("admin search", _searches, 4),
        ):
            loads = {
                f"{what}, {seed.accounts:,} accounts": make(seed, node)
                for seed, node in zip(seeds, (small, large), strict=True)
            }
            rates = interleave(
                {name: partial(load.rate, connections, bench.seconds) for name, load in loads.items()}, bench.rounds
            )
            usual, grown = rates.values()
            slowdown = usual / grown
            result = f"{figure(slowdown)} × the time"
            rows.append(Row(f"Ten times the data: {what}", result, "at most 1.5 ×", slowdown <= 1.5))
            medians.update(rates)
    return Findings(rows, {"Answers a second, by amount of data": medians})


def admin(bench: Bench) -> Findings:
    """Time every admin page and kind of search on ten times the usual data."""
    seed = bench.tenfold
    name = seed.names(2)[1]
    with bench.ours.serve(seed) as node:
        cookie = node.cookie(ADMIN)
        player = node.send(get(SEARCH + name, cookie)).expect(200).json()["users"][0]["id"]
        paths = [
            *(f"/admin{page}" for page in ("", "/users", f"/users/{player}", "/sessions", "/audit")),
            *(f"/admin/users?q={text}" for text in ("p", name, f"mail.{name}@", player)),
            *(f"/admin/users?filter={kind}" for kind in FILTERS),
            *(f"/admin/audit?{query}" for query in ("event=registered", "event=banned", f"user={name}")),
        ]

        def slowest_view(path: str) -> float:
            return max(node.send(get(path, cookie)).expect(200).seconds * 1000 for _ in range(VIEWS_OF_A_PAGE))

        slowest = {path.replace(player, "{id}"): slowest_view(path) for path in paths}
        scan = slowest_view("/admin/users?q=nobody")
    path = max(slowest, key=slowest.__getitem__)
    measure = f"Slowest of {len(paths)} admin pages and searches, {seed.accounts:,} accounts"
    return Findings(
        [
            Row(measure, f"{figure(slowest[path])} ms (`{path}`)", "under 100 ms", slowest[path] < 100),
            Row(f"Search for the middle of a name, {seed.accounts:,} accounts", f"{figure(scan)} ms"),
        ]
    )


def _searches(seed: Seed, node: Node) -> Load:
    """Search by starts of names that a hundred players share, whatever the size."""
    admin = bearer(node.token(ADMIN))
    return Load(node.process, node.port, [get(SEARCH + name[:-2], admin) for name in seed.names(500)], USER_MARKER)
