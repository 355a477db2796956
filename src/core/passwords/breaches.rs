//! Pwned Passwords. It is told five hex digits of a password's SHA-1, and answers with every hash that starts so.

use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};

use super::NewPassword;
use crate::core::{App, Refusal, Result};
use crate::ground::config::BreachCheck;
use crate::ground::outbound::{self, USER_AGENT};
use crate::ground::words::say;

const TOLD_DIGITS: usize = 5;
/// A range is about 80 KiB.
const LARGEST_ANSWER: usize = 1024 * 1024;

impl NewPassword {
    /// Refuses a breached one, under `field`. While the service is away, every password passes.
    pub(crate) async fn screen_and_hash(&self, app: &App, field: &str) -> Result<String> {
        if let Some(check) = &app.config.breach_check {
            match is_listed(app, check, self).await {
                Ok(true) => return Err(Refusal::invalid(field, say!("reason-password-breached")).into()),
                Ok(false) => {}
                Err(cause) => tracing::warn!("a new password was not checked against breaches: {cause}"),
            }
        }
        app.hasher.slot()?.hash(self).await
    }
}

async fn is_listed(app: &App, check: &BreachCheck, password: &NewPassword) -> Result<bool, String> {
    let hash = hex::encode_upper(digest(&SHA1_FOR_LEGACY_USE_ONLY, password.0.expose().as_bytes()));
    let (told, kept) = hash.split_at(TOLD_DIGITS);
    let client = app.screener.get(|builder| builder.user_agent(USER_AGENT)).await?;
    // The padding hides the range from whoever sees the answer's size. Its rows have the count 0.
    let request = client.get([&check.ranges, told].concat()).header("add-padding", "true").timeout(check.timeout);
    let response = request.send().await.map_err(outbound::cause)?;
    if !response.status().is_success() {
        return Err(format!("it answered {}", response.status()));
    }
    let body = outbound::body_of(response, LARGEST_ANSWER).await?;
    let rows = String::from_utf8_lossy(&body);
    let counts = rows.lines().filter(|row| !row.trim().is_empty()).map(|row| {
        let (rest, count) = row.trim().split_once(':')?;
        Some((rest, count.parse::<u64>().ok()?))
    });
    let counts: Vec<_> = counts.collect::<Option<_>>().ok_or("its answer is no list of hashes")?;
    Ok(counts.iter().any(|(rest, count)| *count > 0 && rest.eq_ignore_ascii_case(kept)))
}
