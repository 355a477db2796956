-- Writes the sessions that seed.sql planned, where their numbers order the table.

INSERT INTO sessions (
    number, token_hash, id, user_id, user_row, method, address, user_agent, created_at, last_seen_at, expires_at
)
SELECT number, token_hash, id, user_id, user_row, method, address, user_agent, created_at, :now, expires_at
FROM planned;

UPDATE users SET last_used_at = :now
