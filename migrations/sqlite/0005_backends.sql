-- What a client may do: names divided by spaces. Without `grants` it has the usual ones.
ALTER TABLE clients ADD COLUMN scopes TEXT;
ALTER TABLE clients ADD COLUMN providers TEXT;
ALTER TABLE clients ADD COLUMN grants TEXT;
-- The secrets from before a rotation, in JSON: [[hash, end]]
ALTER TABLE clients ADD COLUMN old_secrets TEXT;

-- The client on whose word the session was made.
ALTER TABLE sessions ADD COLUMN vouched_by TEXT;
CREATE INDEX sessions_vouched ON sessions (vouched_by) WHERE vouched_by IS NOT NULL;

-- 1 if a moderator may lift the ban.
ALTER TABLE users ADD COLUMN ban_liftable BIGINT;
-- JSON: {"scope": [reason, end, liftable]}
ALTER TABLE users ADD COLUMN restrictions TEXT;

-- A client's name, which the trail keeps when the client is gone.
ALTER TABLE audit_events ADD COLUMN actor_name TEXT;
DROP INDEX audit_events_staff;
DROP INDEX audit_events_staff_event;
-- Not `IN`: for three values, SQLite builds a temporary table at every insert.
CREATE INDEX audit_events_staff ON audit_events (id)
    WHERE actor = 'admin' OR actor = 'moderator' OR actor = 'command_line';
CREATE INDEX audit_events_staff_event ON audit_events (event, id)
    WHERE actor = 'admin' OR actor = 'moderator' OR actor = 'command_line';

-- The feed. Numbers have no gaps, and rise in the order in which the rows became visible.
CREATE TABLE events (
    number     INTEGER PRIMARY KEY,
    kind       TEXT NOT NULL,
    -- No reference: `user.erased` outlives its account.
    user_id    TEXT,
    details    TEXT,
    created_at BIGINT NOT NULL
);

-- Where PostgreSQL's many writers put an event, until it is committed and can be given its number.
CREATE TABLE unnumbered_events (
    serial     INTEGER PRIMARY KEY,
    kind       TEXT NOT NULL,
    user_id    TEXT,
    details    TEXT,
    created_at BIGINT NOT NULL
);

CREATE TABLE webhooks (
    id            TEXT NOT NULL PRIMARY KEY,
    url           TEXT NOT NULL,
    -- Encrypted.
    secret        BLOB NOT NULL,
    -- The event types, divided by spaces. Empty for all.
    kinds         TEXT NOT NULL,
    -- 1 if it may only lead to public addresses and allowed ranges.
    guarded       BIGINT NOT NULL,
    -- Every event up to this number has a row in `deliveries`, or is not wanted.
    reached       BIGINT NOT NULL,
    lease         TEXT,
    leased_until  BIGINT NOT NULL DEFAULT 0,
    paused_until  BIGINT NOT NULL DEFAULT 0,
    last_error    TEXT,
    last_error_at BIGINT,
    created_at    BIGINT NOT NULL
);

CREATE TABLE deliveries (
    event_number    BIGINT NOT NULL REFERENCES events (number) ON DELETE CASCADE,
    webhook_id      TEXT NOT NULL REFERENCES webhooks (id) ON DELETE CASCADE,
    attempts        BIGINT NOT NULL,
    -- NULL once it has arrived.
    error           TEXT,
    tried_at        BIGINT NOT NULL,
    -- NULL when it has arrived, or has been given up.
    next_attempt_at BIGINT,
    PRIMARY KEY (event_number, webhook_id)
);
CREATE INDEX deliveries_latest ON deliveries (webhook_id, event_number);
CREATE INDEX deliveries_failed ON deliveries (webhook_id, next_attempt_at) WHERE error IS NOT NULL;

-- The first answer to a write that came with an Idempotency-Key.
-- It outlasts the account, or a purchase that is retried after a guest's merge would count twice.
CREATE TABLE kept_answers (
    -- Of the client's id and the key.
    key_hash     BLOB NOT NULL PRIMARY KEY,
    request_hash BLOB NOT NULL,
    -- Encrypted.
    answer       BLOB NOT NULL,
    expires_at   BIGINT NOT NULL
);
CREATE INDEX kept_answers_expiry ON kept_answers (expires_at);

-- The bans and restrictions of an erased account, for whoever comes back with one of its identities.
CREATE TABLE left_bans (
    identity_hash BLOB NOT NULL PRIMARY KEY,
    -- Encrypted.
    bans          BLOB NOT NULL,
    expires_at    BIGINT
);
CREATE INDEX left_bans_expiry ON left_bans (expires_at) WHERE expires_at IS NOT NULL;

CREATE TABLE earlier_names (
    id                TEXT NOT NULL PRIMARY KEY,
    user_id           TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    -- `username` or `display_name`.
    field             TEXT NOT NULL,
    name              TEXT NOT NULL,
    search_key        TEXT NOT NULL,
    -- As in `users`, for a username that staff took away: nobody can have it, and it still logs its owner in.
    username_key      TEXT,
    username_skeleton TEXT,
    username_shape    TEXT,
    replaced_at       BIGINT NOT NULL
);
CREATE INDEX earlier_names_user ON earlier_names (user_id);
CREATE INDEX earlier_names_key ON earlier_names (username_key) WHERE username_key IS NOT NULL;
CREATE INDEX earlier_names_skeleton ON earlier_names (username_skeleton) WHERE username_skeleton IS NOT NULL;
CREATE INDEX earlier_names_shape ON earlier_names (username_shape) WHERE username_shape IS NOT NULL;

CREATE TABLE notes (
    id         TEXT NOT NULL PRIMARY KEY,
    user_id    TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    -- NULL for the command line. It has no reference, since the note outlives its author.
    author_id  TEXT,
    text       TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE INDEX notes_user ON notes (user_id);
