//! The endpoints that events are posted to, as an operator looks after them.

pub(crate) mod courier;
mod post;
mod queue;

use serde::Serialize;
use serde_json::json;
use url::Url;
use utoipa::ToSchema;

use self::post::Endpoint;
use crate::core::audit::{self, Event};
use crate::core::events::{Kind, feed};
use crate::core::{App, Call, FieldErrors, Refusal, Result, posting};
use crate::ground::clock::Timestamp;
use crate::ground::db::{Tx, from_row, sql};
use crate::ground::named::among;
use crate::ground::secret::{Secret, new_id};

const MOST: i64 = 50;
const DELIVERIES_SHOWN: i64 = 10;

#[derive(Serialize, ToSchema)]
pub(crate) struct Webhook {
    pub(crate) id: String,
    pub(crate) url: String,
    /// The types that it gets. Empty for all.
    pub(crate) events: Vec<String>,
    /// It answered 410 Gone. Nothing is sent until a test succeeds, or deliveries are sent again.
    pub(crate) switched_off: bool,
    /// The end of the pause that it has asked for with `Retry-After`.
    #[schema(required)]
    pub(crate) paused_until: Option<Timestamp>,
    /// How many deliveries have failed and will be tried again.
    pub(crate) retrying: i64,
    pub(crate) given_up: i64,
    #[schema(required)]
    pub(crate) last_error: Option<String>,
    #[schema(required)]
    pub(crate) last_error_at: Option<Timestamp>,
    /// The latest, newest first.
    pub(crate) deliveries: Vec<Delivery>,
    pub(crate) created_at: Timestamp,
}

from_row!(Webhook { id, url, events, switched_off, paused_until, retrying, given_up, last_error, last_error_at, created_at; deliveries });

#[derive(Serialize, ToSchema)]
#[schema(as = WebhookDelivery)]
pub(crate) struct Delivery {
    pub(crate) event: feed::Event,
    pub(crate) attempts: i64,
    /// Null once it has arrived.
    #[schema(required)]
    pub(crate) error: Option<String>,
    pub(crate) tried_at: Timestamp,
    /// Null when it has arrived, or has been given up.
    #[schema(required)]
    pub(crate) next_attempt_at: Option<Timestamp>,
}

from_row!(Delivery { attempts, error, tried_at, next_attempt_at } with event);

/// The only time that the secret can be seen.
#[derive(Serialize, ToSchema)]
pub(crate) struct NewWebhook {
    pub(crate) id: String,
    /// For a Standard Webhooks library.
    pub(crate) secret: Secret,
}

/// It gets the events from now on.
pub(crate) async fn add(call: &Call, url: &str, events: &[String]) -> Result<NewWebhook> {
    let guarded = posting::is_guarded(call);
    let mut errors = FieldErrors::default();
    let url = errors.take("url", posting::target(call, url).await);
    let kinds = errors.take("events", among(events, Kind::ALL, Kind::name));
    let (url, kinds) = url.zip(kinds).ok_or(errors)?;
    let (new, reached) = (NewWebhook { id: new_id(), secret: post::new_secret() }, feed::last(call).await?);

    let tx = call.db.begin().await?;
    tx.lock("webhooks").await?;
    let twin = sql!("SELECT 1 FROM webhooks WHERE url = $1 AND kinds = $2", url.as_str(), kinds);
    // On a page, that is a double click. A command may mean it, to change the secret without a gap.
    if guarded && twin.exists(&tx).await? {
        return Err(Refusal::invalid("url", "This address gets these events already.").into());
    }
    if sql!("SELECT COUNT(*) FROM webhooks").count(&tx).await? >= MOST {
        return Err(Refusal::invalid("url", format!("There can be {MOST} webhooks at most.")).into());
    }
    let insert = sql!(
        "INSERT INTO webhooks (id, url, secret, kinds, guarded, reached, created_at) VALUES ($1, $2, $3, $4, $5, $6, $7)",
        new.id,
        url.as_str(),
        call.keys.seal(&new.id, new.secret.expose().as_bytes())?,
        kinds,
        guarded,
        reached,
        call.now()
    );
    insert.run(&tx).await?;
    record(call, &tx, Event::WebhookAdded, &url).await?;
    tx.commit().await?;
    Ok(new)
}

