"""A Redis, a mail server and a webhook endpoint that can be made to hang, and a PgBouncer."""

import json
import shutil
import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import StreamRequestHandler, ThreadingTCPServer

from benches.rig.client import eventually, require
from benches.rig.postgres import USER, Postgres
from benches.rig.process import Process, free_port


class Redis(Process):
    """A real Redis on a free port."""

    def __init__(self, folder: Path) -> None:
        """Start it and wait until it listens."""
        require(shutil.which("redis-server"), "Redis is needed: found no redis-server on PATH")
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}"
        options = ["--port", str(self.port), "--bind", "127.0.0.1", "--save", ""]
        super().__init__(["redis-server", *options], folder / "redis.log", {})
        eventually("Redis listens", lambda: _listens(self.port))

    @contextmanager
    def hanging(self) -> Iterator[None]:
        """Freeze it: connections stay open and new ones are taken, but nothing answers."""
        self.signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.signal(signal.SIGCONT)


class PgBouncer(Process):
    """A real PgBouncer on a free port, with its default settings but for the mode."""

    def __init__(self, postgres: Postgres, mode: str) -> None:
        """Start it and wait until it listens."""
        program = shutil.which("pgbouncer") or shutil.which("/usr/sbin/pgbouncer")
        require(program, "PgBouncer is needed: found no pgbouncer on PATH or in /usr/sbin")
        port = free_port()
        self.url = f"postgres://gwar@127.0.0.1:{port}/postgres"
        (postgres.folder / "users.txt").write_text('"gwar" ""\n')
        (postgres.folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={postgres.port}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            f"auth_type = trust\nauth_file = users.txt\npool_mode = {mode}\n"
        )
        as_user = ["--user", USER] if USER else []
        super().__init__([str(program), *as_user, "pgbouncer.ini"], postgres.folder / "pgbouncer.log", {})
        eventually("PgBouncer listens", lambda: _listens(port))


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class MailServer(ThreadingTCPServer):
    """Enough SMTP to take mail. Until `working` is set, it takes connections and says nothing."""

    daemon_threads = True

    def __init__(self) -> None:
        """Listen on a free port."""
        super().__init__(("127.0.0.1", 0), _Conversation)
        self.port = self.server_address[1]
        self.working = threading.Event()
        self.kept_waiting: list[socket.socket] = []
        self.recipients: list[str] = []
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def drop_waiting(self) -> None:
        """Close the connections that were kept waiting, as a restart of the mail server would."""
        for connection in self.kept_waiting:
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)

    def server_close(self) -> None:
        """Stop serving."""
        self.shutdown()
        super().server_close()


class _Conversation(StreamRequestHandler):
    server: MailServer

    def handle(self) -> None:
        with suppress(OSError):
            if self.server.working.is_set():
                self._take_mail()
            else:
                self.server.kept_waiting.append(self.connection)
                self.rfile.read()

    def _take_mail(self) -> None:
        self.wfile.write(b"220 ready\r\n")
        recipient = ""
        for line in self.rfile:
            verb = line[:4].upper()
            if verb == b"RCPT":
                recipient = line.decode().partition("<")[2].partition(">")[0]
            elif verb == b"DATA":
                self.wfile.write(b"354 go on\r\n")
                if b".\r\n" in self.rfile:
                    self.server.recipients.append(recipient)
            self.wfile.write(b"221 bye\r\n" if verb == b"QUIT" else b"250 ok\r\n")


class Endpoint(ThreadingHTTPServer):
    """Takes webhooks. The first is left unanswered until its sender has gone, and does not count as received."""

    def __init__(self) -> None:
        """Listen on a free port."""
        super().__init__(("127.0.0.1", 0), _Delivery)
        self.url = f"http://127.0.0.1:{self.server_address[1]}/"
        self.holding = threading.Event()
        self.received: list[str] = []
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def server_close(self) -> None:
        """Stop serving."""
        self.shutdown()
        super().server_close()


class _Delivery(BaseHTTPRequestHandler):
    server: Endpoint

    def handle(self) -> None:
        # A sender that is killed leaves half a request.
        with suppress(OSError, json.JSONDecodeError):
            super().handle()

    def do_POST(self) -> None:
        event = json.loads(self.rfile.read(int(self.headers.get("Content-Length", 0))))
        if self.server.holding.is_set():
            self.server.received.append(event["id"])
            self.send_response_only(204)
            self.end_headers()
        else:
            self.server.holding.set()
            self.rfile.read()
