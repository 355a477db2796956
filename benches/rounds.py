"""Subjects take turns, and each one's figure is the median of its rounds."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from statistics import median
from typing import TypeVar

from benches.load import Outcome

T = TypeVar("T")


def interleave(subjects: Mapping[str, Callable[[], float]], rounds: int) -> dict[str, float]:
    """Measure each subject once a round, and give their medians."""
    return {name: _median(name, values) for name, values in _take_turns(subjects, rounds).items()}


def race(subjects: Mapping[str, Callable[[int], Outcome]], rounds: int, seconds: int) -> dict[str, Outcome]:
    """Warm each subject up for a second, interleave them, and give the medians of their rates and of their p99s."""
    for warming in subjects.values():
        warming(1)
    samples = _take_turns({name: partial(subject, seconds) for name, subject in subjects.items()}, rounds)
    return {
        name: Outcome(
            _median(name, (outcome.per_second for outcome in outcomes)),
            median(outcome.p99_ms for outcome in outcomes),
        )
        for name, outcomes in samples.items()
    }


def _take_turns(subjects: Mapping[str, Callable[[], T]], rounds: int) -> dict[str, list[T]]:
    """Every other round runs backwards, so that a drift in the machine's speed favours nobody."""
    samples: dict[str, list[T]] = {name: [] for name in subjects}
    for number in range(rounds):
        for name in reversed(samples) if number % 2 else samples:
            samples[name].append(subjects[name]())
    return samples


def _median(name: str, samples: Iterable[float]) -> float:
    values = list(samples)
    print(f"  {name}: {'  '.join(f'{value:,.1f}' for value in values)}", flush=True)
    return median(values)
