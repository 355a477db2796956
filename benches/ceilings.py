"""Builds hash_rate.rs and sign_rate.rs, the ceilings that logins and tickets are held against."""

import shutil
import subprocess
import tomllib
from pathlib import Path

SOURCES = Path(__file__).parent
ROOT = SOURCES.parent
HASH_RATE = "hash_rate"
SIGN_RATE = "sign_rate"
MANIFEST = """
[workspace]

[package]
name = "ceilings"
edition = "2024"

[dependencies]
argon2 = "{argon2}"
aws-lc-rs = "{aws-lc-rs}"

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
    """Build them as a crate of their own, optimised like a release, on the server's locked versions. Give their folder.

    `cargo bench` would compile the whole server a second time.
    """
    (folder / "src/bin").mkdir(parents=True, exist_ok=True)
    versions = tomllib.loads((ROOT / "Cargo.toml").read_text())["dependencies"]
    (folder / "Cargo.toml").write_text(MANIFEST.format_map(versions))
    shutil.copy(ROOT / "Cargo.lock", folder)
    for program in (HASH_RATE, SIGN_RATE):
        shutil.copy2(SOURCES / f"{program}.rs", folder / "src/bin")
    subprocess.run(["cargo", "build", "--quiet", "--target-dir=target"], cwd=folder, check=True)
    return folder / "target/debug"
