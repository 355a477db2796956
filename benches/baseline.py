"""Builds the release that targets are held against."""

import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NAME = "release 0.1.0"
COMMIT = "5dcbba0"


def build(folder: Path) -> Path:
    """Build it from the repository's history, once, and keep only the binary."""
    binary, source = folder / f"gwar-auth-{COMMIT}", folder / "source"
    if not binary.exists():
        print(f"  building {NAME}", flush=True)
        source.mkdir(parents=True, exist_ok=True)
        archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
        subprocess.run(["tar", "-x"], cwd=source, input=archive, check=True)
        subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir=target"], cwd=source, check=True)
        (source / "target/release/gwar-auth").rename(binary)
        shutil.rmtree(source)
    return binary
