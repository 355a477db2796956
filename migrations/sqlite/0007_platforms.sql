-- Who owned the copy of the game at the last sign-in, if it was borrowed.
ALTER TABLE identities ADD COLUMN game_owner TEXT;

-- Proofs that a platform would confirm again, although they have made a session or a link.
CREATE TABLE spent_proofs (
    proof_hash BLOB NOT NULL PRIMARY KEY,
    expires_at BIGINT NOT NULL
);
CREATE INDEX spent_proofs_expiry ON spent_proofs (expires_at);

-- Apple's refresh tokens, kept only to revoke them. One without an account is due for that.
CREATE TABLE apple_grants (
    id              TEXT NOT NULL PRIMARY KEY,
    user_id         TEXT REFERENCES users (id) ON DELETE SET NULL,
    client_id       TEXT NOT NULL,
    token           BLOB NOT NULL,
    attempts        BIGINT NOT NULL DEFAULT 0,
    first_tried_at  BIGINT,
    next_attempt_at BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX apple_grants_user ON apple_grants (user_id, next_attempt_at);
