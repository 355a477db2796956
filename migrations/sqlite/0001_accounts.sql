-- Times are Unix milliseconds and flags are 0 or 1, the same on both databases.

CREATE TABLE users (
    id                TEXT NOT NULL PRIMARY KEY,
    username          TEXT NOT NULL,
    -- Case-folded, for lookups. The next two keep look-alike names apart.
    username_key      TEXT NOT NULL UNIQUE,
    username_skeleton TEXT NOT NULL UNIQUE,
    username_shape    TEXT NOT NULL UNIQUE,
    display_name      TEXT,
    avatar_url        TEXT,
    email             TEXT,
    email_key         TEXT UNIQUE,
    email_verified    BIGINT NOT NULL DEFAULT 0,
    pending_email     TEXT,
    pending_email_key TEXT,
    password_hash     TEXT,
    guest_key_hash    BLOB,
    role              TEXT NOT NULL DEFAULT 'user',
    -- JSON: {"name": {"value": 1, "expires_at": null}}
    entitlements      TEXT,
    external_id       TEXT,
    totp_secret       BLOB,
    totp_last_step    BIGINT NOT NULL DEFAULT 0,
    ban_reason        TEXT,
    ban_expires_at    BIGINT,
    deleted_at        BIGINT,
    created_at        BIGINT NOT NULL,
    last_login        BIGINT
);
CREATE UNIQUE INDEX users_guest_key ON users (guest_key_hash) WHERE guest_key_hash IS NOT NULL;
CREATE UNIQUE INDEX users_external_id ON users (external_id) WHERE external_id IS NOT NULL;
CREATE INDEX users_pending_email ON users (pending_email_key) WHERE pending_email_key IS NOT NULL;
CREATE INDEX users_staff ON users (role, username_key) WHERE role <> 'user';
CREATE INDEX users_deleted ON users (deleted_at) WHERE deleted_at IS NOT NULL;
-- One for each list of players that an admin can page through.
CREATE INDEX users_joined ON users (created_at, id);
CREATE INDEX users_banned_names ON users (username_key, ban_expires_at) WHERE ban_reason IS NOT NULL;
CREATE INDEX users_deleted_names ON users (username_key) WHERE deleted_at IS NOT NULL;
CREATE INDEX users_guest_names ON users (username_key) WHERE guest_key_hash IS NOT NULL;
CREATE INDEX users_unverified_names ON users (username_key) WHERE email_verified = 0 AND email IS NOT NULL;

CREATE TABLE sessions (
    token_hash    BLOB NOT NULL PRIMARY KEY,
    id            TEXT NOT NULL UNIQUE,
    user_id       TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    method        TEXT NOT NULL,
    two_factor    BIGINT NOT NULL DEFAULT 0,
    -- Each use moves the expiry forward.
    sliding       BIGINT NOT NULL DEFAULT 0,
    -- The client that a device session was approved for.
    client_id     TEXT,
    address       TEXT,
    user_agent    TEXT,
    created_at    BIGINT NOT NULL,
    last_seen_at  BIGINT NOT NULL,
    expires_at    BIGINT NOT NULL
) WITHOUT ROWID;
CREATE INDEX sessions_user ON sessions (user_id);
CREATE INDEX sessions_expiry ON sessions (expires_at);
CREATE INDEX sessions_client ON sessions (client_id) WHERE client_id IS NOT NULL;

CREATE TABLE refresh_tokens (
    token_hash BLOB NOT NULL PRIMARY KEY,
    session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    used_at    BIGINT
);
CREATE INDEX refresh_tokens_session ON refresh_tokens (session_id);

