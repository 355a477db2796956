"""django-allauth's headless API, behind gunicorn."""

import os
import secrets

from benches.peers import install
from benches.peers.base import EMAIL, Peer
from benches.rig.client import get, post
from benches.rig.node import PASSWORD
from benches.rig.process import Process, run

VERSION = "65.23.2"
WORKERS = len(os.sched_getaffinity(0))
SESSION = "/_allauth/browser/v1/auth/session"
SETTINGS = {
    "ACCOUNT_EMAIL_VERIFICATION": "none",
    "ACCOUNT_LOGIN_METHODS": {"email"},
    "ACCOUNT_RATE_LIMITS": False,
    "ACCOUNT_SIGNUP_FIELDS": ["email*", "password1*"],
    "ALLOWED_HOSTS": ["127.0.0.1"],
    "AUTHENTICATION_BACKENDS": ["allauth.account.auth_backends.AuthenticationBackend"],
    "DATABASES": {
        "default": {
            "CONN_MAX_AGE": None,
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": "accounts.db",
            "OPTIONS": {
                "init_command": "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL",
                "timeout": 30,
                "transaction_mode": "IMMEDIATE",
            },
        }
    },
    "HEADLESS_ONLY": True,
    "INSTALLED_APPS": [
        *(f"django.contrib.{app}" for app in ("auth", "contenttypes", "messages", "sessions")),
        *("allauth", "allauth.account", "allauth.headless"),
    ],
    "MIDDLEWARE": [
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.middleware.csrf.CsrfViewMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
        "django.contrib.messages.middleware.MessageMiddleware",
        "allauth.account.middleware.AccountMiddleware",
    ],
    "PASSWORD_HASHERS": ["project.SameCost"],
    "ROOT_URLCONF": "project",
    "SECRET_KEY": secrets.token_hex(32),
}
PROJECT = """
from django.contrib.auth.hashers import Argon2PasswordHasher
from django.urls import include, path

urlpatterns = [path("_allauth/", include("allauth.headless.urls"))]

class SameCost(Argon2PasswordHasher):
    memory_cost = 19456
    time_cost = 2
    parallelism = 1
"""


class Allauth(Peer):
    """The usual choice in Python."""

    name = "allauth"
    settings = (
        f"django-allauth {VERSION}, headless; SQLite in WAL mode, `synchronous=NORMAL`; gunicorn "
        f"with {WORKERS} workers; database sessions; no request log; `DEBUG` and rate limits off; "
        "Argon2id at our cost"
    )
    health = "/_allauth/browser/v1/config"

    def install(self) -> None:
        allauth = f"django-allauth[headless]=={VERSION}"
        install.pip(self.home, allauth, "django<6", "gunicorn", "argon2-cffi")

    def migrate(self) -> None:
        lines = (f"{name} = {value!r}\n" for name, value in SETTINGS.items())
        (self.data / "settings.py").write_text("".join(lines))
        (self.data / "project.py").write_text(PROJECT)
        run([self.home / "venv/bin/django-admin", "migrate"], self.data, self._environment())

    def launch(self) -> Process:
        options = [f"--workers={WORKERS}", f"--bind=127.0.0.1:{self.port}"]
        application = "django.core.wsgi:get_wsgi_application()"
        command = [str(self.home / "venv/bin/gunicorn"), *options, application]
        return Process(command, self.data / "server.log", self._environment())

    def enrol(self) -> None:
        account = {"email": EMAIL, "password": PASSWORD}
        self.send(post("/_allauth/app/v1/auth/signup", account)).expect(200)
        self.login = post("/_allauth/app/v1/auth/login", account)
        csrf = self.send(get(SESSION)).cookie("csrftoken")
        proof = {"Cookie": csrf, "X-CSRFToken": csrf.partition("=")[2]}
        browser = self.send(post("/_allauth/browser/v1/auth/login", account, proof)).expect(200)
        self.who_am_i = get(SESSION, {"Cookie": f"{browser.cookie('sessionid')}; {csrf}"})

    def _environment(self) -> dict[str, str]:
        data = str(self.data)
        return {"DJANGO_SETTINGS_MODULE": "settings", "PYTHONPATH": data, "HOME": data}
