"""Everything that takes a signature: refreshes, sign-ins for an access token, and tickets."""

import base64
import json
from collections.abc import Callable
from functools import partial

from benches import guests
from benches.bench import BASELINE, OURS, Bench
from benches.ceilings import SIGN_RATE
from benches.findings import Findings, Row, figure, multiple
from benches.load import RUSH_CONNECTIONS, Load, Outcome
from benches.rig.client import bearer, post, require
from benches.rig.node import Node
from benches.rounds import race
from benches.seeds import Seed

RS256, ES256 = "RS256", "ES256"
REFRESH, GUEST, TICKET = "Refresh", "Returning guest with a JWT", "Ticket"
TITLES = {REFRESH: "Refreshes", GUEST: "Returning guests with a JWT", TICKET: "Tickets"}
CORES = "RS256 alone, all cores"


def tokens(bench: Bench) -> Findings:
    """Measure each with both algorithms, beside the baseline, which has only RS256."""
    seed, ceiling = bench.ours.usual, bench.ceiling(SIGN_RATE)
    with (
        bench.ours.serve_copy(_signing_with(RS256)) as rsa,
        bench.ours.serve_copy(_signing_with(ES256)) as curve,
        bench.baseline.serve_copy() as old,
    ):
        servers = {
            f"{OURS}, {RS256}": _loads(seed, rsa, RS256),
            f"{OURS}, {ES256}": _loads(seed, curve, ES256),
            BASELINE: _loads(seed, old, RS256),
        }
        subjects = {f"{kind}: {name}": loads[kind] for kind in TITLES for name, loads in servers.items()}
        subjects[CORES] = lambda seconds: Outcome(ceiling(seconds), 0)
        outcomes = race(subjects, bench.rounds, bench.seconds)
    rates = {kind: {name: outcomes[f"{kind}: {name}"].per_second for name in servers} for kind in TITLES}
    rates[TICKET][CORES] = outcomes[CORES].per_second

    def against_baseline(kind: str, algorithm: str, target: float) -> Row:
        rate = rates[kind][f"{OURS}, {algorithm}"]
        return multiple(f"{kind}, {algorithm}", rate, rates[kind][BASELINE], BASELINE, target)

    tickets = rates[TICKET][f"{OURS}, {RS256}"]
    share = tickets / rates[TICKET][CORES]
    rows = [
        against_baseline(REFRESH, RS256, 2.5),
        against_baseline(REFRESH, ES256, 5),
        against_baseline(GUEST, RS256, 2.5),
        against_baseline(GUEST, ES256, 5),
        Row(f"{TICKET}, {RS256}", f"{figure(tickets)}/s, {share:.1%} of what the cores can sign", "85%", share >= 0.85),
        against_baseline(TICKET, ES256, 10),
    ]
    return Findings(rows, {f"{title} a second (more is better)": rates[kind] for kind, title in TITLES.items()})


def _signing_with(algorithm: str) -> dict[str, str]:
    return {"GWAR_TOKEN_ALGORITHM": algorithm, "GWAR_TICKET_ALGORITHM": algorithm}


def _loads(seed: Seed, node: Node, algorithm: str) -> dict[str, Callable[[int], Outcome]]:
    """Give the node's loads, having seen that it signs with the algorithm. The first signature makes the keys."""
    sign_ins = guests.returning(seed, node, token_format="jwt")
    asked = [post("/api/v1/auth/ticket", {"audience": "arena"}, bearer(token)) for token in seed.tokens().values()]
    for request, field in ((sign_ins.requests[0], "access_token"), (asked[0], "ticket")):
        header = node.send(request).expect(200).json()[field].partition(".")[0]
        used = json.loads(base64.urlsafe_b64decode(f"{header}=="))["alg"]
        require(used == algorithm, f"the {field} was signed with {used}, not {algorithm}")
    return {
        REFRESH: partial(guests.Refreshes(seed, node).round, RUSH_CONNECTIONS),
        GUEST: partial(sign_ins.round, RUSH_CONNECTIONS),
        TICKET: partial(Load(node.process, node.port, asked, '"ticket":"ey').round, RUSH_CONNECTIONS),
    }
