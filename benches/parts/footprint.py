"""Memory, and the time to start."""

import os
import resource
from functools import partial
from pathlib import Path

from benches import guests
from benches.bench import OURS, RIVAL, Bench
from benches.findings import Findings, Row, figure
from benches.load import Load
from benches.peers.base import Peer
from benches.rig.client import at_once, require
from benches.rig.node import Node, login
from benches.rounds import interleave
from benches.seeds import LOGINS, USER_MARKER

FLOODS = (1_000, 3_000)
FLOOD_SECONDS = 5
GUESTS_TO_A_LOGIN = 9


def memory(bench: Bench) -> Findings:
    """Measure resident memory after a start, and its peak under a crowd of logins and in a flood of sign-ins."""

    def after_start(server: Node | Peer) -> float:
        _restart(server)
        return server.process.resident_mib()

    _evict(bench.binary)
    with bench.ours.serve(bench.ours.usual) as node:
        sizes = interleave(
            {name: partial(after_start, server) for name, server in _servers(bench, node).items()},
            bench.rounds,
        )
        ours = sizes[OURS]
        rows = [Row("Memory after start", f"{figure(ours)} MiB", "under 25 MiB", ours < 25)]
        rows += [_crowd(bench, node, size) for size in (200, 500)]
    rows += [_flood(bench, connections) for connections in FLOODS]
    return Findings(rows, {"Memory after start, MiB (less is better)": sizes})


def _evict(program: Path) -> None:
    """Have it read from disk, as after a boot. A file that was just written is cached, and mapped, in larger pieces."""
    with program.open("rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def start(bench: Bench) -> Findings:
    """Measure the time from starting the program on existing data to its first 200."""
    with bench.ours.serve(bench.ours.usual) as node:
        times = interleave(
            {name: partial(_restart, server) for name, server in _servers(bench, node).items()},
            bench.rounds,
        )
    row = Row("Start to first answer", f"{figure(times[OURS])} ms")
    if RIVAL in times:
        ratio = times[OURS] / times[RIVAL]
        row = Row(row.measure, f"{row.result}, {figure(ratio)} × {RIVAL}'s", "at most 1 ×", ratio <= 1)
    return Findings([row], {"Start to first answer, ms (less is better)": times})


def _servers(bench: Bench, node: Node) -> dict[str, Node | Peer]:
    return {OURS: node, **{peer.name: peer for peer in bench.peers}}


def _restart(server: Node | Peer) -> float:
    server.process.stop()
    seconds = server.start()
    server.process.settle()
    return seconds * 1000


def _crowd(bench: Bench, node: Node, size: int) -> Row:
    _restart(node)
    answers = at_once([(login(name), node.port) for name in bench.ours.usual.names(size)])
    peak = node.process.peak_mib()
    refused = [answer for answer in answers if answer.expect(200, 503).status == 503]
    require(all("Retry-After" in one.headers for one in refused), "a 503 had no Retry-After")
    served = f"{len(refused)} told to retry" if refused else "all served"
    measure = f"Peak memory, {len(answers)} logins at once"
    return Row(measure, f"{figure(peak)} MiB, {served}", "under 120 MiB", peak < 120)


def _flood(bench: Bench, connections: int) -> Row:
    # wrk and the server inherit the limit.
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    require(most > connections + 500, f"a process may open only {most} files: raise `ulimit -Hn`")
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    seed = bench.ours.usual
    with bench.ours.serve_copy() as node:
        sign_ins, names = guests.returning(seed, node, token_format="jwt").requests, seed.names(LOGINS)
        mixed = []
        for turn, first in enumerate(range(0, len(sign_ins), GUESTS_TO_A_LOGIN)):
            mixed += [*sign_ins[first : first + GUESTS_TO_A_LOGIN], login(names[turn % len(names)])]
        # The first signature makes the keys.
        node.send(mixed[0]).expect(200)
        report = Load(node.process, node.port, mixed, USER_MARKER).overload(connections, FLOOD_SECONDS)
        peak = node.process.peak_mib()
    served = report.answers - report.refused
    require(served, "nobody was served in the flood")
    result = f"{figure(peak)} MiB; {served:,} served, {report.refused:,} told to retry"
    return Row(f"Peak memory, {connections:,} connections signing in", result, "under 120 MiB", peak < 120)
