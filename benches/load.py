"""Load from wrk, with every answer checked."""

import signal
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from benches.rig.client import Request, UnexpectedError, require
from benches.rig.process import Process

SCRIPT = Path(__file__).with_name("load.lua")
CHECK_CONNECTIONS = 32
LOGIN_CONNECTIONS = 16


@dataclass(frozen=True)
class Outcome:
    """What one run of wrk saw."""

    per_second: float
    p99_ms: float


@dataclass(frozen=True)
class Load:
    """Requests for one server, each of which must get a 200 that holds the marker."""

    server: Process
    port: int
    requests: Sequence[Request]
    marker: str

    def run(self, connections: int, seconds: int) -> Outcome:
        """Keep the connections busy for a while, and for longer if that brought no answer at all."""
        for patience in (1, 4, 16):
            with self._wrk(connections, seconds * patience) as wrk:
                outcome = self._outcome(wrk)
            if outcome.per_second:
                return outcome
        raise UnexpectedError(f"{self.requests[0].path} was never answered")

    def rate(self, connections: int, seconds: int) -> float:
        """Give the answers per second, and leave the server idle."""
        outcome = self.run(connections, seconds)
        self.server.settle()
        return outcome.per_second

    @contextmanager
    def flooding(self, connections: int) -> Iterator[None]:
        """Keep the connections busy until the block ends, and leave the server idle."""
        with self._wrk(connections, 3600) as wrk:
            yield
            wrk.send_signal(signal.SIGINT)
            self._outcome(wrk)
        self.server.settle()

    @contextmanager
    def _wrk(self, connections: int, seconds: int) -> Iterator["subprocess.Popen[str]"]:
        with tempfile.NamedTemporaryFile("w", newline="") as file:
            file.writelines(f"{request.wire(self.port)}\0" for request in self.requests)
            file.flush()
            command = ["wrk", "-t1", f"-c{connections}", f"-d{seconds}", "--timeout=30"]
            command += [f"-s{SCRIPT}", f"http://127.0.0.1:{self.port}", file.name, self.marker]
            with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, errors="replace") as wrk:
                try:
                    yield wrk
                finally:
                    wrk.kill()

    def _outcome(self, wrk: "subprocess.Popen[str]") -> Outcome:
        output = wrk.communicate()[0]
        require("result\t" in output, f"wrk failed: {output}")
        answers, micros, p99, failed, example = output.split("result\t")[1].split("\t")
        path = self.requests[0].path
        require(failed == "0", f"{failed} requests for {path} failed: {example.strip() or output}")
        return Outcome(int(answers) / int(micros) * 1e6, int(p99) / 1000)


def interleave(subjects: Mapping[str, Callable[[], float]], rounds: int) -> dict[str, float]:
    """Measure each subject once a round, and give their medians.

    Every other round runs backwards, so that a drift in the machine's speed favours nobody.
    """
    samples: dict[str, list[float]] = {name: [] for name in subjects}
    for number in range(rounds):
        for name in reversed(samples) if number % 2 else samples:
            samples[name].append(subjects[name]())
    for name, values in samples.items():
        print(f"  {name}: {'  '.join(f'{value:,.1f}' for value in values)}", flush=True)
    return {name: median(values) for name, values in samples.items()}
