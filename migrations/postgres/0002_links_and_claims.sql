-- The display name as a search compares it. NULL for one in ASCII, which LOWER folds as well.
ALTER TABLE users ADD COLUMN display_name_key TEXT;

-- The invite that a sign-up named, until a use of it has been spent.
ALTER TABLE users ADD COLUMN invite_id TEXT COLLATE "C";
CREATE INDEX users_invite ON users (invite_id) WHERE invite_id IS NOT NULL;

-- A keyed hash of the address that a sign-up gave, free or taken, until the account has a verified one.
ALTER TABLE users ADD COLUMN sign_up_address_hash BYTEA;
CREATE INDEX users_sign_up_address ON users (sign_up_address_hash) WHERE sign_up_address_hash IS NOT NULL;

-- The session that asked for the pending address.
ALTER TABLE users ADD COLUMN pending_session_id TEXT;

-- The refresh token that this one was traded for.
ALTER TABLE refresh_tokens ADD COLUMN parent_hash BYTEA;

-- The picture that came with a link, and goes with it.
ALTER TABLE identities ADD COLUMN avatar_url TEXT;
UPDATE identities SET avatar_url = (SELECT avatar_url FROM users WHERE users.id = identities.user_id)
WHERE user_id IN (SELECT user_id FROM identities GROUP BY user_id HAVING COUNT(*) = 1);
UPDATE users SET avatar_url = NULL
WHERE avatar_url IS NOT NULL AND NOT EXISTS (SELECT 1 FROM identities WHERE identities.user_id = users.id);

-- Identities that a reset took off a banned account. They stay out of use while that ban lasts.
CREATE TABLE held_identities (
    identity_hash BYTEA NOT NULL PRIMARY KEY,
    user_id       TEXT COLLATE "C" NOT NULL REFERENCES users (id) ON DELETE CASCADE
);
CREATE INDEX held_identities_user ON held_identities (user_id);

-- Whoever takes an address off an account is not that account's player.
UPDATE audit_events SET address = NULL, user_agent = NULL WHERE event = 'email_disowned' AND actor = 'player';

-- A change of address that was asked for before the last reset.
UPDATE users SET pending_email = NULL, pending_email_key = NULL
WHERE pending_email_key IS NOT NULL AND 'password_reset' = (
    SELECT event FROM audit_events
    WHERE user_id = users.id AND event IN ('password_reset', 'email_change_requested')
    ORDER BY id DESC LIMIT 1
);
