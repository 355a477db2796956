//! Delivers queued mail in the background, with backoff.

use std::time::Duration;

use futures_util::future::join_all;

use crate::core::{App, Result};
use crate::ground::clock::Timestamp;
use crate::ground::db::{causes, sql};
use crate::ground::mail::{Mailer, SEND_TIMEOUT};
use crate::ground::text::one_line;

/// Mail from commands and other nodes sends no signal here, so the queue is also looked at this often.
const POLL: Duration = Duration::from_secs(1);
const AT_ONCE: i64 = 4;
/// While a node holds a mail, no other sends it. If that node dies, the mail is free again after this.
const LEASE: Duration = SEND_TIMEOUT.saturating_add(Duration::from_secs(10));
const LONGEST_BACKOFF: Duration = Duration::from_mins(10);

#[derive(sqlx::FromRow)]
struct Queued {
    id: String,
    content: Vec<u8>,
    attempts: i64,
    created_at: Timestamp,
}

/// Delivers until `stopping` says so, and never stops in the middle of a mail.
pub(crate) async fn run(app: &App, mailer: &Mailer, stopping: &tokio::sync::watch::Receiver<bool>) {
    let mut stopping = stopping.clone();
    // A restart often follows a corrected setting, so what is waiting gets its next try now.
    let retry_now =
        sql!("UPDATE mail SET next_attempt_at = $1 WHERE content IS NOT NULL AND next_attempt_at > $1", app.now());
    let mut failing = app.db.write(retry_now).await.is_err();
    while !*stopping.borrow() {
        let outcome = deliver_due(app, mailer).await;
        if let (Err(error), false) = (&outcome, failing) {
            tracing::warn!(%error, "cannot work through the mail queue; it is kept and tried again");
        }
        failing = outcome.is_err();
        if !outcome.is_ok_and(|count| count > 0) {
            tokio::select! {
                () = app.mail_queued.notified() => {}
                () = tokio::time::sleep(POLL) => {}
                _ = stopping.changed() => {}
            }
        }
    }
}

/// How many mails wait to be sent.
pub(crate) async fn backlog(app: &App) -> Result<i64> {
    Ok(sql!("SELECT COUNT(*) FROM mail WHERE content IS NOT NULL").count(&app.db).await?)
}

async fn deliver_due(app: &App, mailer: &Mailer) -> Result<usize> {
    let claimed = claim(app).await?;
    let outcomes = join_all(claimed.iter().map(|mail| deliver(app, mailer, mail))).await;
    if !claimed.is_empty() {
        let tx = app.db.begin().await?;
        for (mail, outcome) in claimed.iter().zip(outcomes) {
            app.metrics.count_delivery(outcome.is_ok());
            match outcome {
                Ok(()) => sql!("UPDATE mail SET content = NULL, last_error = NULL WHERE id = $1", mail.id),
                Err(error) => {
                    let cause = one_line(&causes(&error), 300);
                    tracing::warn!(
                        mail = mail.id,
                        attempts = mail.attempts,
                        cause,
                        "cannot send a mail; it is kept and tried again"
                    );
                    let backoff = Duration::from_secs(1 << mail.attempts.clamp(0, 10)).min(LONGEST_BACKOFF);
                    sql!(
                        "UPDATE mail SET last_error = $2, next_attempt_at = $3, leased_until = 0 WHERE id = $1",
                        mail.id,
                        cause,
                        app.now() + backoff
                    )
                }
            }
            .run(&tx)
            .await?;
        }
        tx.commit().await?;
    }
    Ok(claimed.len())
}

async fn claim(app: &App) -> Result<Vec<Queued>> {
    const DUE: &str = "content IS NOT NULL AND next_attempt_at <= $1 AND leased_until <= $1";
    let now = app.now();
    if !sql!(format!("SELECT 1 FROM mail WHERE {DUE} LIMIT 1"), now).exists(&app.db).await? {
        return Ok(Vec::new());
    }
    let tx = app.db.begin().await?;
    tx.lock("mail").await?;
    let claim = format!(
        "UPDATE mail SET leased_until = $2, attempts = attempts + 1 \
         WHERE id IN (SELECT id FROM mail WHERE {DUE} ORDER BY next_attempt_at LIMIT $3) \
         RETURNING id, content, attempts, created_at"
    );
    let claimed = sql!(claim, now, now + LEASE, AT_ONCE).all(&tx).await?;
    tx.commit().await?;
    Ok(claimed)
}

async fn deliver(app: &App, mailer: &Mailer, queued: &Queued) -> anyhow::Result<()> {
    let mail = serde_json::from_slice(&app.keys.open(&queued.id, &queued.content)?)?;
    mailer.send(&queued.id, queued.created_at, mail).await
}
