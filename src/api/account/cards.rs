//! A player looks other players up, as for a friends list.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, resource};
use serde::{Deserialize, Serialize};
use utoipa::{OpenApi, ToSchema};

use crate::core::accounts::Card;
use crate::core::{Call, Result};
use crate::flows::account::cards;
use crate::http::body::Json;
use crate::http::caller::Playing;

#[derive(OpenApi)]
#[openapi(paths(card, look_up_cards))]
pub(in crate::api) struct Doc;

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/users/lookup").post(look_up_cards)).service(resource("/users/{id}").get(card));
}

/// Show another player's card
///
/// A deleted account is unknown.
#[utoipa::path(get, path = "/users/{id}", tag = "Players", security(("session" = [])),
    params(("id" = String, Path)), responses((status = 200, body = Card)))]
async fn card(call: Call, Playing(player): Playing, id: Path<String>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(cards::of(&call, &player, id.into_inner()).await?))
}

/// 100 in all.
#[derive(Deserialize, ToSchema)]
struct CardLookup {
    ids: Option<Vec<String>>,
    usernames: Option<Vec<String>>,
}

#[derive(Serialize, ToSchema)]
struct Cards {
    users: Vec<Card>,
}

/// Look up the cards of 100 players at most
///
/// The unknown and the deleted are left out. A player has 60 look-ups a minute, by either route.
#[utoipa::path(post, path = "/users/lookup", tag = "Players", security(("session" = [])),
    request_body = CardLookup, responses((status = 200, body = Cards)))]
async fn look_up_cards(call: Call, Playing(player): Playing, body: Result<Json<CardLookup>>) -> Result<HttpResponse> {
    let Json(CardLookup { ids, usernames }) = body?;
    let users = cards::look_up(&call, &player, &ids.unwrap_or_default(), &usernames.unwrap_or_default()).await?;
    Ok(HttpResponse::Ok().json(Cards { users }))
}
