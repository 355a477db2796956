//! Setting entitlements, and adding to them.

use std::collections::BTreeMap;

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::Deserialize;
use utoipa::{OpenApi, ToSchema};

use crate::api::patch_or_post;
use crate::core::accounts::{Entitlement, User};
use crate::core::{Refusal, Result};
use crate::flows::admin::entitlements::{self, Change, Changes};
use crate::ground::clock::Timestamp;
use crate::ground::text::one_line;
use crate::http::body::Json;
use crate::http::caller::Admin;

#[derive(OpenApi)]
#[openapi(paths(entitle))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/admin/users/{id}/entitlements").route(patch_or_post().to(entitle)));
}

#[derive(Deserialize, ToSchema)]
#[serde(expecting = r#"an object such as {"value": 200} or {"add": 5}"#)]
struct ValueOrAddition {
    value: Option<i64>,
    /// When the value goes back to its default. Null for never.
    expires_at: Option<Timestamp>,
    /// In place of the other two. It may be negative.
    add: Option<i64>,
}

/// Null brings back the default.
#[derive(Deserialize, ToSchema)]
struct EntitlementChange(Option<ValueOrAddition>);

/// By name.
#[derive(Deserialize, ToSchema)]
#[schema(example = json!({"bank_slots": {"value": 200, "expires_at": null}}))]
pub(in crate::api) struct EntitlementChanges(BTreeMap<String, EntitlementChange>);

impl EntitlementChanges {
    pub(in crate::api) fn checked(self) -> Result<Changes> {
        let check = |(name, EntitlementChange(sent)): (String, _)| {
            let refuse =
                |field, reason| Err(Refusal::invalid(&format!("{}.{field}", one_line(&name, 100)), reason).into());
            let change = match sent.map(|ValueOrAddition { value, expires_at, add }| (value, expires_at, add)) {
                None => Change::BackToDefault,
                Some((Some(value), expires_at, None)) => Change::Set(Entitlement { value, expires_at }),
                Some((None, None, Some(amount))) => Change::Add(amount),
                Some((None, _, None)) => return refuse("value", "This field is required, or add."),
                Some(_) => return refuse("add", "Give it without value and expires_at."),
            };
            Ok((name, change))
        };
        self.0.into_iter().map(check).collect()
    }
}

/// Set entitlements, or add to them
///
/// Those that are not named stay as they are.
#[utoipa::path(patch, path = "/admin/users/{id}/entitlements", tag = "Admin", security(("session" = [])),
    params(("id" = String, Path)), request_body = EntitlementChanges, responses((status = 200, body = User)))]
async fn entitle(admin: Admin, id: Path<String>, body: Result<Json<EntitlementChanges>>) -> Result<HttpResponse> {
    let account = entitlements::entitle(&admin.call, &id, &body?.0.checked()?).await?;
    Ok(HttpResponse::Ok().json(User::of(&admin.call, &account)))
}
