"""What an app asks for: discovery, a code, the tokens for it, and `userinfo`."""

import json
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import cycle, islice
from urllib.parse import urlencode

from benches.bench import Bench
from benches.findings import Findings, Row, figure, multiple
from benches.load import CHECK_CONNECTIONS, RUSH_CONNECTIONS, Load, Outcome
from benches.parts.speed import ACCOUNTS_TO_A_LOGIN
from benches.rig.client import Request, bearer, get, require
from benches.rig.node import Node
from benches.rounds import race
from benches.seeds import TOKENS, USER_MARKER

CALLBACK = "https://forum.example.org/callback"
# A round is of so many requests for each of its seconds, since a code works only once.
CODES_A_SECOND = 3000
AUTHORIZE, GRANT, DISCOVERY = "Authorization of a signed-in player", "Authorization-code grant", "Discovery"
USERINFO, ME = "`userinfo`", "`me` by session token"


@dataclass(frozen=True)
class App:
    """A first-party app, and the browsers of its players."""

    node: Node
    credentials: Mapping[str, str]
    cookies: Sequence[Mapping[str, str]]

    def authorize(self, count: int) -> tuple[Outcome, list[str]]:
        """Send the browsers to sign in, and give the codes."""
        asked = {"response_type": "code", "redirect_uri": CALLBACK, "scope": "openid profile email game"}
        path = f"/oauth/authorize?{urlencode({**asked, 'client_id': self.credentials['client_id']})}"
        return self._each_once([get(path, cookie) for cookie in islice(cycle(self.cookies), count)], "", 303)

    def grant(self, count: int) -> tuple[Outcome, list[str]]:
        """Trade new codes, and give the access tokens. Getting the codes is not timed."""
        fields = {"grant_type": "authorization_code", "redirect_uri": CALLBACK, **self.credentials}
        form = {"Content-Type": "application/x-www-form-urlencoded"}
        bodies = (urlencode({**fields, "code": code}) for code in self.authorize(count)[1])
        return self._each_once([Request("POST", "/oauth/token", form, body) for body in bodies], '"id_token":"ey', 200)

    def _each_once(self, requests: list[Request], marker: str, status: int) -> tuple[Outcome, list[str]]:
        report = Load(self.node.process, self.node.port, requests, marker, status).once(RUSH_CONNECTIONS)
        require(len(report.kept) == len(requests), f"{len(requests)} requests gave {len(report.kept)} codes or tokens")
        self.node.process.settle()
        return Outcome(report.answers / report.seconds, report.p99_ms), report.kept


def apps(bench: Bench) -> Findings:
    """Measure each, and `userinfo` beside `me`."""
    seed = bench.ours.usual
    with bench.ours.serve_copy() as node:
        added = node.command("client", "add", "forum", "--first-party", "--redirect-uri", CALLBACK, "--json")
        with ThreadPoolExecutor(4) as pool:
            cookies = list(pool.map(node.cookie, seed.names(max(1, bench.accounts // ACCOUNTS_TO_A_LOGIN))))
        app, load = App(node, json.loads(added), cookies), partial(Load, node.process, node.port)
        reads = {
            ME: seed.checks(node),
            USERINFO: load([get("/oauth/userinfo", bearer(token)) for token in app.grant(TOKENS)[1]], USER_MARKER),
            DISCOVERY: load([get("/.well-known/openid-configuration")], '"issuer"'),
        }
        writes = {
            AUTHORIZE: lambda seconds: app.authorize(seconds * CODES_A_SECOND)[0],
            GRANT: lambda seconds: app.grant(seconds * CODES_A_SECOND)[0],
        }
        # Apart, so that the reads do not start on what a flood of writes has left.
        subjects = {name: partial(reads[name].round, CHECK_CONNECTIONS) for name in reads}
        outcomes = race(subjects, bench.rounds, bench.seconds) | race(writes, bench.rounds, bench.seconds)
    rates = {name: outcome.per_second for name, outcome in outcomes.items()}
    rows = [multiple(USERINFO, rates[USERINFO], rates[ME], ME, 0.7)]
    return Findings(rows + [Row(name, f"{figure(rates[name])}/s") for name in (AUTHORIZE, GRANT, DISCOVERY)])
