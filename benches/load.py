"""Load from wrk, with every answer checked."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from functools import cached_property

from benches import wrk
from benches.rig.client import Request, UnexpectedError
from benches.rig.process import Process

CHECK_CONNECTIONS = 32
LOGIN_CONNECTIONS = 16
RUSH_CONNECTIONS = 64
LONGEST_PASS_SECONDS = 300


@dataclass(frozen=True)
class Outcome:
    """How fast a subject was."""

    per_second: float
    p99_ms: float


@dataclass
class Load:
    """Requests for one server, each of which must get the status and hold the marker.

    Each run goes on where the last one stopped, so that no round finds its rows freshly used.
    """

    server: Process
    port: int
    requests: Sequence[Request]
    marker: str
    status: int = 200
    _sent: int = field(default=0, init=False)

    def run(self, connections: int, seconds: int) -> Outcome:
        """Keep the connections busy for a while, and for longer if that brought no answer at all."""
        for patience in (1, 4, 16):
            with self._wrk("load.lua", connections, seconds * patience) as running:
                report = running.report()
            self._sent += report.answers + connections
            if report.answers:
                return Outcome(report.answers / report.seconds, report.p99_ms)
        raise UnexpectedError(f"{self.requests[0].path} was never answered")

    def round(self, connections: int, seconds: int) -> Outcome:
        """Run, and leave the server idle."""
        outcome = self.run(connections, seconds)
        self.server.settle()
        return outcome

    def rate(self, connections: int, seconds: int) -> float:
        """Give the answers per second, and leave the server idle."""
        return self.round(connections, seconds).per_second

    def once(self, connections: int) -> wrk.Report:
        """Send each request exactly once, keeping the refresh token, else the access token or code, of each."""
        with self._wrk("load_once.lua", connections, LONGEST_PASS_SECONDS) as running:
            running.await_line("all answered")
            return running.stop()

    def overload(self, connections: int, seconds: int) -> wrk.Report:
        """Keep the connections busy, taking a 503 with Retry-After for an answer too."""
        with self._wrk("load_overload.lua", connections, seconds) as running:
            return running.report()

    @contextmanager
    def flooding(self, connections: int) -> Iterator[None]:
        """Keep the connections busy until the block ends, and leave the server idle."""
        with self._wrk("load.lua", connections, 3600) as running:
            yield
            self._sent += running.stop().answers + connections
        self.server.settle()

    @cached_property
    def _wires(self) -> list[str]:
        return [request.wire(self.port) for request in self.requests]

    def _wrk(self, script: str, connections: int, seconds: int) -> AbstractContextManager[wrk.Run]:
        first = self._sent % len(self._wires)
        wires = self._wires[first:] + self._wires[:first]
        return wrk.start(
            script, self.port, wires, status=self.status, marker=self.marker, connections=connections, seconds=seconds
        )
