//! The one route that an app's access token opens.

use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;

use crate::core::{Refusal, Result};
use crate::flows::oauth::userinfo::UserInfo;
use crate::ground::secret::Secret;
use crate::http::body::Form;
use crate::http::{app, caller};

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config.service(resource("/userinfo").get(async |request: HttpRequest| answer(&request, None).await).post(posted));
}

#[derive(Deserialize)]
struct Fields {
    access_token: Option<Secret>,
}

/// With the token in the header, a body of another kind does no harm.
async fn posted(request: HttpRequest, body: Result<Form<Fields>>) -> Result<HttpResponse> {
    answer(&request, body.ok().and_then(|body| body.0.access_token)).await
}

async fn answer(request: &HttpRequest, in_body: Option<Secret>) -> Result<HttpResponse> {
    let token = caller::authorization(request, "Bearer").or(in_body.as_ref().map(Secret::expose));
    let player = caller::by_app_token(request, token.ok_or(Refusal::Unauthenticated)?).await?;
    Ok(HttpResponse::Ok().json(UserInfo::of(app(request), &player)))
}
