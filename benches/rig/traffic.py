"""A trickle of requests that goes on while something else happens."""

import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import cycle

from benches.rig.client import Answer, Request


@contextmanager
def trickle(port: int, requests: Sequence[Request], pause: float) -> Iterator[list[Answer]]:
    """Send one request after another until the block ends, gathering the answers.

    A request that gets no answer at all fails the block.
    """
    answers: list[Answer] = []
    done = threading.Event()

    def send() -> None:
        for request in cycle(requests):
            answers.append(request.send(port))
            if done.wait(pause):
                return

    with ThreadPoolExecutor(1) as pool:
        sending = pool.submit(send)
        try:
            yield answers
        finally:
            done.set()
        sending.result()
