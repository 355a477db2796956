-- Writes the sessions that seed.sql planned, where their tokens' hashes order the table, as in release 0.1.0.

INSERT INTO sessions (token_hash, id, user_id, method, address, user_agent, created_at, last_seen_at, expires_at)
SELECT token_hash, id, user_id, method, address, user_agent, created_at, :now, expires_at
FROM planned ORDER BY token_hash
