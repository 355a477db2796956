//! Trades Apple's `authorizationCode` for the token that a deletion revokes.

use std::sync::Arc;

use anyhow::anyhow;
use serde_json::Value;

use super::platform::Platform;
use super::shape::{Evidence, Verified};
use crate::core::apple_grants::{self, AppleGrant};
use crate::core::{App, Call, Result};
use crate::flows::providers::catalog::apple::SPEC;
use crate::flows::providers::protocol::{Client, Failure, code_flow};
use crate::flows::providers::store;
use crate::ground::secret::Secret;

/// After the answer: the player is in already, and a refusal must leave the code unused for the next try.
///
/// `restoring` says that a deleted account comes back once its second factor has been given.
pub(super) fn redeem_later(
    call: &Call,
    platform: &Platform,
    evidence: &Evidence,
    verified: &Verified,
    restoring: bool,
) {
    let client = &platform.game.client;
    let (Some(code), Some(_)) = (&evidence.authorization_code, &client.settings.apple_key) else { return };
    let (app, client, code, place) = (Arc::clone(&call.app), client.clone(), code.clone(), platform.errands.take());
    let (bundle_id, subject) = (verified.audience.clone(), verified.profile.subject.clone());
    tokio::task::spawn_local(async move {
        let redeemed = async {
            let _place = place?;
            let grant = trade(&client, bundle_id, &subject, &code).await.map_err(|failure| anyhow!("{failure}"))?;
            keep(&app, &subject, &grant, restoring).await
        };
        if let Err(error) = redeemed.await {
            tracing::warn!(platform = "apple", "cannot use authorization_code, which a deletion needs: {error}");
        }
    });
}

async fn trade(client: &Client, bundle_id: String, subject: &str, code: &Secret) -> Result<AppleGrant, Failure> {
    let tokens = code_flow::trade_native(client, SPEC.token_url, &bundle_id, code.expose()).await?;
    // It comes straight from Apple, so its signature would add nothing.
    let id_token = jsonwebtoken::dangerous::insecure_decode::<Value>(code_flow::token(&tokens, "id_token")?);
    if !id_token.is_ok_and(|token| token.claims["sub"] == subject) {
        return Err(Failure::Proof("the code is another player's".into()));
    }
    Ok(AppleGrant { client_id: bundle_id, refresh_token: code_flow::token(&tokens, "refresh_token")?.into() })
}

async fn keep(app: &App, subject: &str, grant: &AppleGrant, restoring: bool) -> Result<()> {
    let tx = app.db.begin().await?;
    // The account may have been deleted, or the link removed, while Apple was asked.
    let owner = store::lock_present_owner(&tx, ["apple", "", subject]).await?;
    let owner = owner.filter(|account| restoring || account.deleted_at.is_none());
    apple_grants::keep(app, &tx, owner.as_ref().map(|account| account.id.as_str()), grant).await?;
    Ok(tx.commit().await?)
}
