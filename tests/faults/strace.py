"""A node that runs under strace, and the system calls by which it wrote, synced and sent."""

import re
import shutil
from dataclasses import dataclass

from benches.rig.client import require
from benches.rig.node import Node
from benches.rig.process import Process

SYNCS = ("fsync", "fdatasync")
SENDS = ("write", "writev", "sendto", "sendmsg")
TRACE = "strace.log"
# Follow threads, name each descriptor's file, and give whole buffers, in hex.
OPTIONS = ("-f", "--seccomp-bpf", "-y", "-xx", "-s", "65536", "-e", f"trace=pwrite64,{','.join(SYNCS + SENDS)}")
UNFINISHED = " <unfinished ...>"
CALL = re.compile(r"(?P<name>\w+)\(\d+<(?P<file>[^>]*)>(?P<arguments>.*)\) += (?P<result>-?\d+)")


@dataclass(frozen=True)
class Call:
    """A system call that returned. `began` and `ended` are lines of the trace.

    strace holds a thread while it logs a call's start or end. So if one call's `ended` is less
    than another's `began`, the first had returned before the kernel saw the second.
    """

    name: str
    file: str
    data: bytes
    result: int
    began: float
    ended: float


class TracedNode(Node):
    """A node whose calls can be read once it has stopped."""

    def launch(self) -> Process:
        """Start it under strace, without waiting for it."""
        require(shutil.which("strace"), "strace is needed: found none on PATH")
        self.process = Process(
            ["strace", *OPTIONS, "-o", TRACE, self.binary], self.folder / "server.log", self.settings
        )
        return self.process

    def calls(self) -> list[Call]:
        """Give the calls of all threads, in the order in which they ended."""
        calls = []
        # A call during which another thread was logged has two lines.
        unfinished: dict[str, tuple[int, str]] = {}
        with (self.folder / TRACE).open() as trace:
            for number, line in enumerate(trace):
                thread, _, text = line.partition(" ")
                began, text = number, text.strip()
                if text.endswith(UNFINISHED):
                    unfinished[thread] = number, text.removesuffix(UNFINISHED)
                    continue
                if text.startswith("<... "):
                    began, start = unfinished.pop(thread)
                    text = start + text.partition(" resumed>")[2]
                if call := CALL.match(text):
                    data = b"".join(map(_unescape, call["arguments"].split('"')[1::2]))
                    file = _unescape(call["file"]).decode()
                    calls.append(Call(call["name"], file, data, int(call["result"]), began, number))
        return calls


def _unescape(text: str) -> bytes:
    return bytes.fromhex(text.replace("\\x", "")) if text.startswith("\\x") else text.encode()
