//! Signing in and linking from inside a game, with what a platform's own SDK gave it.

mod apple_code;
mod checks;
mod kept_answers;
mod platform;
mod shape;
mod trial;

pub(crate) use self::platform::{Platform, Platforms};
pub(crate) use self::shape::Evidence;
use self::shape::Verified;
pub(crate) use self::trial::{try_all, try_proof};
use super::protocol::Profile;
use super::proved::{self, Options, Proved};
use super::store;
use crate::core::accounts::{Account, Email};
use crate::core::sessions::SignedIn;
use crate::core::{Call, Error, Refusal, Result};
use crate::flows::entrance::admit::{Method, Outcome, Step};
use crate::ground::secret::Secret;

/// Also says whether the account is new.
pub(crate) async fn sign_in(
    call: &Call,
    platform: &Platform,
    evidence: &Evidence,
    options: &Options<'_>,
) -> Result<(Outcome, bool)> {
    let (mut verified, is_kept) = verify(call, platform, evidence).await?;
    let result = async {
        // Before any transaction, and only for an identity that is about to be stored.
        if options.create
            && platform.tells_names_apart(&verified)
            && store::owner(&call.db, [platform.slug(), "", &verified.profile.subject]).await?.is_none()
        {
            platform.add_name(&mut verified).await;
        }
        proved::sign_in(call, &as_proved(platform, &verified, evidence), options).await
    }
    .await;
    let awaits_code = matches!(result, Ok((Outcome::Paused { step: Step::SecondFactor, .. }, _)));
    if awaits_code || matches!(result, Ok((Outcome::SignedIn(_), _))) {
        apple_code::redeem_later(call, platform, evidence, &verified, awaits_code && options.preferences.restore);
    } else if !is_kept {
        kept_answers::keep(call, platform, evidence, &verified).await;
    }
    count_wasted_call(call, platform, evidence, result).await
}

/// Also says whether the link is new.
pub(crate) async fn link(
    call: &Call,
    platform: &Platform,
    evidence: &Evidence,
    player: &SignedIn,
    current_password: Option<&Secret>,
) -> Result<(Account, bool)> {
    let allowed = proved::may_link(call, player, current_password).await?;
    let (mut verified, is_kept) = verify(call, platform, evidence).await?;
    platform.add_name(&mut verified).await;
    let result = proved::link(call, &as_proved(platform, &verified, evidence), allowed).await;
    if result.is_ok() {
        apple_code::redeem_later(call, platform, evidence, &verified, false);
    } else if !is_kept {
        kept_answers::keep(call, platform, evidence, &verified).await;
    }
    count_wasted_call(call, platform, evidence, result).await
}

/// Also says whether the answer is one that was kept.
async fn verify(call: &Call, platform: &Platform, evidence: &Evidence) -> Result<(Verified, bool)> {
    platform.check.ensure_complete(evidence)?;
    match kept_answers::find(call, platform, evidence).await? {
        Some(kept) => Ok((kept, true)),
        None => Ok((platform.verify(call, evidence).await?, false)),
    }
}

fn as_proved<'a>(platform: &Platform, verified: &'a Verified, evidence: &'a Evidence) -> Proved<'a> {
    let (slug, profile) = (platform.slug(), &verified.profile);
    // Nobody is at a page to confirm these: an address must be vouched for, and must not become the public name.
    let email = profile.email.clone().filter(|_| profile.email_vouched);
    let display_name = profile.display_name.clone().filter(|name| Email::parse(name).is_err());
    Proved {
        provider: slug,
        profile: Profile { display_name, email, ..profile.clone() },
        fallback_name: evidence.display_name.as_deref(),
        game_owner: verified.game_owner.as_deref(),
        method: Method::Platform { slug: slug.into(), proved_at: verified.made_at, one_use: verified.one_use.clone() },
    }
}

/// A good proof that is refused here has cost some of the key's quota, as a wrong one does.
async fn count_wasted_call<T>(call: &Call, platform: &Platform, evidence: &Evidence, result: Result<T>) -> Result<T> {
    let is_refused = matches!(&result, Err(Error::Refused(refusal)) if !matches!(refusal, Refusal::Busy));
    if is_refused && platform.check.would_call(evidence) {
        call.limit(|limits| limits.platform).await?;
    }
    result
}
