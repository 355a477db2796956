"""What a busy node takes of PostgreSQL: few connections, and no row or lock that all sign-ins need."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

from benches.rig.client import Request, eventually, get, require
from benches.rig.node import Node, guest
from benches.rig.postgres import Postgres
from tests.faults.load import repeating
from tests.faults.stage import BUSY_SITE, Player, Stage, named
from tests.faults.stories import CAST, Guest, Member, Story

DEFAULT_CONNECTIONS = 8
FEWEST_CONNECTIONS = 4
ADMIN_PAGES = ("/admin", "/admin/users", "/admin/sessions", "/admin/audit")
MOST_CONNECTIONS = """
CREATE FUNCTION pg_temp.most_connections(deadline timestamptz) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE most bigint = 0;
BEGIN
  WHILE clock_timestamp() < deadline LOOP
    PERFORM pg_stat_clear_snapshot(), pg_sleep(0.005);
    SELECT greatest(most, count(*)) INTO most FROM pg_stat_activity
      WHERE backend_type = 'client backend' AND application_name <> 'psql';
  END LOOP;
  RETURN most;
END $$;
SELECT pg_temp.most_connections(now() + '{seconds} s')
"""
# A deferred trigger runs inside COMMIT, when the transaction has every lock that it will ever take.
# The relay cannot stop it there, since a node may send its last statements and the COMMIT as one message.
HOLD_AT_COMMIT = """
CREATE TABLE let_go (agent text);
CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  WHILE clock_timestamp() < now() + '20 s' AND NOT EXISTS (SELECT FROM let_go WHERE agent = NEW.user_agent) LOOP
    PERFORM pg_sleep(0.02);
  END LOOP;
  RETURN NULL;
END $$;
CREATE CONSTRAINT TRIGGER hold AFTER INSERT ON audit_events INITIALLY DEFERRED
  FOR EACH ROW WHEN (NEW.user_agent LIKE 'held %') EXECUTE FUNCTION hold()
"""
HELD = "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'"


def few_and_independent(stage: Stage) -> str:
    """A node keeps within its number of connections, and a sign-in that is slow to commit holds up no other."""
    seconds = 2 if stage.short else 20
    seen = []
    for limit in (DEFAULT_CONNECTIONS, FEWEST_CONNECTIONS):
        settings = {} if limit == DEFAULT_CONNECTIONS else {"GWAR_DATABASE_CONNECTIONS": str(limit)}
        with Postgres() as postgres, stage.node({**BUSY_SITE, **settings, "DATABASE_URL": postgres.url}) as node:
            most = _most_connections(postgres, node, seconds)
            require(0 < most <= limit, f"the node had {most} connections, and may have {limit}")
            seen.append(f"{most} of {limit}")
    _sign_ins_share_no_lock(stage)
    return f"at most {' and '.join(seen)} connections; others passed a new and a returning guest's commit"


def _most_connections(postgres: Postgres, node: Node, seconds: int) -> int:
    player, admin = Player(node), Player(node, "overseer")
    node.command("user", "role", admin.name, "admin")
    cookie = node.cookie(admin.name)

    def play(role: type[Story], name: str) -> None:
        story = role(name)
        story.play(node)
        story.check_sessions(node)

    def check(_: str) -> None:
        player.is_served(node)

    def oversee(_: str) -> None:
        for page in ADMIN_PAGES:
            node.send(get(page, cookie)).expect(200)

    with repeating([partial(play, role) for role in CAST] + [check, oversee] * 4):
        return int(postgres.query(MOST_CONNECTIONS.format(seconds=seconds)))


def _sign_ins_share_no_lock(stage: Stage) -> None:
    # No deadline may end the held transaction, and so let the others pass.
    settings = {**BUSY_SITE, "GWAR_DATABASE_TIMEOUT_SECONDS": "30"}
    with Postgres() as postgres, stage.node({**settings, "DATABASE_URL": postgres.url}) as node:
        key = node.send(guest()).expect(201).json()["guest_key"]
        postgres.query(HOLD_AT_COMMIT)
        _others_pass(postgres, node, "new", guest(), 201)
        _others_pass(postgres, node, "returning", guest(guest_key=key), 200)


def _others_pass(postgres: Postgres, node: Node, kind: str, sign_in: Request, status: int) -> None:
    agent = f"held {kind}"
    with ThreadPoolExecutor(1) as pool:
        held = pool.submit(node.send, named(agent, sign_in))
        eventually(f"the {kind} guest is inside its commit", lambda: postgres.query(HELD) == "1")
        for role in (Guest, Member):
            role(f"past-{kind}-{role.__name__}").play(node)
        require(postgres.query(HELD) == "1", f"other players waited for a {kind} guest's commit")
        postgres.query(f"INSERT INTO let_go VALUES ('{agent}')")
        held.result().expect(status)
