-- Fills a SQLite database that holds one real account. Every player gets that account's password hash.

WITH RECURSIVE numbers (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < :accounts),
    named AS (SELECT n, printf('pilot-%07d', n) AS name FROM numbers)
INSERT INTO users (
    id, username, username_key, username_skeleton, username_shape, email, email_key, email_verified, password_hash,
    created_at, last_login
)
SELECT printf('01900000-0000-7000-8000-%012x', n), name, name, name, name,
    'mail.' || name || '@example.org', 'mail.' || name || '@example.org', n % 10 <> 0,
    (SELECT password_hash FROM users WHERE rowid = 1), :now - :month + n * :month / :accounts, :now
FROM named;

INSERT INTO audit_events (id, event, user_id, actor, address, created_at)
SELECT id, 'registered', id, 'player', '192.0.2.1', created_at FROM users WHERE rowid > 1;

-- As in real use, ids and expiry rise with time, while the hashes that order the table are random.
WITH RECURSIVE numbers (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < :sessions),
    hashed AS MATERIALIZED (
        SELECT coalesce(token_hash, randomblob(32)) AS hash, n FROM numbers LEFT JOIN known USING (n) ORDER BY 1
    )
INSERT INTO sessions (token_hash, id, user_id, method, address, user_agent, created_at, last_seen_at, expires_at)
SELECT hash, printf('01900000-0000-7000-9000-%012x', n),
    printf('01900000-0000-7000-8000-%012x', abs(random() % :accounts)), 'password', '192.0.2.1',
    'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0',
    :now, :now, :first_expiry + n * :month / :sessions
FROM hashed
