"""Many clients that keep a node busy while something else happens."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager


@contextmanager
def repeating(clients: Sequence[Callable[[str], object]]) -> Iterator[None]:
    """Call each client on a thread of its own, at least once and until the block ends, each time with a new name.

    A client that fails, fails the block.
    """
    done = threading.Event()

    def repeat(number: int) -> None:
        turn = 0
        while turn == 0 or not done.is_set():
            turn += 1
            clients[number](f"client-{number}-{turn}")

    with ThreadPoolExecutor(len(clients)) as pool:
        running = [pool.submit(repeat, number) for number in range(len(clients))]
        try:
            yield
        finally:
            done.set()
        for client in running:
            client.result()
