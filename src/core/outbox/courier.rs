//! Delivers queued mail in the background, with backoff.

use std::convert::Infallible;
use std::time::Duration;

use futures_util::future::join_all;
use tokio::time::sleep;

use super::parcel::Parcel;
use super::queue::{self, Queued};
use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::sql;
use crate::ground::mail::{Mailer, Round, Undelivered, Verdict};
use crate::ground::text::one_line;

/// Mail from commands and other nodes sends no signal here, so the queue is also looked at this often.
const POLL: Duration = Duration::from_secs(1);
const LONGEST_BACKOFF: Duration = Duration::from_mins(10);
/// Mail services lock an account, or ban an address, that keeps trying a wrong password.
const PAUSE_AFTER_REFUSED_LOGIN: Duration = Duration::from_mins(15);
const LONGEST_CAUSE: usize = 300;

/// It binds this node alone, since another may have the right password.
struct Pause {
    until: Timestamp,
    cause: String,
    /// Rounds in a row whose login has failed.
    failures: i64,
}

/// Delivers until `stopping` says so, and then ends its round.
pub(crate) async fn run(app: &App, mailer: &Mailer, stopping: &tokio::sync::watch::Receiver<bool>) {
    let (mut stopping, mut pause) = (stopping.clone(), None);
    // A restart often follows a corrected setting, so what is waiting gets its next try now.
    let mut failing = queue::make_all_due(app).await.is_err();
    while !*stopping.borrow() {
        let outcome = deliver_due(app, mailer, &mut pause).await;
        if let (Err(error), false) = (&outcome, failing) {
            tracing::warn!(%error, "cannot work through the mail queue; it is kept and tried again");
        }
        failing = outcome.is_err();
        if !outcome.is_ok_and(|count| count > 0) {
            tokio::select! {
                () = app.mail_queued.notified() => {}
                () = sleep(POLL) => {}
                _ = stopping.changed() => {}
            }
        }
    }
}

/// How many mails wait to be sent.
pub(crate) async fn backlog(app: &App) -> Result<i64> {
    Ok(sql!("SELECT COUNT(*) FROM mail WHERE content IS NOT NULL").count(&app.db).await?)
}

async fn deliver_due(app: &App, mailer: &Mailer, pause: &mut Option<Pause>) -> Result<usize> {
    if let Some(pause) = pause.as_ref().filter(|pause| app.now() < pause.until) {
        return queue::mark_held_back(app, &pause.cause).await.map(|()| 0);
    }
    let (claimed, round) = (queue::claim(app).await?, Round::default());
    let failures = pause.as_ref().map_or(0, |pause| pause.failures) + 1;
    let pauses = join_all(claimed.iter().map(|queued| handle(app, mailer, &round, queued, failures))).await;
    if !claimed.is_empty() {
        *pause = pauses.into_iter().flatten().next();
    }
    Ok(claimed.len())
}

/// Tries one mail and notes the outcome at once, whatever the others of its round are waiting for.
async fn handle(app: &App, mailer: &Mailer, round: &Round, queued: &Queued, failures: i64) -> Option<Pause> {
    let Queued { id, attempts, .. } = queued;
    let outcome = tokio::select! {
        outcome = Box::pin(deliver(app, mailer, round, queued)) => outcome,
        never = keep_lease(app, id) => match never {},
    };
    let Err(Undelivered { verdict, cause }) = outcome else {
        insist(|| queue::close(app, id)).await;
        return None;
    };
    app.metrics.count_delivery(false);
    let cause = one_line(&cause, LONGEST_CAUSE);
    let (length, cause) = match verdict {
        Verdict::Never => {
            tracing::warn!(mail = id, cause, "a mail cannot be delivered; it is not tried again");
            insist(|| queue::close(app, id)).await;
            return None;
        }
        Verdict::Later => {
            tracing::warn!(mail = id, attempts, cause, "cannot send a mail; it is kept and tried again");
            insist(|| queue::put_back(app, id, &cause, backoff(*attempts))).await;
            return None;
        }
        Verdict::LoginRefused => (PAUSE_AFTER_REFUSED_LOGIN, format!("check SMTP_USER and SMTP_PASS: {cause}")),
        Verdict::LoginFailed => (backoff(failures), cause),
    };
    let (until, cause) = (app.now() + length, format!("the SMTP login failed, so the mail queue is paused; {cause}"));
    tracing::error!(mail = id, until = until.rfc3339(), "{cause}");
    // Due at once, for a node that can log in.
    insist(|| queue::put_back(app, id, &cause, Duration::ZERO)).await;
    Some(Pause { until, cause, failures })
}

/// `Ok` when nothing is left to do: the mail was sent, or has died with its link.
async fn deliver(app: &App, mailer: &Mailer, round: &Round, queued: &Queued) -> Result<(), Undelivered> {
    let Queued { id, kind, content, attempts, created_at } = queued;
    let parcel = Parcel::open(app, id, kind, content).map_err(|error| Verdict::Never.because(error))?;
    // The folder is a record of what each step mails, which must not depend on how soon the next step came.
    let on_record = mailer.writes_files() && *attempts == 1;
    if !on_record && parcel.is_dead(app).await.map_err(|error| Verdict::Later.because(error))? {
        tracing::info!(mail = id, kind, "a mail is dropped, since its link no longer works");
        return Ok(());
    }
    mailer.send(round, id, *created_at, parcel.mail).await?;
    app.metrics.count_delivery(true);
    Ok(())
}

async fn keep_lease(app: &App, id: &str) -> Infallible {
    loop {
        sleep(queue::LEASE / 6).await;
        queue::renew_lease(app, id).await.ok();
    }
}

/// Outlasts a database outage: a mail whose outcome went unnoted would be sent again.
async fn insist<Write: Future<Output = Result<u64>>>(write: impl Fn() -> Write) {
    let mut told = false;
    while let Err(error) = write().await {
        if !std::mem::replace(&mut told, true) {
            tracing::warn!(%error, "cannot note a delivery in the mail queue; it waits for the database");
        }
        sleep(POLL).await;
    }
}

fn backoff(failures: i64) -> Duration {
    Duration::from_secs(1 << failures.clamp(0, 10)).min(LONGEST_BACKOFF)
}
