//! The steps that resume a paused sign-in: a second factor, a restore, a corrected address or an invite.

use super::admit::{Outcome, Proof, Step, go_on};
use crate::core::accounts::{self, Account, Email};
use crate::core::tokens::{self, PAUSED_SIGN_IN, Token};
use crate::core::{App, Call, Refusal, Result, captcha, invites};
use crate::flows::account::{email, two_factor};
use crate::ground::db::{On, Tx};
use crate::ground::secret::Secret;

/// The account of a sign-in that waits at `step`, for the page that asks for it.
pub(crate) async fn waiting(app: &App, challenge: &Secret, step: Step) -> Result<Account> {
    let (_, user_id, _) = paused_at(app, (&app.db).into(), challenge, step).await?;
    accounts::by_id(&app.db, &user_id).await?.ok_or_else(|| Refusal::ExpiredChallenge.into())
}

/// Goes on with a TOTP or recovery code. After a wrong one the challenge stays good.
pub(crate) async fn give_code(call: &Call, challenge: &Secret, code: &Secret) -> Result<Outcome> {
    call.limit_guesses(Box::pin(async {
        let (tx, token, account, proof) = resume(call, challenge, Step::SecondFactor).await?;
        let tx = two_factor::demand_code(call, tx, &account, code).await?;
        token.spend(&tx).await?;
        go_on(call, tx, account, Proof { two_factor: true, ..proof }).await
    }))
    .await
}

/// Goes on after the player has confirmed that the deleted account should come back.
pub(crate) async fn confirm_restore(call: &Call, challenge: &Secret) -> Result<Outcome> {
    let (tx, token, account, mut proof) = resume(call, challenge, Step::Restore).await?;
    token.spend(&tx).await?;
    proof.preferences.restore = true;
    go_on(call, tx, account, proof).await
}

/// Sends a new verification mail to the same or a corrected address. The sign-in stays paused. Gives the username.
pub(crate) async fn correct_email(
    call: &Call,
    challenge: &Secret,
    email: &str,
    captcha: Option<&Secret>,
) -> Result<String> {
    call.limit(|limits| limits.verification).await?;
    captcha::check(call, captcha).await?;
    let email = Email::parse(email).map_err(|reason| Refusal::invalid("email", reason))?;
    let (tx, _, account, _) = resume(call, challenge, Step::VerifyEmail).await?;
    email::begin(call, &tx, &account, &email).await?;
    tx.commit().await?;
    Ok(account.username)
}

/// Goes on with another invite. After a bad one the challenge stays good.
pub(crate) async fn give_invite(call: &Call, challenge: &Secret, invite: &str) -> Result<Outcome> {
    call.limit(|limits| limits.register).await?;
    let (tx, token, account, proof) = resume(call, challenge, Step::Invite).await?;
    invites::owe(&tx, &account.id, Some(&invites::find(call, &tx, invite).await?)).await?;
    token.spend(&tx).await?;
    go_on(call, tx, account, proof).await
}

async fn resume(call: &Call, challenge: &Secret, step: Step) -> Result<(Tx, Token, Account, Proof)> {
    call.take_place(|queues| &queues.sign_ins)?;
    let (_, user_id, _) = paused_at(call, (&call.db).into(), challenge, step).await?;
    let tx = call.db.begin().await?;
    let account = accounts::lock(&tx, &user_id).await?;
    // Again under the lock: another request may have spent or revoked it meanwhile.
    let (token, _, proof) = paused_at(call, (&tx).into(), challenge, step).await?;
    Ok((tx, token, account, proof))
}

async fn paused_at(app: &App, on: On<'_>, challenge: &Secret, step: Step) -> Result<(Token, String, Proof)> {
    let token = tokens::peek(app, on, PAUSED_SIGN_IN, challenge).await?.ok_or(Refusal::ExpiredChallenge)?;
    match (token.payload::<(Step, Proof)>(app)?, token.user_id.clone()) {
        ((waits_at, proof), Some(user_id)) if waits_at == step => Ok((token, user_id, proof)),
        _ => Err(Refusal::ExpiredChallenge.into()),
    }
}
