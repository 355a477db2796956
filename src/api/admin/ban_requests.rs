//! How a ban is asked for and lifted. A `scope` in the wrong place is refused: ignored, it would mean the whole account.

use actix_web::dev::Payload;
use actix_web::{FromRequest, HttpRequest};
use futures_util::future::LocalBoxFuture;
use serde::Deserialize;
use utoipa::IntoParams;

use crate::core::{Error, Refusal, Result};
use crate::flows::admin::bans::NewBan;
use crate::http::body::{self, Json, Query};
use crate::http::fields::even_if_empty;

pub(in crate::api) struct Banning(pub(in crate::api) NewBan);

impl FromRequest for Banning {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let is_in_query = body::pairs(request.query_string().as_bytes()).iter().any(|(name, _)| name == "scope");
        let sent = Json::<NewBan>::from_request(request, payload);
        Box::pin(async move {
            let Json(ban) = sent.await?;
            if is_in_query && ban.scope.is_none() {
                return Err(Refusal::invalid("scope", "Give the scope in the body, not in the query.").into());
            }
            Ok(Self(ban))
        })
    }
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(in crate::api) struct Lifting {
    /// The restriction to lift, in place of the ban.
    // An unset variable in a chat tool must not lift the ban.
    #[serde(default, deserialize_with = "even_if_empty")]
    pub(in crate::api) scope: Option<String>,
}

impl FromRequest for Lifting {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let (query, sent) = (Query::<Self>::extract(request), body::stray_text(request, payload));
        Box::pin(async move {
            let Query(lifting) = query.await?;
            if lifting.scope.is_none() && sent.await?.contains("scope") {
                return Err(Refusal::invalid("scope", "Give the scope in the query, as in ?scope=chat.").into());
            }
            Ok(lifting)
        })
    }
}
