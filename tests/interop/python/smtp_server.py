"""Usage: smtp_server.py PORT starttls|implicit PASSWORD, in a folder with trustme's server.pem and server.key.

An SMTP server that insists on TLS and a login, reads each mail with Python's strict parser, and prints
one line of JSON about it.
"""

import asyncio
import json
import ssl
import sys
from email import message_from_bytes, policy
from email.errors import MessageDefect
from email.message import EmailMessage
from typing import Any

from aiosmtpd.smtp import SMTP, AuthResult, Envelope, LoginPassword, Session

REQUIRED_HEADERS = ("Date", "From", "Message-ID", "MIME-Version", "Subject", "To")
LONGEST_LINE = 998
# Long enough for a second node to try for the mail that the first is sending.
DELAY_SECONDS = 0.1
# For mail to slow@: longer than any other answer may take.
SCAN_SECONDS = 22


def faults(raw: bytes, message: EmailMessage) -> list[str]:
    """What a strict receiver would hold against a mail that it was able to parse."""
    lines = raw.split(b"\r\n")
    found = [f"not exactly one {name}" for name in REQUIRED_HEADERS if len(message.get_all(name, [])) != 1]
    found += [
        f"{name}: {defect}" for part in message.walk() for name, value in part.items() for defect in value.defects
    ]
    if any(b"\r" in line or b"\n" in line for line in lines):
        found.append("a bare CR or LF")
    if any(len(line) > LONGEST_LINE for line in lines):
        found.append("an overlong line")
    if not raw.isascii():
        found.append("8-bit data")
    return found


def describe(raw: bytes) -> dict[str, Any]:
    try:
        message = message_from_bytes(raw, policy=policy.strict)
        parts = {part.get_content_type(): part.get_content() for part in message.iter_parts()}
    except MessageDefect as defect:
        return {"faults": [repr(defect)]}
    return {"from": message["From"], "subject": message["Subject"], "parts": parts, "faults": faults(raw, message)}


class Printer:
    async def handle_DATA(self, _server: SMTP, session: Session, envelope: Envelope) -> str:  # noqa: N802
        assert envelope.original_content is not None
        await asyncio.sleep(DELAY_SECONDS)
        delivery = {"login": session.auth_data, "to": envelope.rcpt_tos}
        print(json.dumps(delivery | describe(envelope.original_content)), flush=True)
        if any(to.startswith("slow@") for to in envelope.rcpt_tos):
            await asyncio.sleep(SCAN_SECONDS)
        return "250 OK"


async def serve(port: int, *, starttls: bool, password: str) -> None:
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    tls.load_cert_chain("server.pem", "server.key")

    def authenticate(
        _server: SMTP, _session: Session, _envelope: Envelope, _how: str, given: LoginPassword
    ) -> AuthResult:
        return AuthResult(success=given.password.decode() == password, handled=False, auth_data=given.login.decode())

    def connection() -> SMTP:
        return SMTP(
            Printer(),
            hostname="localhost",
            tls_context=tls if starttls else None,
            require_starttls=starttls,
            authenticator=authenticate,
            auth_required=True,
            # aiosmtpd does not count implicit TLS as TLS.
            auth_require_tls=starttls,
        )

    server = await asyncio.get_running_loop().create_server(
        connection, "127.0.0.1", port, ssl=None if starttls else tls
    )
    await server.serve_forever()


asyncio.run(serve(int(sys.argv[1]), starttls=sys.argv[2] == "starttls", password=sys.argv[3]))
