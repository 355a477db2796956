"""Keeps schemathesis signed in as ROLE, although it logs out, changes passwords and deletes its own account."""

import itertools
import os
import subprocess
from typing import Any

import requests
import schemathesis

API = os.environ["API_URL"]
PASSWORD = os.environ["PLAYER_PASSWORD"]
ROLE = os.environ["ROLE"]

numbers = itertools.count()
turns = itertools.cycle([True, False])


def new_account(role: str) -> dict[str, Any]:
    name = f"{role}{next(numbers)}"
    create = ["user", "create", name, "--email", f"{name}@example.org", "--role", role, "--password-stdin"]
    subprocess.run([os.environ["GWAR_AUTH_BIN"], *create], input=PASSWORD, text=True, capture_output=True, check=True)
    response = requests.post(f"{API}/auth/login", json={"username": name, "password": PASSWORD}, timeout=30)
    response.raise_for_status()
    grant: dict[str, Any] = response.json()
    return grant


bystander = new_account("user")["user"]["id"]

REAL_IDS = {
    "/users/{id}": bystander,
    "/admin/clients/{id}": os.environ["CLIENT_ID"],
    "/admin/webhooks/{id}": os.environ["WEBHOOK_ID"],
}


@schemathesis.auth(refresh_interval=None)
class LiveSession:
    header = ""

    def get(self, _case: schemathesis.Case[Any], _context: schemathesis.AuthContext) -> str:
        if ROLE == "client":
            return os.environ["CLIENT_AUTHORIZATION"]
        if not requests.get(f"{API}/auth/me", headers={"Authorization": self.header}, timeout=30).ok:
            self.header = f"Bearer {new_account(ROLE)['token']}"
        return self.header

    def set(self, case: schemathesis.Case[Any], header: str, _context: schemathesis.AuthContext) -> None:
        case.headers["Authorization"] = header


def use_real_names(case: schemathesis.Case[Any]) -> None:
    for route, real in REAL_IDS.items():
        # A player can be restored, but a client or webhook that is removed would be missing for the rest of the run.
        is_removal = case.method.upper() == "DELETE" and real != bystander
        if route in case.path and not is_removal:
            case.path_parameters["id"] = real
    if isinstance(case.body, dict) and case.body:
        if case.path.endswith("/entitlements"):
            case.body = {"bank_slots": next(iter(case.body.values()))}
        if case.path.endswith("/server/sign-in"):
            case.body["provider"] = "psn"


@schemathesis.hook
def before_call(_context: schemathesis.HookContext, case: schemathesis.Case[Any], _options: dict[str, Any]) -> None:
    """Generated ids, names and passwords are never right, so nothing behind those checks would be reached."""
    if case.method.upper() == "POST" and case.path.endswith("/admin/webhooks"):
        raise RuntimeError("Exclude this operation: the server would post to a generated address.")
    if case.path.endswith("/server/events"):
        case.query = {**(case.query or {}), "wait": 0}
    if next(turns):
        use_real_names(case)
    if isinstance(case.body, dict) and isinstance(case.body.get("current_password"), str):
        case.body["current_password"] = PASSWORD
