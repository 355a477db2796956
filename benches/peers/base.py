"""What the benchmark needs from every peer."""

import shutil
from abc import ABC, abstractmethod
from pathlib import Path
from typing import Self

from benches.load import Load
from benches.rig.client import Answer, Request, get, require
from benches.rig.process import Process, free_port

EMAIL = "pilot@example.org"


class Peer(ABC):
    """A peer with one account and one session, which is its best case."""

    name: str
    settings: str
    health: str
    process: Process
    who_am_i: Request
    login: Request

    def __init__(self, cache: Path) -> None:
        """Prepare it; `with` installs it if need be and makes it serve."""
        self.home = cache / self.name.lower()
        self.data = self.home / "data"
        self.port = free_port()

    @abstractmethod
    def install(self) -> None:
        """Put its programs in `home`."""

    @abstractmethod
    def migrate(self) -> None:
        """Make its database in `data`."""

    @abstractmethod
    def launch(self) -> Process:
        """Start it without waiting for it."""

    @abstractmethod
    def enrol(self) -> None:
        """Make the account and sign in, setting `login` and `who_am_i`."""

    def __enter__(self) -> Self:
        self.install()
        shutil.rmtree(self.data, ignore_errors=True)
        self.data.mkdir()
        self.migrate()
        self.start()
        try:
            self.enrol()
            self.send(self.who_am_i).expect(200, containing=EMAIL)
            stranger = self.send(get(self.who_am_i.path))
            require(EMAIL not in stranger.text, f"{self.name} shows the account to a stranger")
        except BaseException:
            self.process.stop()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.process.stop()

    def start(self) -> float:
        """Start it, and give the seconds until it answered."""
        self.process = self.launch()
        return self.process.await_answer(self.port, self.health)

    def send(self, request: Request) -> Answer:
        """Send it a request."""
        return request.send(self.port)

    def checks(self) -> Load:
        """Give its session check as a load."""
        return Load(self.process, self.port, [self.who_am_i], EMAIL)

    def logins(self) -> Load:
        """Give its login as a load."""
        return Load(self.process, self.port, [self.login], EMAIL)
