"""A PostgreSQL of our own, with its default settings, on a free port."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Self

from benches.rig.client import require
from benches.rig.process import environment, free_port

# PostgreSQL refuses to run as root.
USER = "nobody" if os.geteuid() == 0 else None


def _programs() -> Path:
    on_path = shutil.which("pg_ctl")
    if on_path:
        return Path(on_path).resolve().parent
    debian = list(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"))
    require(debian, "PostgreSQL is needed: found no pg_ctl on PATH or in /usr/lib/postgresql")
    return max(debian, key=lambda program: float(program.parts[-3])).parent


class Postgres:
    """A cluster in a temporary folder: empty, or a copy of one that was saved."""

    def __init__(self, saved: Path | None = None) -> None:
        """Prepare it; `with` makes it serve."""
        self.saved = saved
        self.port = free_port()
        self.url = f"postgres://gwar@127.0.0.1:{self.port}/postgres"
        self.folder = Path(tempfile.mkdtemp(prefix="gwar-postgres-"))
        self.data = self.folder / "data"

    def __enter__(self) -> Self:
        try:
            if self.saved:
                shutil.copytree(self.saved, self.data)
            if USER:
                for path in (self.folder, *self.folder.rglob("*")):
                    shutil.chown(path, USER)
            if not self.saved:
                self._run("initdb", "-U", "gwar", "-A", "trust", "-E", "UTF8", "--no-sync")
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        if (self.data / "postmaster.pid").exists():
            self.stop("immediate")
        shutil.rmtree(self.folder)

    def start(self) -> None:
        """Start it and wait until it takes connections."""
        options = f"-p {self.port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''"
        self._run("pg_ctl", "start", "--wait", "--log=server.log", "-o", options)

    def stop(self, mode: str) -> None:
        """Stop it: `fast` is an orderly stop, `immediate` a crash."""
        self._run("pg_ctl", "stop", "--wait", f"--mode={mode}")

    def save(self, to: Path) -> None:
        """Stop it and keep a copy."""
        self.stop("fast")
        shutil.copytree(self.data, to)

    def query(self, sql: str, url: str | None = None) -> str:
        """Run SQL and give the rows as text. `url` is another way to it, such as a pooler."""
        return self._run("psql", "-XAtq", "-v", "ON_ERROR_STOP=1", url or self.url, text=sql).strip()

    def _run(self, program: str, *arguments: str, text: str = "") -> str:
        done = subprocess.run(
            [_programs() / program, *arguments],
            cwd=self.folder,
            env=environment({"PGDATA": str(self.data)}),
            user=USER,
            input=text,
            capture_output=True,
            text=True,
            check=False,
        )
        require(done.returncode == 0, f"{program} failed: {done.stderr}")
        return done.stdout
