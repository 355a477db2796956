//! Signing a player in to an app: what must happen first, and their consent.

mod reply;
mod request;

pub(crate) use self::reply::Reply;
pub(crate) use self::request::{PATH, PATIENCE, PROMPTS, Request};
use super::clients;
use super::code::{self, Code};
use crate::core::apps::{self, AppScope, consents};
use crate::core::audit::{self, Event};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Error, Refusal, Result};
use crate::ground::secret::Secret;

/// Each but the first is a page, from which the player comes back to the request.
pub(crate) enum Next {
    Reply(Reply),
    SignIn,
    /// Although the browser has a session.
    SignInAgain,
    /// The app expects another account.
    SwitchAccount,
    SignUp,
    UpgradeGuest,
    /// A guest's upgrade waits for it.
    VerifyEmail,
    AcceptTerms,
    Consent,
}

/// `approved` is the player's word on the consent page.
pub(crate) async fn advance(
    call: &Call,
    request: &mut Request,
    visitor: Option<&SignedIn>,
    approved: bool,
) -> Result<Next> {
    let next = next_step(call, request, visitor, approved).await;
    if !request.prompts("none") {
        return next;
    }
    let (error, description) = match next {
        Ok(Next::Reply(_)) | Err(Error::Fault(_)) => return next,
        Ok(Next::Consent) => ("consent_required", "The player must be asked."),
        Ok(Next::UpgradeGuest | Next::VerifyEmail) => ("interaction_required", "A guest must sign up first."),
        Ok(Next::AcceptTerms) => ("interaction_required", "The player must accept the terms first."),
        Err(Error::Refused(Refusal::RateLimited(_) | Refusal::Busy)) => ("temporarily_unavailable", "Try again later."),
        _ => ("login_required", "The player must sign in."),
    };
    Ok(Next::Reply(request.reply.error(error, description)))
}

async fn next_step(call: &Call, request: &mut Request, visitor: Option<&SignedIn>, approved: bool) -> Result<Next> {
    let wants_new_account = request.take_prompt("create");
    Ok(match visitor {
        None if wants_new_account => Next::SignUp,
        None => Next::SignIn,
        Some(player) => match obstacle(call, request, player, wants_new_account) {
            Some(next) => next,
            None if approved || !needs_consent(call, request, player).await? => {
                grant(call, request, player, approved).await?
            }
            None => Next::Consent,
        },
    })
}

pub(crate) fn deny(request: &Request) -> Reply {
    request.reply.error("access_denied", "The player has said no.")
}

fn obstacle(call: &Call, request: &mut Request, player: &SignedIn, wants_new_account: bool) -> Option<Next> {
    let account = &player.account;
    if player.require_owner().is_err() || request.since().is_some_and(|time| player.session.proved_at < time) {
        return Some(Next::SignInAgain);
    }
    if request.subject.as_ref().is_some_and(|expected| *expected != account.id) {
        // They have had their chance to switch.
        if request.since().is_some() {
            return Some(Next::Reply(request.reply.error("login_required", "Another player is signed in.")));
        }
        request.demand_sign_in_since(call.now());
        return Some(Next::SwitchAccount);
    }
    if account.guest && (wants_new_account || !request.scopes.has(AppScope::Play)) {
        return Some(if account.unverified_email().is_some() { Next::VerifyEmail } else { Next::UpgradeGuest });
    }
    account.owes_terms(call).then_some(Next::AcceptTerms)
}

/// Anyone can imitate a public client, so nothing that it was allowed before counts.
async fn needs_consent(call: &Call, request: &Request, player: &SignedIn) -> Result<bool> {
    let client = &request.client;
    if client.public || request.prompts("consent") || request.prompts("select_account") {
        return Ok(true);
    }
    Ok(!client.app.first_party
        && !consents::given(&call.db, &player.account.id, &client.id).await?.covers(request.scopes))
}

async fn grant(call: &Call, request: &Request, player: &SignedIn, approved: bool) -> Result<Next> {
    let user_id = &player.account.id;
    call.take_place(|queues| &queues.sign_ins)?;
    call.limit_account(&apps::rate_key(&request.client.id, user_id), |limits| limits.login)?;
    let tx = call.db.begin().await?;
    player.lock(&tx).await?;
    let client = clients::hold(call, &tx, &request.client.id).await?.ok_or_else(request::unknown_client)?;
    let given = consents::given(&tx, user_id, &client.id).await?;
    if !given.covers(request.scopes) {
        // It has been withdrawn this moment.
        if !approved && !client.app.first_party {
            return Ok(Next::Consent);
        }
        let detail = format!("{}: {}", client.name, request.scopes);
        audit::record(call, &tx, Event::AppAllowed, Some(user_id), Some(&detail)).await?;
    }
    consents::keep(call, &tx, user_id, &client.id, given.and(request.scopes)).await?;
    let owned = |name| request.get(name).map(str::to_owned);
    let code = Code {
        client_id: client.id.clone(),
        redirect_uri: request.reply.redirect_uri.clone(),
        scopes: request.scopes,
        nonce: owned("nonce"),
        challenge: owned("code_challenge"),
        session_id: player.session.id.clone(),
        browser: call.browser.as_ref().map(Secret::hash),
        address: call.address,
        user_agent: call.user_agent.clone(),
    };
    let code = code::issue(call, &tx, user_id, code).await?;
    tx.commit().await?;
    Ok(Next::Reply(request.reply.with("code", code.expose())))
}
