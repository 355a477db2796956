"""A TCP relay in front of PostgreSQL, whose connections can fall silent without closing."""

import socket
import threading
from contextlib import suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer


class Relay(ThreadingTCPServer):
    """Passes bytes on. A silent connection passes nothing, and neither end learns that the other has left."""

    daemon_threads = True

    def __init__(self, target: int) -> None:
        """Listen on a free port."""
        super().__init__(("127.0.0.1", 0), _Link)
        self.target = target
        self.url = f"postgres://gwar@127.0.0.1:{self.server_address[1]}/postgres"
        self.links: list[_Link] = []
        self.closed = threading.Event()
        self.held_commits = 0
        self._mark: bytes | None = None
        self._passes_commit = False
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def silence_open_connections(self) -> None:
        """Silence those there are, as a failover does. New ones work."""
        for link in self.links:
            link.silent = True

    def silence_at_commit(self, mark: str | None, *, passing_it: bool = False) -> None:
        """From now on, silence each connection that sends this text, just before its COMMIT or else just after."""
        self._passes_commit = passing_it
        self._mark = mark.encode() if mark else None

    def watch(self, link: "_Link", data: bytes) -> bool:
        """Look at what a node sends, and tell whether to pass it on."""
        link.marked |= self._mark is not None and self._mark in data
        if link.marked and not link.silent and b"COMMIT" in data:
            link.silent = True
            self.held_commits += 1
            return self._passes_commit
        return not link.silent

    def server_close(self) -> None:
        """Stop serving, and let go of the silent connections."""
        self.closed.set()
        self.shutdown()
        super().server_close()


class _Link(BaseRequestHandler):
    server: Relay
    silent = False
    marked = False

    def handle(self) -> None:
        self.server.links.append(self)
        with socket.create_connection(("127.0.0.1", self.server.target)) as database:
            threading.Thread(target=self._pump, args=(database, self.request), daemon=True).start()
            self._pump(self.request, database)
            if self.silent:
                self.server.closed.wait()

    def _pump(self, source: socket.socket, sink: socket.socket) -> None:
        with suppress(OSError):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while data := source.recv(65536):
                passes = self.server.watch(self, data) if source is self.request else not self.silent
                if passes:
                    sink.sendall(data)
        if not self.silent:
            with suppress(OSError):
                sink.shutdown(socket.SHUT_RDWR)
