"""No answer leaves before its write is on the disk. kill -9 cannot show that, since the page cache outlives it."""

import base64
import hashlib
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from math import inf

from benches.rig.client import UnexpectedError, require
from benches.rig.node import DATABASE
from tests.faults.stage import BUSY_SITE, Stage
from tests.faults.stories import CAST, Kind, Story, Write, tally
from tests.faults.strace import SENDS, SYNCS, Call, TracedNode

# A frame of the write-ahead log is a header and a page, which SQLite writes one after the other.
FRAME_HEADER = 24
SIZE_AFTER_COMMIT = slice(4, 8)
SMALLEST_PAGE = 512
REQUEST_ID = re.compile(rb"\r\nx-request-id: ([\w-]+)", re.IGNORECASE)


@dataclass(frozen=True)
class Commit:
    """The pages of one transaction, and the line at which its commit frame had been written."""

    pages: bytes
    written: float


@dataclass(frozen=True)
class Window:
    """The lines between which a request needs a sync: its commit was written, and its answer began."""

    write: Write
    opens: float
    closes: float


def before_answers(stage: Stage) -> str:
    """On SQLite, each answer waits for a sync that began after its own commit was written."""
    with TracedNode(stage.binary, stage.folder / "node", BUSY_SITE) as node:
        writes = _play(node, 2 if stage.short else 10)
    calls = node.calls()
    on_the_log = [call for call in calls if call.file.endswith(f"/{DATABASE}-wal")]
    syncs = [call for call in on_the_log if call.name in SYNCS]
    commits, answers = _commits(on_the_log), _answers(calls)
    windows = [Window(write, _committed(write, commits), answers[write.request_id]) for write in writes]

    early = _unsynced(windows, syncs)
    require(not early, f"{len(early)} of {len(windows)} answers left before their sync, such as {early[:3]}")
    for fault, spoiled in _spoil(syncs, windows).items():
        require(_unsynced(windows, spoiled), f"the check passes a trace whose syncs {fault}")
    most = max(Counter(window.opens for window in windows).values())
    return f"{len(windows)} answers, {len(syncs)} syncs, up to {most} answers for one commit; {tally(writes)}"


def _play(node: TracedNode, turns: int) -> list[Write]:
    def client(number: int, role: type[Story]) -> list[Write]:
        stories = [role(f"pilot-{number}-{turn}") for turn in range(turns)]
        for story in stories:
            story.play(node)
        return [write for story in stories for write in story.acknowledged]

    with ThreadPoolExecutor(len(CAST)) as pool:
        return [write for writes in pool.map(client, range(len(CAST)), CAST) for write in writes]


def _commits(on_the_log: list[Call]) -> list[Commit]:
    commits: list[Commit] = []
    pages: list[bytes] = []
    is_last = False
    for call in on_the_log:
        if call.name == "pwrite64":
            require(call.result == len(call.data), f"line {call.ended + 1} of the trace is not a whole write")
            if len(call.data) == FRAME_HEADER:
                is_last = any(call.data[SIZE_AFTER_COMMIT])
            elif len(call.data) >= SMALLEST_PAGE:
                pages.append(call.data)
                if is_last:
                    commits.append(Commit(b"".join(pages), call.ended))
                    pages, is_last = [], False
    return commits


def _answers(calls: list[Call]) -> dict[str, float]:
    """Give, by request id, the line of the first attempt to send its answer."""
    began: dict[str, float] = {}
    for call in calls:
        if call.name in SENDS and call.data.startswith(b"HTTP/") and (found := REQUEST_ID.search(call.data)):
            began.setdefault(found[1].decode(), call.began)
    return began


def _committed(write: Write, commits: list[Commit]) -> float:
    """Give the line by which both the request's audit event and its token's hash had been committed."""
    lines = []
    if write.kind != Kind.REFRESH:
        lines.append(_first_with(commits, f"the event of {write.agent}", write.agent.encode()))
    if write.token:
        digest = hashlib.sha256(write.token.encode()).digest()
        as_text = base64.urlsafe_b64encode(digest).rstrip(b"=")
        lines.append(_first_with(commits, f"the token of {write.agent}", digest, as_text))
    return max(lines)


def _first_with(commits: list[Commit], what: str, *spellings: bytes) -> float:
    for commit in commits:
        if any(spelling in commit.pages for spelling in spellings):
            return commit.written
    raise UnexpectedError(f"{what} was acknowledged, and is in no commit")


def _unsynced(windows: list[Window], syncs: list[Call]) -> list[Window]:
    return [
        window
        for window in windows
        if not any(window.opens < sync.began and sync.ended < window.closes and sync.result == 0 for sync in syncs)
    ]


def _spoil(syncs: list[Call], windows: list[Window]) -> dict[str, list[Call]]:
    """Give the syncs as servers with each of these faults would have made them."""

    def late(sync: Call) -> Call:
        next_answer = min((window.closes for window in windows if window.closes > sync.ended), default=inf)
        return replace(sync, ended=next_answer + 0.5)

    def early(sync: Call) -> Call:
        last_commit = max((window.opens for window in windows if window.opens < sync.began), default=0)
        return replace(sync, began=last_commit - 0.5)

    return {
        "are missing": [],
        "fail": [replace(sync, result=-1) for sync in syncs],
        "end just after the next answer begins": [late(sync) for sync in syncs],
        "begin just before the last commit is written": [early(sync) for sync in syncs],
    }
