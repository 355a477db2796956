//! Checking a TOTP or recovery code. Each is good once.

use anyhow::anyhow;

use crate::core::accounts::Account;
use crate::core::audit::{self, Event};
use crate::core::outbox::{self, Change};
use crate::core::throttle::failures::Attempt;
use crate::core::{App, Call, Refusal, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{Tx, sql};
use crate::ground::secret::{Digest, Secret};
use crate::ground::text::{READABLE_ALPHABET, bare_code, grouped};

const RECOVERY_CODES: usize = 10;
const RECOVERY_CODE_LENGTH: usize = 12;

/// Hands `tx` back if the code is right. Else it counts the failure, commits, and refuses.
///
/// So call it with the account locked and before any other write.
pub(crate) async fn demand_code(call: &Call, tx: Tx, account: &Account, code: &Secret) -> Result<Tx> {
    let attempt = Attempt::at_second_factor(call, &account.id);
    attempt.admit(&tx).await?;
    if bare_code(code.expose()).is_empty() {
        return Err(Refusal::InvalidCode.into());
    }
    if spend_totp(call, &tx, account, code).await? || spend_recovery_code(call, &tx, account, code).await? {
        attempt.succeeded(&tx).await?;
        return Ok(tx);
    }
    attempt.failed(&tx, Some("second factor")).await?;
    tx.commit().await?;
    Err(Refusal::InvalidCode.into())
}

/// The 30-second step that `code` belongs to, within one step of `now`.
pub(super) fn step_of(secret: &[u8], code: &Secret, now: Timestamp) -> Result<Option<i64>> {
    let totp = totp_rs::Builder::new()
        .with_secret(secret.to_vec())
        .with_skew(1)
        .build()
        .map_err(|error| anyhow!("a TOTP secret is unusable: {error}"))?;
    Ok(totp.check(&bare_code(code.expose()), now.seconds().cast_unsigned()).map(u64::cast_signed))
}

async fn spend_totp(app: &App, tx: &Tx, account: &Account, code: &Secret) -> Result<bool> {
    let Some(sealed) = sql!("SELECT totp_secret FROM users WHERE id = $1", account.id).value::<Vec<u8>>(tx).await?
    else {
        return Ok(false);
    };
    let Some(step) = step_of(&app.keys.open(&account.id, &sealed)?, code, app.now())? else {
        return Ok(false);
    };
    Ok(sql!("UPDATE users SET totp_last_step = $2 WHERE id = $1 AND totp_last_step < $2", account.id, step)
        .run(tx)
        .await?
        == 1)
}

async fn spend_recovery_code(call: &Call, tx: &Tx, account: &Account, code: &Secret) -> Result<bool> {
    let hash = recovery_hash(call, &account.id, code);
    if sql!("DELETE FROM recovery_codes WHERE user_id = $1 AND code_hash = $2", account.id, hash).run(tx).await? == 0 {
        return Ok(false);
    }
    outbox::notify(call, tx, account, Change::RecoveryCodeUsed).await?;
    audit::record(call, tx, Event::RecoveryCodeUsed, Some(&account.id), None).await?;
    Ok(true)
}

pub(super) async fn replace_recovery_codes(app: &App, tx: &Tx, user_id: &str) -> Result<Vec<Secret>> {
    sql!("DELETE FROM recovery_codes WHERE user_id = $1", user_id).run(tx).await?;
    let mut codes = Vec::new();
    for _ in 0..RECOVERY_CODES {
        let code = Secret::from(grouped(Secret::from_alphabet(READABLE_ALPHABET, RECOVERY_CODE_LENGTH).expose(), 4));
        sql!(
            "INSERT INTO recovery_codes (user_id, code_hash) VALUES ($1, $2)",
            user_id,
            recovery_hash(app, user_id, &code)
        )
        .run(tx)
        .await?;
        codes.push(code);
    }
    Ok(codes)
}

pub(crate) async fn recovery_codes_left(app: &App, user_id: &str) -> Result<i64> {
    Ok(sql!("SELECT COUNT(*) FROM recovery_codes WHERE user_id = $1", user_id).count(&app.db).await?)
}

fn recovery_hash(app: &App, user_id: &str, code: &Secret) -> Digest {
    app.keys.keyed_hash(&["recovery code", user_id, &bare_code(code.expose())])
}

#[cfg(test)]
mod tests {
    use super::{Timestamp, step_of};

    /// The SHA-1 vectors of RFC 6238, appendix B, cut to six digits.
    #[test]
    fn the_rfc_6238_vectors_are_accepted_at_their_step_and_not_two_steps_later() {
        let vectors = [
            (59, "287082"),
            (1_111_111_109, "081804"),
            (1_111_111_111, "050471"),
            (1_234_567_890, "005924"),
            (2_000_000_000, "279037"),
            (20_000_000_000, "353130"),
        ];
        for (seconds, code) in vectors {
            let at = |seconds: i64| {
                step_of(b"12345678901234567890", &code.into(), Timestamp::from_millis(seconds * 1000)).unwrap()
            };
            assert_eq!(at(seconds), Some(seconds / 30));
            assert_eq!(at(seconds + 30), Some(seconds / 30));
            assert_eq!(at(seconds + 60), None);
        }
    }
}
