"""Runs wrk with one of the scripts beside this file, and reads what it reports."""

import signal
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from benches.rig.client import require
from benches.rig.process import environment

SCRIPTS = Path(__file__).parent


@dataclass(frozen=True)
class Report:
    """What one run saw. `refused` counts among the answers, and `kept` is the script's own."""

    answers: int
    refused: int
    seconds: float
    p99_ms: float
    kept: list[str]


@dataclass(frozen=True)
class Run:
    """wrk at work."""

    child: "subprocess.Popen[str]"
    what: str

    def report(self) -> Report:
        """Wait for its end. Fail unless every answer was as expected."""
        output = self.child.communicate()[0]
        require("result\t" in output, f"wrk failed: {output}")
        summary, result = output.split("result\t")
        answers, refused, micros, p99, failed, kept, example = result.split("\t")
        require(failed == "0", f"{failed} requests for {self.what} failed: {example.strip() or summary}")
        return Report(int(answers), int(refused), int(micros) / 1e6, int(p99) / 1000, kept.split())

    def stop(self) -> Report:
        """End it early."""
        self.child.send_signal(signal.SIGINT)
        return self.report()

    def await_line(self, line: str) -> None:
        """Wait until the script prints the line. Fail if its time runs out first."""
        printed = []
        for text in self.child.stdout or ():
            if text.strip() == line:
                return
            printed.append(text[:300])
        require(False, f"wrk never got to {line!r} for {self.what}: {''.join(printed)}")


@contextmanager
def start(
    script: str, port: int, texts: Sequence[str], *, status: int, marker: str, connections: int, seconds: int
) -> Iterator[Run]:
    """Hand the texts, the first of which is a request, to the script. Answers must have the status and the marker."""
    with tempfile.NamedTemporaryFile("w", newline="") as file:
        file.write("\0".join(texts))
        file.flush()
        command = ["wrk", "-t1", f"-c{connections}", f"-d{seconds}", "--timeout=30", f"-s{SCRIPTS / script}"]
        command += [f"http://127.0.0.1:{port}", file.name, str(status), marker]
        settings = environment({"LUA_PATH": f"{SCRIPTS}/?.lua"})
        with subprocess.Popen(command, env=settings, stdout=subprocess.PIPE, text=True, errors="replace") as child:
            try:
                yield Run(child, texts[0].split()[1])
            finally:
                child.kill()
