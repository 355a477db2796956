-- The language that the player has chosen.
ALTER TABLE users ADD COLUMN locale TEXT;
-- The one that their browser or game first asked for. Mail is in it until they choose.
ALTER TABLE users ADD COLUMN first_language TEXT;
-- The version of the terms that they accepted last.
ALTER TABLE users ADD COLUMN terms_version TEXT;

CREATE TABLE accepted_terms (
    user_id     TEXT COLLATE "C" NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    version     TEXT COLLATE "C" NOT NULL,
    accepted_at BIGINT NOT NULL,
    PRIMARY KEY (user_id, version)
);
