"""Session checks and logins a second, and what a flood of logins does to the checks."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from time import sleep

from benches.bench import OURS, RIVAL, Bench
from benches.findings import Findings, Row, figure
from benches.load import CHECK_CONNECTIONS, LOGIN_CONNECTIONS, Load, interleave
from benches.rig.client import get
from benches.rig.node import LIVE, ME, me
from benches.rig.process import run
from benches.seeds import USER_MARKER

ACCOUNTS_TO_A_LOGIN = 200
FLOOD_CHECK_CONNECTIONS = 4
BARE = f"{OURS} /health/live"
TOKEN = f"{OURS} me, session token"
COOKIE = f"{OURS} me, cookie"
JWT = f"{OURS} me, access token"
DASHBOARD = f"{OURS} /dashboard"
POSTGRES = f"{OURS} me, PostgreSQL"
CORES = "Argon2id alone, all cores"


def checks(bench: Bench) -> Findings:
    """Measure every way of asking who is signed in."""
    seed = bench.usual
    with bench.serve_on_postgres() as on_postgres, bench.serve(seed) as node:
        load = partial(Load, node.process, node.port)
        # Only the server can make these, so each takes a login.
        names = seed.names(max(1, bench.accounts // ACCOUNTS_TO_A_LOGIN))
        with ThreadPoolExecutor(4) as pool:
            cookies = list(pool.map(node.cookie, names))
            access_tokens = list(pool.map(node.access_token, names))
        loads = {
            BARE: load([get(LIVE)], "{"),
            TOKEN: seed.checks(node),
            COOKIE: load([get(ME, cookie) for cookie in cookies], USER_MARKER),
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
        ratio = rates[subject] / rates[other]
        name = "`/health/live`" if other == BARE else other
        result = f"{figure(rates[subject])}/s, {figure(ratio)} × {name}"
        if target is None:
            return Row(measure, result)
        return Row(measure, result, f"{target:g} ×", ratio >= target)

    rows = [
        against("`me` by session token", TOKEN, RIVAL, 10),
        against("`me` by session token", TOKEN, BARE, 0.5),
        against("`me` by cookie", COOKIE, RIVAL, 10),
        against("`me` by cookie", COOKIE, BARE, 0.5),
        against("`me` by access token", JWT, RIVAL, 5),
        against("Signed-in `/dashboard`", DASHBOARD, RIVAL, 5),
        against("Signed-in `/dashboard`", DASHBOARD, BARE, None),
        against("`me` on PostgreSQL", POSTGRES, RIVAL, 2.5),
    ]
    return Findings(rows, {"Session checks a second (more is better)": rates})


def logins(bench: Bench) -> Findings:
    """Measure logins against the bare hash."""
    program = bench.hash_rate_program()
    # A login is so slow that a short round would lose much of its work in flight.
    seconds = bench.seconds + 1
    with bench.serve(bench.usual) as node:
        loads = {OURS: bench.usual.logins(node), **{peer.name: peer.logins() for peer in bench.peers}}
        loads[OURS].rate(LOGIN_CONNECTIONS, 1)
        rates = interleave(
            {
                CORES: lambda: float(run([program, str(seconds)], bench.cache, {})),
                **{name: partial(loads[name].rate, LOGIN_CONNECTIONS, seconds) for name in loads},
            },
            bench.rounds,
        )
    share = rates[OURS] / rates[CORES]
    result = f"{figure(rates[OURS])}/s, {share:.1%} of what the cores can hash"
    row = Row("Logins", result, "85%", share >= 0.85)
    return Findings([row], {"Logins a second (each with its own hash)": rates})


def flood(bench: Bench) -> Findings:
    """Measure the slowest hundredth of session checks while logins take all they can."""

    def p99(flooded: Load, checked: Load) -> float:
        with flooded.flooding(LOGIN_CONNECTIONS):
            sleep(0.5)
            return checked.run(FLOOD_CHECK_CONNECTIONS, bench.seconds + 1).p99_ms

    with bench.serve(bench.usual) as node:
        ours = bench.usual.checks(node)
        ours.rate(CHECK_CONNECTIONS, 1)
        times = interleave(
            {
                OURS: partial(p99, bench.usual.logins(node), ours),
                **{peer.name: partial(p99, peer.logins(), peer.checks()) for peer in bench.peers},
            },
            bench.rounds,
        )
    row = Row("p99 of `me` in a flood of logins", f"{figure(times[OURS])} ms")
    if RIVAL in times:
        ratio = times[RIVAL] / times[OURS]
        row = Row(row.measure, f"{row.result}, 1/{figure(ratio)} of {RIVAL}'s", "1/50", ratio >= 50)
    return Findings([row], {"p99 of the session check in a flood of logins, ms (less is better)": times})
