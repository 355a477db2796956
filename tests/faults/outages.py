"""PostgreSQL restarts; Redis or the mail server hangs."""

from itertools import count

from benches.rig.client import at_once, eventually, get, post, require
from benches.rig.node import LIVE, READY, login, register
from benches.rig.postgres import Postgres
from tests.faults.cluster import share_a_rate_limit
from tests.faults.services import MailServer, Redis
from tests.faults.stage import Player, Stage, coming_from, prompt, unavailable


def postgres_restarts(stage: Stage) -> str:
    """While PostgreSQL is down the answer is 503, and afterwards everyone is still signed in."""
    slowest = 0.0
    with Postgres() as postgres, stage.node({"DATABASE_URL": postgres.url}) as node:
        for mode in ("immediate",) if stage.short else ("fast", "immediate"):
            player = Player(node, f"before-{mode}")
            postgres.stop(mode)
            prompt(node.send(get(LIVE))).expect(200)
            refused = register(f"during-{mode}")
            needy = (get(READY), player.check, player.dashboard, login(player.name), refused)
            for answer in at_once([(request, node.port) for request in needy]):
                unavailable(answer)
                slowest = max(slowest, answer.seconds)
            postgres.start()
            eventually("the node is ready", lambda: node.send(get(READY)).status == 200)
            for _ in range(20):
                player.is_served(node)
            node.token(player.name)
            node.send(refused).expect(201)
    return f"the slowest 503 took {slowest:.1f} s"


def redis_hangs(stage: Stage) -> str:
    """While Redis hangs players still log in, and afterwards the nodes share their limits again."""
    with Postgres() as postgres, Redis(stage.folder) as redis:
        settings = {"DATABASE_URL": postgres.url, "REDIS_URL": redis.url, "GWAR_RATE_LIMITS": "on"}
        with stage.pair(settings) as (one, other):
            player = Player(one)
            hosts = count(1)
            require(share_a_rate_limit(one, other, next(hosts)), "the nodes share no rate limit")
            with redis.hanging():
                logins = []
                for node in (one, other) * 3:
                    player.is_served(node)
                    logins.append(prompt(node.send(coming_from(0, login(player.name)))).expect(200))
            eventually("the limit is shared again", lambda: share_a_rate_limit(one, other, next(hosts)), 60)
            player.is_served(other)
    return f"the slowest login took {max(answer.seconds for answer in logins):.1f} s"


def smtp_hangs(stage: Stage) -> str:
    """While the mail server hangs nobody waits for it, and afterwards every mail arrives."""
    with MailServer() as mail:
        settings = {
            "SMTP_HOST": "127.0.0.1",
            "SMTP_PORT": str(mail.port),
            "SMTP_TLS": "none",
            "SMTP_FROM": "accounts@example.org",
        }
        with stage.node(settings) as node:
            player = Player(node)
            eventually("the node is waiting for the mail server", lambda: mail.kept_waiting)
            prompt(node.send(register("newcomer"))).expect(201)
            forgot = post("/api/v1/auth/forgot-password", {"email": "newcomer@example.org"})
            prompt(node.send(forgot)).expect(202)
            player.is_served(node)

            mail.working.set()
            # The full form leaves the node to give up on the silent connection by itself.
            if stage.short:
                mail.drop_waiting()
            owed = sorted(f"{name}@example.org" for name in (player.name, "newcomer", "newcomer"))
            eventually(f"mail reached {owed}", lambda: sorted(mail.recipients) == owed, 240)
    return f"{len(owed)} mails arrived, once each"
