"""The findings as Markdown and as a chart."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from pathlib import Path

from benches.bench import OURS, PEERS
from benches.findings import Record, figure

BEGIN = "<!-- results: written by benches/run.py -->"
END = "<!-- end of results -->"
CHART = "performance.svg"
VERDICTS = {True: "met", False: "**missed**", None: ""}
STYLE = """
text { font: 13px system-ui, sans-serif; fill: #1f2430 } .title { font-weight: 600 }
.page { fill: #fff } .ours { fill: #4f46e5 } .other { fill: #a3aab8 }
@media (prefers-color-scheme: dark) {
  text { fill: #e6e8ee } .page { fill: #12151c } .ours { fill: #8b85ff } .other { fill: #596173 }
}
"""
WIDTH, LABELS, BARS, LINE = 760, 250, 430, 22


def markdown(records: Mapping[str, Record]) -> str:
    """Give the verdicts, the medians behind them, the conditions and the peers' settings."""
    rows = (row for record in records.values() for row in record.findings.rows)
    verdicts = ((row.measure, row.result, row.target, VERDICTS[row.met]) for row in rows)
    blocks = [_table(("Measure", "Result", "Target", "Verdict"), verdicts)]
    for title, values in _medians(records).items():
        blocks.append(_table((title, "Median"), ((name, figure(values[name])) for name in values)))
    parts: dict[str, list[str]] = {}
    for part, record in records.items():
        parts.setdefault(record.conditions, []).append(f"`{part}`")
    blocks.append(_table(("Parts", "Conditions"), ((", ".join(parts[how]), how) for how in parts)))
    blocks.append(_table(("Peer", "Settings"), ((peer.name, peer.settings) for peer in PEERS)))
    return "\n\n".join(blocks)


def chart(records: Mapping[str, Record]) -> str:
    """Draw a panel of bars, from zero, for each comparison with the peers."""
    shapes, y = [], 8
    for title, values in _medians(records).items():
        if not any(peer.name in values for peer in PEERS):
            continue
        y += LINE
        shapes.append(f'<text class="title" x="16" y="{y}">{escape(title)}</text>')
        for name, value in values.items():
            y += LINE
            width = max(1, round(BARS * value / max(values.values())))
            kind = "ours" if name.startswith(OURS) else "other"
            shapes += [
                f'<text x="{LABELS - 8}" y="{y}" text-anchor="end">{escape(name)}</text>',
                f'<rect class="{kind}" x="{LABELS}" y="{y - 12}" width="{width}" height="15"/>',
                f'<text x="{LABELS + width + 6}" y="{y}">{figure(value)}</text>',
            ]
        y += LINE // 2
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y + 8}" role="img">',
            f"<title>{OURS} beside its peers</title><style>{STYLE}</style>",
            '<rect class="page" width="100%" height="100%" rx="8"/>',
            *shapes,
            "</svg>\n",
        ]
    )


def publish(records: Mapping[str, Record], page: Path) -> None:
    """Replace the results on the page, and the chart beside it."""
    before, rest = page.read_text().split(BEGIN)
    picture = f"![Bar charts of the medians in the tables below]({CHART})"
    page.write_text(f"{before}{BEGIN}\n\n{picture}\n\n{markdown(records)}\n\n{END}{rest.split(END)[1]}")
    page.with_name(CHART).write_text(chart(records))


def _medians(records: Mapping[str, Record]) -> dict[str, dict[str, float]]:
    every = (record.findings.medians for record in records.values())
    return {title: values for medians in every for title, values in medians.items()}


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (head, ["---"] * len(head), *rows))
