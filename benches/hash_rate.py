"""Builds hash_rate.rs, the ceiling that logins are held against."""

import shutil
import subprocess
import tomllib
from pathlib import Path

SOURCE = Path(__file__).with_suffix(".rs")
ROOT = SOURCE.parents[1]
MANIFEST = """
[workspace]

[package]
name = "hash-rate"
edition = "2024"

[[bin]]
name = "hash-rate"
path = "main.rs"

[dependencies]
argon2 = "{argon2}"

[profile.dev]
opt-level = 3
lto = "thin"
debug = false
debug-assertions = false
overflow-checks = false
incremental = false
codegen-units = 16
"""


def build(folder: Path) -> Path:
    """Build it as a crate of its own, optimised like a release, on the server's locked versions.

    `cargo bench` would compile the whole server a second time.
    """
    folder.mkdir(parents=True, exist_ok=True)
    argon2 = tomllib.loads((ROOT / "Cargo.toml").read_text())["dependencies"]["argon2"]
    (folder / "Cargo.toml").write_text(MANIFEST.format(argon2=argon2))
    shutil.copy(ROOT / "Cargo.lock", folder)
    shutil.copy2(SOURCE, folder / "main.rs")
    subprocess.run(["cargo", "build", "--quiet", "--target-dir=target"], cwd=folder, check=True)
    return folder / "target/debug/hash-rate"
