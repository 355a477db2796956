-- Sessions lie in the order of their making, so a new one dirties no page of its own. Its token holds its number.
-- Foreign keys are off while migrations run: dropping the old table takes no refresh token with it.
CREATE TABLE numbered_sessions (
    number        INTEGER PRIMARY KEY,
    token_hash    BLOB NOT NULL,
    id            TEXT NOT NULL,
    user_id       TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    -- Where the account's row probably is. It is checked against `user_id`, since a rowid may change.
    user_row      BIGINT,
    method        TEXT NOT NULL,
    two_factor    BIGINT NOT NULL DEFAULT 0,
    -- Each use moves the expiry forward.
    sliding       BIGINT NOT NULL DEFAULT 0,
    -- The client that a device session was approved for.
    client_id     TEXT,
    created_at    BIGINT NOT NULL,
    last_seen_at  BIGINT NOT NULL,
    expires_at    BIGINT NOT NULL,
    address       TEXT,
    user_agent    TEXT,
    -- JSON: the refresh tokens that can still be used. `refresh_tokens` gets no new rows.
    refresh_chain TEXT
);
INSERT INTO numbered_sessions (
    token_hash, id, user_id, user_row, method, two_factor, sliding, client_id, created_at, last_seen_at, expires_at,
    address, user_agent
)
SELECT token_hash, id, user_id, (SELECT rowid FROM users WHERE users.id = sessions.user_id), method, two_factor,
    sliding, client_id, created_at, last_seen_at, expires_at, address, user_agent
FROM sessions ORDER BY id;
DROP TABLE sessions;
ALTER TABLE numbered_sessions RENAME TO sessions;
CREATE UNIQUE INDEX sessions_id ON sessions (id);
CREATE INDEX sessions_user ON sessions (user_id);
CREATE INDEX sessions_expiry ON sessions (expires_at);
CREATE INDEX sessions_client ON sessions (client_id) WHERE client_id IS NOT NULL;
-- The sessions that were numbered here, whose tokens hold no number.
CREATE UNIQUE INDEX sessions_old_token ON sessions (token_hash) WHERE number < 4294967296;

-- When one of the account's sessions was last used, to the hour.
ALTER TABLE users ADD COLUMN last_used_at BIGINT;
UPDATE users SET last_used_at = used.latest
FROM (
    SELECT user_id, MAX(last_seen_at) AS latest FROM sessions NOT INDEXED WHERE last_seen_at > created_at GROUP BY user_id
) AS used
WHERE used.user_id = users.id;

-- A total is the sum of its shares. On PostgreSQL each server process has its own, so no sign-in waits for another.
CREATE TABLE shared_counts (
    day   BIGINT NOT NULL,
    event TEXT NOT NULL,
    share BIGINT NOT NULL DEFAULT 0,
    total BIGINT NOT NULL,
    PRIMARY KEY (day, event, share)
) WITHOUT ROWID;
INSERT INTO shared_counts (day, event, total) SELECT day, event, total FROM daily_counts;
DROP TABLE daily_counts;
ALTER TABLE shared_counts RENAME TO daily_counts;

-- Each algorithm has keys of its own. `public_key` is the JSON of a JWK's key type and numbers.
ALTER TABLE signing_keys ADD COLUMN algorithm TEXT NOT NULL DEFAULT 'RS256';
ALTER TABLE signing_keys RENAME COLUMN modulus TO public_key;
UPDATE signing_keys SET public_key = '{"kty":"RSA","n":"' || public_key || '","e":"' || exponent || '"}';
ALTER TABLE signing_keys DROP COLUMN exponent;
