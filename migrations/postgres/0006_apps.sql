-- A client with a redirect URI is an app. Lists are divided by spaces.
ALTER TABLE clients ADD COLUMN redirect_uris TEXT;
ALTER TABLE clients ADD COLUMN post_logout_uris TEXT;
ALTER TABLE clients ADD COLUMN first_party BIGINT;
ALTER TABLE clients ADD COLUMN backchannel_logout_uri TEXT;
-- 1 if that may only lead to public addresses and allowed ranges.
ALTER TABLE clients ADD COLUMN backchannel_guarded BIGINT;

-- Set for a session that an app holds.
ALTER TABLE sessions ADD COLUMN scopes TEXT;
ALTER TABLE sessions ADD COLUMN sid TEXT;
ALTER TABLE sessions ADD COLUMN auth_time BIGINT;

CREATE TABLE consents (
    user_id      TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    client_id    TEXT NOT NULL REFERENCES clients (id) ON DELETE CASCADE,
    scopes       TEXT NOT NULL,
    created_at   BIGINT NOT NULL,
    last_used_at BIGINT NOT NULL,
    PRIMARY KEY (user_id, client_id)
);

-- One browser's sign-in to one app. It outlasts tokens and sessions, as the app's own session does.
CREATE TABLE app_sign_ins (
    sid          TEXT NOT NULL PRIMARY KEY,
    user_id      TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    client_id    TEXT NOT NULL REFERENCES clients (id) ON DELETE CASCADE,
    -- The browser's latest session, and its mark. NULL once it has signed out and left the app a refresh token.
    session_id   TEXT,
    browser_hash BYTEA,
    used_at      BIGINT NOT NULL,
    -- NULL if the app takes logout tokens: it must hear of a ban however late that comes.
    expires_at   BIGINT
);
CREATE INDEX app_sign_ins_user ON app_sign_ins (user_id, client_id);
CREATE INDEX app_sign_ins_expiry ON app_sign_ins (expires_at) WHERE expires_at IS NOT NULL;

-- The sign-ins that have ended, until their app has been told.
CREATE TABLE app_logouts (
    sid             TEXT NOT NULL PRIMARY KEY,
    -- No reference: the app must hear of an erased account too.
    user_id         TEXT NOT NULL,
    client_id       TEXT NOT NULL REFERENCES clients (id) ON DELETE CASCADE,
    attempts        BIGINT NOT NULL DEFAULT 0,
    error           TEXT,
    first_tried_at  BIGINT,
    next_attempt_at BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX app_logouts_due ON app_logouts (client_id, next_attempt_at);
