"""The secrets of seeded players, which follow from their row numbers."""

import hashlib
import string
from datetime import UTC, datetime

DIGITS = string.ascii_uppercase + string.ascii_lowercase + string.digits
SECRET_LENGTH = 53
NUMBER_LENGTH = 11
LOW_BITS = 20
DAY_MS = 86_400_000
MONTH_MS = 30 * DAY_MS
# Seeded sessions were made in the 30 days before this month, so a token is the same in every seed of the month.
MONTH_BEGAN = int(datetime.now(UTC).replace(day=1, hour=0, minute=0, second=0, microsecond=0).timestamp()) * 1000


def session_number(row: int, sessions: int) -> int:
    """Give the time of a session's making, followed by bits that look random."""
    made = MONTH_BEGAN - MONTH_MS + row * MONTH_MS // sessions
    return made << LOW_BITS | row * 2_654_435_761 % (1 << LOW_BITS)


def session_token(row: int, sessions: int) -> str:
    """Give a secret followed by the session's number in base 62."""
    number = session_number(row, sessions)
    digits = "".join(DIGITS[number // 62**place % 62] for place in reversed(range(NUMBER_LENGTH)))
    return digest(f"session {row}").hex()[:SECRET_LENGTH] + digits


def guest_key(row: int) -> str:
    """Give a guest's way back in."""
    return digest(f"guest {row}").hex()


def digest(secret: str) -> bytes:
    """Hash a secret as the server does."""
    return hashlib.sha256(secret.encode()).digest()