pub(crate) async fn list(app: &App) -> Result<Vec<Webhook>> {
    const FAILED: &str =
        "SELECT COUNT(*) FROM deliveries WHERE webhook_id = w.id AND error IS NOT NULL AND next_attempt_at";
    let all = format!(
        "SELECT id, url, kinds AS events, paused_until = $1 AS switched_off, \
         CASE WHEN paused_until > $2 AND paused_until < $1 THEN paused_until END AS paused_until, \
         ({FAILED} IS NOT NULL) AS retrying, \
         ({FAILED} IS NULL) AS given_up, last_error, last_error_at, created_at FROM webhooks w ORDER BY id"
    );
    let mut webhooks: Vec<Webhook> = sql!(all, queue::SWITCHED_OFF, app.now()).scan().all(&app.db).await?;
    let latest = format!(
        "SELECT {}, attempts, error, tried_at, next_attempt_at FROM deliveries JOIN events e ON e.number = event_number \
         WHERE webhook_id = $1 ORDER BY event_number DESC LIMIT $2",
        feed::Event::COLUMNS
    );
    for webhook in &mut webhooks {
        webhook.deliveries = sql!(latest.clone(), webhook.id, DELIVERIES_SHOWN).all(&app.db).await?;
        for delivery in webhook.deliveries.iter_mut().filter(|delivery| delivery.next_attempt_at.is_some()) {
            delivery.next_attempt_at = delivery.next_attempt_at.max(webhook.paused_until);
        }
    }
    Ok(webhooks)
}

/// `webhook` is an id or an address, here and below.
pub(crate) async fn remove(call: &Call, webhook: &str) -> Result<()> {
    let endpoint = Endpoint::named(call, webhook).await?;
    queue::hold_back(call, &endpoint.id).await?;
    queue::forget_deliveries(call, &endpoint.id).await?;
    let tx = call.db.begin().await?;
    if sql!("DELETE FROM webhooks WHERE id = $1", endpoint.id).run(&tx).await? == 0 {
        return Err(Refusal::NotFound.into());
    }
    record(call, &tx, Event::WebhookRemoved, &endpoint.url).await?;
    Ok(tx.commit().await?)
}

#[derive(Serialize, ToSchema)]
#[schema(as = WebhookTest)]
pub(crate) struct Trial {
    pub(crate) delivered: bool,
    #[schema(required)]
    pub(crate) error: Option<String>,
}

/// Posts a `webhook.test` event now, once. If that arrives, a pause of the endpoint is over.
pub(crate) async fn test(app: &App, webhook: &str) -> Result<Trial> {
    let endpoint = Endpoint::named(app, webhook).await?;
    let id = format!("test_{}", new_id());
    let event = json!({"id": id, "type": "webhook.test", "timestamp": app.now(), "data": {"user_id": null}});
    let error = endpoint.post(app, &id, event.to_string()).await.err().map(|failure| failure.cause);
    app.db
        .write(
            error
                .as_ref()
                .map_or_else(|| queue::resume(&endpoint.id), |cause| queue::note_error(app, &endpoint.id, cause)),
        )
        .await?;
    Ok(Trial { delivered: error.is_none(), error })
}

/// Makes one event's delivery due now, or all that have failed. Counts them.
pub(crate) async fn resend(call: &Call, webhook: &str, event_id: Option<&str>) -> Result<u64> {
    let endpoint = Endpoint::named(call, webhook).await?;
    let count = match event_id {
        Some(id) => queue::make_due(call, &endpoint.id, feed::number_in(id).ok_or(Refusal::NotFound)?).await?,
        None => queue::make_failed_due(call, &endpoint.id).await?,
    };
    if count == 0 && event_id.is_some() {
        return Err(Refusal::NotFound.into());
    }
    let tx = call.db.begin().await?;
    queue::resume(&endpoint.id).run(&tx).await?;
    record(call, &tx, Event::WebhookResent, &endpoint.url).await?;
    tx.commit().await?;
    Ok(count)
}

/// Only the origin, since a path or a query may be a key.
async fn record(call: &Call, tx: &Tx, event: Event, url: &Url) -> Result<()> {
    audit::record(call, tx, event, None, Some(&url.origin().ascii_serialization())).await
}