-- Everything that is good once and for a while: mailed links, challenges, device codes.
CREATE TABLE tokens (
    token_hash BLOB NOT NULL PRIMARY KEY,
    purpose    TEXT NOT NULL,
    user_id    TEXT REFERENCES users (id) ON DELETE CASCADE,
    recipient  TEXT,
    code_hash  BLOB,
    attempts   BIGINT NOT NULL DEFAULT 0,
    payload    BLOB NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX tokens_user ON tokens (user_id);
CREATE INDEX tokens_recipient ON tokens (recipient) WHERE recipient IS NOT NULL;
CREATE INDEX tokens_code ON tokens (code_hash) WHERE code_hash IS NOT NULL;
CREATE INDEX tokens_expiry ON tokens (expires_at);

CREATE TABLE recovery_codes (
    user_id   TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    code_hash BLOB NOT NULL,
    PRIMARY KEY (user_id, code_hash)
);

CREATE TABLE passkeys (
    id            TEXT NOT NULL PRIMARY KEY,
    user_id       TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    credential_id BLOB NOT NULL UNIQUE,
    credential    TEXT NOT NULL,
    name          TEXT NOT NULL,
    created_at    BIGINT NOT NULL,
    last_used_at  BIGINT
);
CREATE INDEX passkeys_user ON passkeys (user_id);

CREATE TABLE identities (
    provider   TEXT NOT NULL,
    -- Empty for every provider but `oidc`.
    issuer     TEXT NOT NULL,
    subject    TEXT NOT NULL,
    user_id    TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    name       TEXT,
    created_at BIGINT NOT NULL,
    PRIMARY KEY (provider, issuer, subject),
    UNIQUE (user_id, provider)
);

CREATE TABLE known_browsers (
    user_id      TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    browser_hash BLOB NOT NULL,
    expires_at   BIGINT NOT NULL,
    PRIMARY KEY (user_id, browser_hash)
);
CREATE INDEX known_browsers_expiry ON known_browsers (expires_at);

CREATE TABLE login_failures (
    counter_hash  BLOB NOT NULL PRIMARY KEY,
    scope         TEXT NOT NULL,
    user_id       TEXT REFERENCES users (id) ON DELETE CASCADE,
    failures      BIGINT NOT NULL,
    blocked_until BIGINT NOT NULL,
    expires_at    BIGINT NOT NULL
);
CREATE INDEX login_failures_user ON login_failures (user_id);
CREATE INDEX login_failures_expiry ON login_failures (expires_at);

CREATE TABLE audit_events (
    -- A UUIDv7, so ids sort by time.
    id         TEXT NOT NULL PRIMARY KEY,
    event      TEXT NOT NULL,
    user_id    TEXT REFERENCES users (id) ON DELETE CASCADE,
    actor      TEXT NOT NULL,
    actor_id   TEXT,
    detail     TEXT,
    address    TEXT,
    user_agent TEXT,
    created_at BIGINT NOT NULL
);
CREATE INDEX audit_events_user ON audit_events (user_id, id);
CREATE INDEX audit_events_event ON audit_events (event, id);
CREATE INDEX audit_events_actor ON audit_events (actor_id) WHERE actor_id IS NOT NULL;
CREATE INDEX audit_events_staff ON audit_events (id) WHERE actor IN ('admin', 'command_line');
CREATE INDEX audit_events_staff_event ON audit_events (event, id) WHERE actor IN ('admin', 'command_line');
CREATE INDEX audit_events_age ON audit_events (created_at);

-- Totals for the charts, which outlive the audit rows and name nobody. `day` counts from 1970.
CREATE TABLE daily_counts (
    day   BIGINT NOT NULL,
    event TEXT NOT NULL,
    total BIGINT NOT NULL,
    PRIMARY KEY (day, event)
);

CREATE TABLE mail (
    id              TEXT NOT NULL PRIMARY KEY,
    user_id         TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    kind            TEXT NOT NULL,
    recipient_hash  BLOB NOT NULL,
    -- Encrypted; NULL once sent. The row stays a while for the per-recipient limit.
    content         BLOB,
    attempts        BIGINT NOT NULL DEFAULT 0,
    last_error      TEXT,
    next_attempt_at BIGINT NOT NULL,
    leased_until    BIGINT NOT NULL DEFAULT 0,
    created_at      BIGINT NOT NULL
);
CREATE INDEX mail_user ON mail (user_id);
CREATE INDEX mail_recipient ON mail (recipient_hash, kind, created_at);
CREATE INDEX mail_due ON mail (next_attempt_at) WHERE content IS NOT NULL;

CREATE TABLE signing_keys (
    id          TEXT NOT NULL PRIMARY KEY,
    private_key BLOB NOT NULL,
    modulus     TEXT NOT NULL,
    exponent    TEXT NOT NULL,
    created_at  BIGINT NOT NULL,
    -- NULL for the key that signs.
    expires_at  BIGINT
);

CREATE TABLE clients (
    id          TEXT NOT NULL PRIMARY KEY,
    name        TEXT NOT NULL UNIQUE,
    -- NULL for a public client.
    secret_hash BLOB,
    created_at  BIGINT NOT NULL
);

CREATE TABLE invites (
    id         TEXT NOT NULL PRIMARY KEY,
    code_hash  BLOB NOT NULL UNIQUE,
    max_uses   BIGINT NOT NULL,
    uses       BIGINT NOT NULL DEFAULT 0,
    created_at BIGINT NOT NULL,
    expires_at BIGINT
);

-- Each serving process keeps a row fresh here.
CREATE TABLE nodes (
    id      TEXT NOT NULL PRIMARY KEY,
    seen_at BIGINT NOT NULL
);

-- Single facts about the installation: key fingerprints, the last sweep.
CREATE TABLE facts (
    name  TEXT NOT NULL PRIMARY KEY,
    value TEXT NOT NULL
);
