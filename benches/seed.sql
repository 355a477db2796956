-- Fills a SQLite database that holds one real account, and plans the sessions.
-- Odd players are guests. The others get that account's password hash.

WITH RECURSIVE numbers (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < :accounts),
    named AS (
        SELECT n, n % 2 AS guest, printf('pilot-%07d', n) AS name,
            iif(n % 2, NULL, printf('mail.pilot-%07d@example.org', n)) AS email
        FROM numbers
    )
INSERT INTO users (
    rowid, id, username, username_key, username_skeleton, username_shape, email, email_key, email_verified,
    password_hash, guest_key_hash, created_at, last_login
)
SELECT n + 2, printf('01900000-0000-7000-8000-%012x', n), name, name, name, name, email, email,
    NOT guest AND n % 20 <> 0, iif(guest, NULL, (SELECT password_hash FROM users WHERE rowid = 1)),
    iif(guest, guest_key_hash(n), NULL), :now - :month + n * :month / :accounts, :now
FROM named;

INSERT INTO audit_events (id, event, user_id, actor, address, created_at)
SELECT id, 'registered', id, 'player', '192.0.2.1', created_at FROM users WHERE rowid > 1;

DELETE FROM sessions;

-- Owners are scattered, the same way in every seed. No guest owns a known token, so no guest's sign-in can end one.
CREATE TEMP TABLE drawn AS
WITH RECURSIVE numbers (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < :sessions),
    owned AS (SELECT n, (n * 2654435761 % 2147483647) * (n + 1) % 2147483629 % :accounts AS owner FROM numbers)
SELECT n, session_number(n) AS number, coalesce(token_hash, randomblob(32)) AS token_hash,
    iif(token_hash ISNULL, owner, owner - owner % 2) AS owner, :first_expiry + n * :month / :sessions AS expires_at
FROM owned LEFT JOIN known USING (n);

-- As in real use, ids, numbers and expiry rise with time.
CREATE TEMP VIEW planned AS
SELECT number, token_hash, printf('01900000-0000-7000-9000-%012x', n) AS id,
    printf('01900000-0000-7000-8000-%012x', owner) AS user_id, owner + 2 AS user_row,
    iif(owner % 2, 'guest', 'password') AS method, '192.0.2.1' AS address,
    'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0' AS user_agent,
    number >> 20 AS created_at, expires_at
FROM drawn
