"""Installs each peer once, in a folder of its own."""

import shutil
import subprocess
import sys
from pathlib import Path


def pip(folder: Path, *requirements: str) -> None:
    """Make `folder/venv` hold the requirements."""
    if _installed(folder, requirements):
        return
    _run(folder, sys.executable, "-m", "venv", "--clear", "venv")
    _run(folder, str(folder / "venv/bin/pip"), "install", "--quiet", *requirements)
    _note(folder, requirements)


def npm(folder: Path, *packages: str) -> None:
    """Make `folder/node_modules` hold the packages, with better-sqlite3 compiled."""
    if _installed(folder, packages):
        return
    node = shutil.which("node")
    if node is None:
        raise RuntimeError("better-auth needs Node.js 20 or later on PATH")
    (folder / "package.json").write_text('{"private": true}\n')
    _run(folder, "npm", "install", "--no-audit", "--no-fund", "--ignore-scripts", *packages)
    # Compiling against the headers that came with Node.js needs no further download.
    headers = f"--nodedir={Path(node).resolve().parents[1]}"
    addon = folder / "node_modules/better-sqlite3"
    _run(addon, "npm", "run", "build-release", "--", headers)
    _note(folder, packages)


def _installed(folder: Path, names: tuple[str, ...]) -> bool:
    folder.mkdir(parents=True, exist_ok=True)
    note = folder / "installed"
    if note.exists() and note.read_text() == "\n".join(names):
        return True
    print(f"Installing {', '.join(names)}", file=sys.stderr)
    return False


def _note(folder: Path, names: tuple[str, ...]) -> None:
    (folder / "installed").write_text("\n".join(names))


def _run(folder: Path, *command: str) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(f"{' '.join(command)} failed:\n{done.stderr[-2000:]}")
