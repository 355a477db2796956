"""A server run as a child process, watched through Linux's /proc."""

import os
import signal
import socket
import subprocess
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from time import perf_counter, sleep
from typing import Self

from benches.rig.client import NO_ANSWER, UnexpectedError, eventually, get, require


def free_port() -> int:
    """Find a loopback port that nothing listens on."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def environment(settings: Mapping[str, str]) -> dict[str, str]:
    """Give a child these settings and none of the caller's."""
    return {"PATH": os.environ["PATH"], **settings}


def run(command: Sequence[str | Path], folder: Path, settings: Mapping[str, str]) -> str:
    """Run a command to its end and give its output."""
    done = subprocess.run(
        command,
        cwd=folder,
        env=environment(settings),
        capture_output=True,
        text=True,
        check=False,
        # Linux shares out the cores by session, so this gives it the same claim on them as a server.
        start_new_session=True,
    )
    require(done.returncode == 0, f"{' '.join(map(str, command))} failed: {done.stderr[-2000:]}")
    return done.stdout


class Process:
    """A child in a process group of its own, with its output in a file."""

    def __init__(self, command: Sequence[str | Path], log: Path, settings: Mapping[str, str]) -> None:
        """Start it in the folder of the log."""
        self.log = log
        self.began = perf_counter()
        with log.open("ab") as output:
            self.child = subprocess.Popen(
                command,
                cwd=log.parent,
                env=environment(settings),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
                # SIGXFSZ stays ignored, so that a file-size limit fails a write as a full disk does.
                restore_signals=False,
            )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: object, _trace: object) -> None:
        if isinstance(error, Exception):
            error.add_note(f"The end of {self.log}:\n{self.last_words()}")
        self.stop()

    def last_words(self) -> str:
        """Give the end of the log."""
        return self.log.read_text(errors="replace")[-2000:]

    def await_answer(self, port: int, path: str) -> float:
        """Wait for the first 200, and give the seconds since the start."""
        while self.child.poll() is None and perf_counter() < self.began + 120:
            with suppress(*NO_ANSWER):
                if get(path).send(port).status == 200:
                    return perf_counter() - self.began
            sleep(0.001)
        self.stop()
        raise UnexpectedError(f"{path} never answered:\n{self.last_words()}")

    def signal(self, number: signal.Signals) -> None:
        """Signal the whole group, if it still runs."""
        if self.child.poll() is None:
            os.killpg(self.child.pid, number)

    def kill(self) -> None:
        """End it without warning."""
        self.signal(signal.SIGKILL)
        self.child.wait()

    def stop(self) -> None:
        """Ask it to end, and insist after a while."""
        self.signal(signal.SIGCONT)
        self.signal(signal.SIGTERM)
        with suppress(subprocess.TimeoutExpired):
            self.child.wait(10)
        self.kill()

    def resident_mib(self) -> float:
        """Give the resident memory now, workers included."""
        return self._status_mib("VmRSS:")

    def peak_mib(self) -> float:
        """Give the most resident memory since the start, workers included."""
        return self._status_mib("VmHWM:")

    def settle(self) -> None:
        """Wait until it has worked off what it was sent, so the next round has the cores."""
        readings = [self._cpu_ticks()]

        def idle() -> bool:
            readings.append(self._cpu_ticks())
            return len(readings) > 2 and readings[-1] - readings[-2] <= 1

        eventually("the server is idle", idle, 60)

    def _family(self) -> list[Path]:
        own = Path(f"/proc/{self.child.pid}")
        workers = (own / "task" / own.name / "children").read_text().split()
        return [own, *(Path("/proc", worker) for worker in workers)]

    def _status_mib(self, field: str) -> float:
        lines = (line for one in self._family() for line in (one / "status").read_text().split("\n"))
        return sum(int(line.split()[1]) for line in lines if line.startswith(field)) / 1024

    def _cpu_ticks(self) -> int:
        stats = ((one / "stat").read_text().rpartition(")")[2].split() for one in self._family())
        return sum(int(fields[11]) + int(fields[12]) for fields in stats)
