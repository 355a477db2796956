"""Whether the server keeps up with recording when sessions were last used."""

import random
import sqlite3
from contextlib import closing
from statistics import median
from time import perf_counter, sleep

from benches.bench import Bench
from benches.credentials import DAY_MS, digest, session_number, session_token
from benches.findings import Findings, Row, figure
from benches.load import CHECK_CONNECTIONS, Load
from benches.rig.node import DATABASE, Node, me
from benches.seeds import TOUCH_MS, USER_MARKER, Seed, now

# A million active sessions, each recorded once in five minutes.
NEEDED = 1_000_000 * 1000 // TOUCH_MS
WAVES = 3
# The server queues 200,000 uses, and drops what comes on top.
LARGEST_WAVE = 150_000
UNRECORDED = "FROM wave CROSS JOIN sessions USING (number) WHERE last_seen_at < :since"


def uses(bench: Bench) -> Findings:
    """Check waves of sessions that are due, each session once, and time each wave until its last use is written."""
    size = min(bench.accounts, LARGEST_WAVE)
    with bench.ours.scratch() as folder:
        seed = bench.ours.usual.copy(folder)
        rows = random.Random(0).sample(sorted(set(range(seed.sessions)) - seed.tokens().keys()), WAVES * size)
        tokens = [(session_number(row, seed.sessions), session_token(row, seed.sessions)) for row in rows]
        _make_due(seed, tokens)
        with bench.ours.serve(seed) as node:
            waves = [_wave(node, dict(tokens[number::WAVES])) for number in range(WAVES)]
    print(f"  recorded a second: {'  '.join(f'{rate:,.1f}' for rate, _ in waves)}", flush=True)
    rate, missing = median(rate for rate, _ in waves), sum(missing for _, missing in waves)
    result = f"{figure(rate)}/s; {f'{missing:,}' if missing else 'none'} of {len(tokens):,} missing"
    target = f"{NEEDED:,}/s, none missing"
    return Findings([Row("Recording sessions' last use", result, target, rate >= NEEDED and not missing)])


def _make_due(seed: Seed, tokens: list[tuple[int, str]]) -> None:
    """Give the sessions these tokens. They slide, as a game's do, so each use also moves the expiry."""
    change = f"UPDATE sessions SET token_hash = ?, sliding = 1, last_seen_at = {now() - DAY_MS} WHERE number = ?"
    with closing(sqlite3.connect(seed.folder / DATABASE)) as database, database:
        database.executemany(change, ((digest(token), number) for number, token in sorted(tokens)))


def _wave(node: Node, tokens: dict[int, str]) -> tuple[float, int]:
    """Give the uses recorded a second, and how many never were."""
    checks = Load(node.process, node.port, [me(token) for token in tokens.values()], USER_MARKER)
    with closing(sqlite3.connect(f"file:{node.folder / DATABASE}?mode=ro", uri=True, isolation_level=None)) as reader:
        reader.execute("CREATE TEMP TABLE wave (number INTEGER PRIMARY KEY)")
        reader.execute("INSERT INTO wave SELECT value FROM json_each(?)", (str(sorted(tokens)),))
        node.process.settle()
        values = {"since": now() - TOUCH_MS, "first": 0}
        asking = checks.once(CHECK_CONNECTIONS).seconds
        began = perf_counter() - asking
        deadline = perf_counter() + 20 + 2 * len(tokens) / NEEDED
        # Each look starts at the first session that was still waiting, so that watching costs the server little.
        waiting = f"SELECT number {UNRECORDED} AND wave.number >= :first ORDER BY wave.number LIMIT 1"
        while (found := reader.execute(waiting, values).fetchall()) and perf_counter() < deadline:
            values["first"] = found[0][0]
            sleep(0.05)
        seconds = perf_counter() - began
        ((missing,),) = reader.execute(f"SELECT count(*) {UNRECORDED}", values).fetchall()
    return (len(tokens) - missing) / seconds, missing
