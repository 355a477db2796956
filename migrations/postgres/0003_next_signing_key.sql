-- The next key is published before it signs. `expires_at` is NULL for it too, and is set once a key has a successor.

-- NULL for the next key. Of the keys whose time has come, the latest signs.
ALTER TABLE signing_keys ADD COLUMN signs_from BIGINT DEFAULT 0;
-- From then on, every cache of the published keys holds it.
ALTER TABLE signing_keys ADD COLUMN cached_from BIGINT NOT NULL DEFAULT 0;
