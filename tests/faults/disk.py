"""The disk under the SQLite file and the log fills up."""

import errno
import resource
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from time import sleep

from benches.rig.client import UnexpectedError, bearer, eventually, get, post
from benches.rig.node import READY, Node, login, me, register
from tests.faults.stage import Player, Stage, becomes_ready, becomes_unready, unavailable


def fills(stage: Stage) -> str:
    """On a full disk writes and `ready` get 503, and sessions go on; with room again, nothing is lost."""
    node = stage.node()
    with _small_disk(node.folder) as mounted, node:
        player = Player(node)
        leaver = node.token(player.name)
        with _no_room(node.folder) if mounted else _no_file_may_grow(node):
            accepted, refused = _sign_up_until_refused(node)
            # A smaller write may still fit. If it is acknowledged, it must hold.
            attempt = node.send(login(player.name))
            logout = node.send(post("/api/v1/auth/logout", {}, bearer(leaver)))
            for answer, good in ((attempt, 200), (logout, 204)):
                if answer.status != good:
                    unavailable(answer)
            becomes_unready(node)
            for _ in range(4):
                sleep(1)
                unavailable(node.send(get(READY)))
            player.is_served(node)

        becomes_ready(node)
        eventually("sign-ups work", lambda: node.send(register(refused)).expect(201, 503).status == 201)
        if attempt.status == 200:
            accepted.append(attempt.json()["token"])
        for restarted in (False, True):
            if restarted:
                node.process.kill()
                node.start()
            player.is_served(node)
            node.token(refused)
            node.send(me(leaver)).expect(401 if logout.status == 204 else 200)
            for token in accepted:
                node.send(me(token)).expect(200)
    return "a full tmpfs" if mounted else "a file-size limit, since mounting is not allowed here"


def _sign_up_until_refused(node: Node) -> tuple[list[str], str]:
    """Use up the room left inside the files. Give the tokens granted and the name refused."""
    tokens: list[str] = []
    for name in (f"latecomer-{number}" for number in range(200)):
        answer = node.send(register(name))
        if answer.status != 201:
            unavailable(answer)
            return tokens, name
        tokens.append(answer.json()["token"])
    raise UnexpectedError("sign-ups went on although the disk is full")


@contextmanager
def _small_disk(folder: Path) -> Iterator[bool]:
    mount = ["mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", str(folder)]
    mounted = subprocess.run(mount, capture_output=True, check=False).returncode == 0
    try:
        yield mounted
    finally:
        if mounted:
            subprocess.run(["umount", folder], check=True)


@contextmanager
def _no_room(folder: Path) -> Iterator[None]:
    ballast = folder / "ballast"
    with ballast.open("wb", buffering=0) as file:
        try:
            while True:
                file.write(bytes(4096))
        except OSError as error:
            if error.errno != errno.ENOSPC:
                raise
    yield
    ballast.unlink()


@contextmanager
def _no_file_may_grow(node: Node) -> Iterator[None]:
    pid = node.process.child.pid
    usual = resource.prlimit(pid, resource.RLIMIT_FSIZE)
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (0, usual[1]))
    yield
    resource.prlimit(pid, resource.RLIMIT_FSIZE, usual)
