"""What a part of the benchmark found, and the file that keeps it between runs."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Row:
    """A line of the results table. One without a target has no verdict."""

    measure: str
    result: str
    target: str = ""
    met: bool | None = None


@dataclass(frozen=True)
class Findings:
    """Rows, and medians side by side: a title, then a value for each subject."""

    rows: list[Row]
    medians: dict[str, dict[str, float]] = field(default_factory=dict)


@dataclass(frozen=True)
class Record:
    """Findings, with when and how they were measured."""

    conditions: str
    findings: Findings


def figure(value: float) -> str:
    """Spell a number with no more digits than a benchmark can vouch for."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if abs(rounded) >= 100 else f"{rounded:g}"


def multiple(measure: str, rate: float, other_rate: float, other: str, target: float | None = None) -> Row:
    """Hold a rate against another's, of which it must be the target's multiple."""
    ratio = rate / other_rate
    result = f"{figure(rate)}/s, {figure(ratio)} × {other}"
    return Row(measure, result) if target is None else Row(measure, result, f"{target:g} ×", ratio >= target)


def load(file: Path) -> dict[str, Record]:
    """Read the records of earlier runs, by part."""
    records = {}
    for part, saved in (json.loads(file.read_text()) if file.exists() else {}).items():
        rows = [Row(**row) for row in saved["findings"]["rows"]]
        records[part] = Record(saved["conditions"], Findings(rows, saved["findings"]["medians"]))
    return records


def save(file: Path, records: dict[str, Record]) -> None:
    """Keep the records."""
    file.write_text(json.dumps({part: asdict(one) for part, one in records.items()}, indent=1))
