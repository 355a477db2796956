//! What a node does between requests: send mail, sweep, record uses of sessions, and say that it is alive.

use std::sync::Arc;
use std::time::Duration;

use actix_web::rt;
use actix_web::rt::task::JoinHandle;
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

use crate::core::outbox::courier;
use crate::core::{Actor, App, Call, Result};
use crate::flows::upkeep::{nodes, sweep};
use crate::ground::db::Db;
use crate::ground::mail::Mailer;
use crate::ground::secret::new_id;

const LAST_MAIL: Duration = Duration::from_secs(5);
const RETRY_SWEEP: Duration = Duration::from_mins(1);

pub(super) struct Background {
    node_id: String,
    stopping: watch::Sender<bool>,
    courier: JoinHandle<()>,
    /// Each can be dropped at any point, since it works in transactions.
    chores: JoinHandle<()>,
}

impl Background {
    pub(super) async fn start(app: &Arc<App>, mailer: Mailer) -> Self {
        let node_id = new_id();
        if let Err(error) = nodes::announce(app, &node_id).await {
            tracing::warn!(%error, "cannot write to the database");
        }
        let (stopping, stop_signal) = watch::channel(false);
        let (call, id) = (Call::local(Arc::clone(app), Actor::System), node_id.clone());
        let app = Arc::clone(app);
        Self {
            node_id,
            stopping,
            courier: rt::spawn(async move { courier::run(&app, &mailer, &stop_signal).await }),
            chores: rt::spawn(async move {
                tokio::join!(call.touches.write_forever(&call.db), sweep_forever(&call), announce_forever(&call, &id));
            }),
        }
    }

    /// A mail server or database that hangs does not hold it up for long: unsent mail stays queued.
    pub(super) async fn stop(self, app: &App) {
        self.chores.abort();
        self.stopping.send_replace(true);
        timeout(LAST_MAIL, self.courier).await.ok();
        timeout(app.config.database_timeout, leave(app, &self.node_id)).await.ok();
    }
}

async fn leave(app: &App, node_id: &str) -> Result<()> {
    // The pooled connections belong to the runtimes of workers that have ended.
    let db = Db::connect(&app.config.database, app.config.database_timeout).await?;
    nodes::withdraw(&db, node_id).await?;
    db.close().await;
    app.db.close().await;
    Ok(())
}

async fn announce_forever(app: &App, node_id: &str) {
    let mut failing = false;
    loop {
        sleep(nodes::HEARTBEAT).await;
        let outcome = nodes::announce(app, node_id).await;
        match (&outcome, failing) {
            (Err(error), false) => tracing::error!(%error, "cannot write to the database"),
            (Ok(()), true) => tracing::info!("the database can be written again"),
            _ => {}
        }
        failing = outcome.is_err();
    }
}

async fn sweep_forever(call: &Call) {
    let interval = call.config.cleanup_interval;
    loop {
        let wait = sweep_if_due(call).await.unwrap_or_else(|error| {
            tracing::error!(%error, "the sweep failed; it will be tried again");
            RETRY_SWEEP.min(interval)
        });
        sleep(wait).await;
    }
}

/// Gives the time until the next one. It counts from the last sweep by any node, so restarts never put it off.
async fn sweep_if_due(call: &Call) -> Result<Duration> {
    let interval = call.config.cleanup_interval;
    let waited = sweep::last(call).await?.map_or(interval, |last| call.now().since(last.finished_at));
    if waited < interval {
        return Ok(interval.saturating_sub(waited));
    }
    let removed = sweep::run(call).await?.removed;
    if removed > 0 {
        tracing::info!(removed, "swept expired sessions");
    }
    Ok(interval)
}
