"""Session checks and logins a second, and what a flood of sign-ins does to the checks."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from time import sleep

from benches import guests
from benches.bench import BASELINE, OURS, RIVAL, Bench
from benches.ceilings import HASH_RATE
from benches.findings import Findings, Row, figure, multiple
from benches.load import CHECK_CONNECTIONS, LOGIN_CONNECTIONS, RUSH_CONNECTIONS, Load
from benches.rig.client import get
from benches.rig.node import LIVE, ME, me
from benches.rounds import interleave
from benches.seeds import USER_MARKER

ACCOUNTS_TO_A_LOGIN = 200
FLOOD_CHECK_CONNECTIONS = 4
BARE = f"{OURS} /health/live"
TOKEN = f"{OURS} me, session token"
COOKIE = f"{OURS} me, cookie"
JWT = f"{OURS} me, access token"
DASHBOARD = f"{OURS} /dashboard"
POSTGRES = f"{OURS} me, PostgreSQL"
OLD_TOKEN = f"{BASELINE} me, session token"
OLD_COOKIE = f"{BASELINE} me, cookie"
AMONG_GUESTS = f"{OURS}, guests in place of logins"
CORES = "Argon2id alone, all cores"


def checks(bench: Bench) -> Findings:
    """Measure every way of asking who is signed in."""
    seed = bench.ours.usual
    with (
        bench.ours.serve_on_postgres() as on_postgres,
        bench.ours.serve(seed) as node,
        bench.baseline.serve(bench.baseline.usual) as old,
    ):
        load = partial(Load, node.process, node.port)
        # Only the server can make these, so each takes a login.
        names = seed.names(max(1, bench.accounts // ACCOUNTS_TO_A_LOGIN))
        with ThreadPoolExecutor(4) as pool:
            cookies = list(pool.map(node.cookie, names))
            old_cookies = list(pool.map(old.cookie, names))
            access_tokens = list(pool.map(node.access_token, names))
        loads = {
            BARE: load([get(LIVE)], "{"),
            TOKEN: seed.checks(node),
            OLD_TOKEN: seed.checks(old),
            COOKIE: load([get(ME, cookie) for cookie in cookies], USER_MARKER),
            OLD_COOKIE: Load(old.process, old.port, [get(ME, cookie) for cookie in old_cookies], USER_MARKER),
            JWT: load([me(token) for token in access_tokens], USER_MARKER),
            DASHBOARD: load([get("/dashboard", cookie) for cookie in cookies], USER_MARKER),
            POSTGRES: seed.checks(on_postgres),
            **{peer.name: peer.checks() for peer in bench.peers},
        }
        for warming in loads.values():
            warming.rate(CHECK_CONNECTIONS, 1)
        rates = interleave(
            {name: partial(loads[name].rate, CHECK_CONNECTIONS, bench.seconds) for name in loads},
            bench.rounds,
        )

    def against(measure: str, subject: str, other: str, target: float | None) -> Row:
        if other not in rates:
            return Row(measure, f"{figure(rates[subject])}/s")
        name = {BARE: "`/health/live`", OLD_TOKEN: BASELINE, OLD_COOKIE: BASELINE}.get(other, other)
        return multiple(measure, rates[subject], rates[other], name, target)

    rows = [
        against("`me` by session token", TOKEN, RIVAL, 10),
        against("`me` by session token", TOKEN, BARE, 0.5),
        against("`me` by session token", TOKEN, OLD_TOKEN, 1.2),
        against("`me` by cookie", COOKIE, RIVAL, 10),
        against("`me` by cookie", COOKIE, BARE, 0.5),
        against("`me` by cookie", COOKIE, OLD_COOKIE, 1.2),
        against("`me` by access token", JWT, RIVAL, 5),
        against("Signed-in `/dashboard`", DASHBOARD, RIVAL, 5),
        against("Signed-in `/dashboard`", DASHBOARD, BARE, None),
        against("`me` on PostgreSQL", POSTGRES, RIVAL, 2.5),
    ]
    return Findings(rows, {"Session checks a second (more is better)": rates})


def logins(bench: Bench) -> Findings:
    """Measure logins against the bare hash."""
    ceiling = bench.ceiling(HASH_RATE)
    # A login is so slow that a short round would lose much of its work in flight.
    seconds = bench.seconds + 1
    with bench.ours.serve(bench.ours.usual) as node:
        loads = {OURS: bench.ours.usual.logins(node), **{peer.name: peer.logins() for peer in bench.peers}}
        loads[OURS].rate(LOGIN_CONNECTIONS, 1)
        rates = interleave(
            {
                CORES: partial(ceiling, seconds),
                **{name: partial(loads[name].rate, LOGIN_CONNECTIONS, seconds) for name in loads},
            },
            bench.rounds,
        )
    share = rates[OURS] / rates[CORES]
    result = f"{figure(rates[OURS])}/s, {share:.1%} of what the cores can hash"
    row = Row("Logins", result, "85%", share >= 0.85)
    return Findings([row], {"Logins a second (each with its own hash)": rates})


def flood(bench: Bench) -> Findings:
    """Measure the slowest hundredth of session checks while logins, or returning guests, take all they can."""

    def p99(flooded: Load, checked: Load, connections: int = LOGIN_CONNECTIONS) -> float:
        with flooded.flooding(connections):
            sleep(0.5)
            return checked.run(FLOOD_CHECK_CONNECTIONS, bench.seconds + 1).p99_ms

    seed = bench.ours.usual
    with bench.ours.serve_copy() as node, bench.baseline.serve_copy() as old:
        ours, theirs, returning = seed.checks(node), seed.checks(old), guests.returning(seed, node)
        for warming in (ours, theirs, returning):
            warming.rate(CHECK_CONNECTIONS, 1)
        times = interleave(
            {
                OURS: partial(p99, seed.logins(node), ours),
                AMONG_GUESTS: partial(p99, returning, ours, RUSH_CONNECTIONS),
                BASELINE: partial(p99, seed.logins(old), theirs),
                **{peer.name: partial(p99, peer.logins(), peer.checks()) for peer in bench.peers},
            },
            bench.rounds,
        )
    row = Row("p99 of `me` in a flood of logins", f"{figure(times[OURS])} ms")
    if RIVAL in times:
        ratio = times[RIVAL] / times[OURS]
        row = Row(row.measure, f"{row.result}, 1/{figure(ratio)} of {RIVAL}'s", "1/50", ratio >= 50)
    ratio = times[AMONG_GUESTS] / times[BASELINE]
    result = f"{figure(times[AMONG_GUESTS])} ms, {figure(ratio)} × that of {BASELINE} in a flood of logins"
    among_guests = Row("p99 of `me` in a flood of guest sign-ins", result, "under 2 ×", ratio < 2)
    return Findings([row, among_guests], {"p99 of the session check in a flood of logins, ms (less is better)": times})
