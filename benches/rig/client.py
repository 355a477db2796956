"""A plain HTTP client for loopback, which follows no redirect and uses no proxy."""

import json
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException, HTTPMessage
from time import perf_counter, sleep
from typing import Any, TypeVar

T = TypeVar("T")
NO_ANSWER = (OSError, HTTPException)


class UnexpectedError(Exception):
    """A server did something other than what it should."""


def require(holds: object, complaint: str) -> None:
    """Fail with the complaint unless the condition holds."""
    if not holds:
        raise UnexpectedError(complaint)


@dataclass(frozen=True)
class Answer:
    """A whole response, and the seconds it took."""

    asked: str
    status: int
    headers: HTTPMessage
    text: str
    seconds: float

    def expect(self, *statuses: int, containing: str = "") -> "Answer":
        """Fail unless the status is one of these and the body holds the text."""
        got = f"{self.asked} answered {self.status} {self.text[:300]!r}"
        require(self.status in statuses, f"{got}, not {' or '.join(map(str, statuses))}")
        require(containing in self.text, f"{got}, without {containing!r}")
        return self

    def json(self) -> dict[str, Any]:
        """Parse the body as a JSON object."""
        return dict(json.loads(self.text))

    def cookie(self, name: str) -> str:
        """Give `name=value` of a cookie that this answer sets."""
        for line in self.headers.get_all("Set-Cookie", []):
            if line.startswith(f"{name}="):
                return line.split(";")[0]
        raise UnexpectedError(f"{self.asked} answered {self.status} and set no cookie {name}")


@dataclass(frozen=True)
class Request:
    """A request that can be sent from here or handed to wrk."""

    method: str
    path: str
    headers: Mapping[str, str]
    body: str = ""

    def send(self, port: int, timeout: float = 60) -> Answer:
        """Send it on a new connection."""
        connection = HTTPConnection("127.0.0.1", port, timeout=timeout)
        began = perf_counter()
        try:
            connection.request(self.method, self.path, self.body or None, dict(self.headers))
            response = connection.getresponse()
            text = response.read().decode(errors="replace")
        finally:
            connection.close()
        asked = f"{self.method} {self.path}"
        return Answer(asked, response.status, response.headers, text, perf_counter() - began)

    def wire(self, port: int) -> str:
        """Spell it as HTTP/1.1."""
        headers = {"Host": f"127.0.0.1:{port}", **self.headers}
        if self.body:
            headers["Content-Length"] = str(len(self.body.encode()))
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        return f"{self.method} {self.path} HTTP/1.1\r\n{lines}\r\n{self.body}"


def get(path: str, headers: Mapping[str, str] | None = None) -> Request:
    """Build a GET."""
    return Request("GET", path, headers or {})


def post(path: str, body: object, headers: Mapping[str, str] | None = None) -> Request:
    """Build a POST of JSON."""
    with_type = {"Content-Type": "application/json", **(headers or {})}
    return Request("POST", path, with_type, json.dumps(body))


def bearer(token: str) -> dict[str, str]:
    """Build the header that carries a token."""
    return {"Authorization": f"Bearer {token}"}


def at_once(sends: Sequence[tuple[Request, int]]) -> list[Answer]:
    """Send each request to its port, all at the same moment."""
    start = threading.Barrier(len(sends))

    def send(request: Request, port: int) -> Answer:
        start.wait()
        return request.send(port, timeout=120)

    with ThreadPoolExecutor(len(sends)) as pool:
        pending = [pool.submit(send, request, port) for request, port in sends]
        return [answer.result() for answer in pending]


def eventually(what: str, probe: Callable[[], T | None], seconds: float = 30) -> T:
    """Probe until the result is truthy, or fail naming what never came about."""
    deadline = perf_counter() + seconds
    while not (found := probe()):
        require(perf_counter() < deadline, f"waited {seconds:g} s in vain until {what}")
        sleep(0.1)
    return found
