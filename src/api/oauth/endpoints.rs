//! Introspection (RFC 7662), revocation (RFC 7009), the device flow (RFC 8628) and the token route, in their RFCs' forms.

use actix_web::body::{BoxBody, MessageBody};
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::StatusCode;
use actix_web::http::header::{self, HeaderValue};
use actix_web::middleware::Next;
use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::core::accounts::User;
use crate::core::{Call, Error, Refusal, Result};
use crate::flows::oauth::clients::{Client, access};
use crate::flows::oauth::code::{self, Trade};
use crate::flows::oauth::device::{self, Poll};
use crate::flows::oauth::userinfo::UserInfo;
use crate::flows::oauth::{introspection, refresh, tokens};
use crate::ground::secret::Secret;
use crate::ground::words::english;
use crate::http::backend::basic_credentials;
use crate::http::body::Form;
use crate::http::failure::{ErrorBody, Untranslated};
use crate::http::{app, caller};

pub(in crate::api) const CODE_GRANT: &str = "authorization_code";
pub(in crate::api) const DEVICE_GRANT: &str = "urn:ietf:params:oauth:grant-type:device_code";
pub(in crate::api) const REFRESH_GRANT: &str = "refresh_token";
pub(in crate::api) const CLIENT_GRANT: &str = "client_credentials";

pub(in crate::api) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/introspect").post(introspect))
        .service(resource("/revoke").post(revoke))
        .service(resource("/device_authorization").post(authorize_device))
        .service(resource("/token").post(token));
}

/// The fields of all four routes. To OAuth, an empty one is the same as none.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Fields {
    client_id: String,
    client_secret: Secret,
    token: Secret,
    token_type_hint: String,
    grant_type: String,
    device_code: Secret,
    refresh_token: Secret,
    scope: String,
    code: Secret,
    redirect_uri: String,
    code_verifier: Secret,
}

fn required<'a>(name: &str, value: &'a Secret) -> Result<&'a Secret> {
    if value.is_empty() { Err(Refusal::invalid(name, crate::core::required()).into()) } else { Ok(value) }
}

fn credentials(request: &HttpRequest, fields: &Fields) -> Result<(String, Secret)> {
    Ok(match caller::authorization(request, "Basic") {
        Some(encoded) => basic_credentials(encoded).ok_or(Refusal::InvalidClient)?,
        None => (fields.client_id.clone(), fields.client_secret.clone()),
    })
}

async fn client(request: &HttpRequest, fields: &Fields) -> Result<Client> {
    let (id, secret) = credentials(request, fields)?;
    access::by_secret(app(request), &id, &secret).await
}

async fn introspect(request: HttpRequest, Form(fields): Form<Fields>) -> Result<HttpResponse> {
    let (app, client) = (app(&request), client(&request, &fields).await?);
    let (token, for_refresh) = (required("token", &fields.token)?, fields.token_type_hint == REFRESH_GRANT);
    let Some(active) = introspection::introspect(app, &client, token, for_refresh).await? else {
        return Ok(HttpResponse::Ok().json(json!({"active": false})));
    };
    let (player, session) = (&active.player, &active.player.session);
    let mut answer = if session.scopes.are_for_app_alone() {
        json!(UserInfo::of(app, player))
    } else {
        let user = User::of(app, &player.account);
        json!({
            "sub": user.id,
            "sid": session.id,
            "username": user.username,
            "role": user.role,
            "guest": user.guest,
            "entitlements": user.entitlements,
            "restrictions": user.restrictions,
            "external_id": user.external_id,
        })
    };
    answer["active"] = true.into();
    answer["token_type"] = active.token_type.into();
    answer["iss"] = tokens::issuer(app).into();
    (answer["iat"], answer["exp"]) = (active.issued_at.into(), active.expires_at.into());
    if !session.scopes.is_empty() {
        answer["scope"] = json!(session.scopes);
    }
    if let Some(client_id) = &session.client_id {
        answer["client_id"] = client_id.as_str().into();
    }
    Ok(HttpResponse::Ok().json(answer))
}

async fn revoke(request: HttpRequest, call: Call, Form(fields): Form<Fields>) -> Result<HttpResponse> {
    let client = client(&request, &fields).await?;
    introspection::revoke(&call, &client, required("token", &fields.token)?).await?;
    Ok(HttpResponse::Ok().finish())
}

async fn authorize_device(request: HttpRequest, call: Call, Form(fields): Form<Fields>) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(device::begin(&call, &client(&request, &fields).await?).await?))
}

async fn token(request: HttpRequest, call: Call, Form(fields): Form<Fields>) -> Result<HttpResponse> {
    let client = client(&request, &fields).await?;
    let (error, description) = match fields.grant_type.as_str() {
        CODE_GRANT => {
            let (redirect_uri, verifier) = (&fields.redirect_uri, &fields.code_verifier);
            let trade = Trade { code: required("code", &fields.code)?, redirect_uri, verifier };
            return Ok(HttpResponse::Ok().json(code::redeem(&call, &client, trade).await?));
        }
        REFRESH_GRANT => {
            let refresh_token = required("refresh_token", &fields.refresh_token)?;
            return Ok(HttpResponse::Ok().json(refresh::trade_as(&call, &client, refresh_token, &fields.scope).await?));
        }
        CLIENT_GRANT => {
            let (_, secret) = credentials(&request, &fields)?;
            return Ok(HttpResponse::Ok().json(access::trade(&call, client, &secret, fields.scope).await?));
        }
        DEVICE_GRANT => match device::poll(&call, &client, required("device_code", &fields.device_code)?).await? {
            Poll::Granted(grant) => {
                return Ok(HttpResponse::Ok().json(tokens::first_pair(&call, &grant).await?));
            }
            Poll::Pending => ("authorization_pending", "The player has not decided yet."),
            Poll::TooFast => ("slow_down", "Add five seconds to the interval."),
            Poll::Denied => ("access_denied", "The sign-in was refused."),
            Poll::Expired => ("expired_token", "The code has expired."),
            Poll::Unknown => ("invalid_grant", "The device code is unknown, used, or another client's."),
        },
        "" => ("invalid_request", "grant_type is required."),
        _ => (
            "unsupported_grant_type",
            "Only the authorization code, device code, refresh token and client credentials grants are supported.",
        ),
    };
    Ok(HttpResponse::BadRequest().json(failure(error, description)))
}

/// RFC 6749 allows a description only printable ASCII, without `"` and `\`. It may quote what was sent.
fn failure(error: &str, description: &str) -> Value {
    let description = description.replace('"', "'").replace(|c| !matches!(c, ' '..='[' | ']'..='~'), "?");
    json!({"error": error, "error_description": description})
}

/// Rewrites our errors as RFC 6749 words them. The error stays on the response, for the log.
pub(in crate::api) async fn in_oauth_terms(
    request: ServiceRequest,
    next: Next<impl MessageBody + 'static>,
) -> Result<ServiceResponse<BoxBody>, actix_web::Error> {
    let mut response = next.call(request).await?;
    response.response_mut().extensions_mut().remove::<Untranslated>();
    let Some(error) = response.response().error().and_then(actix_web::Error::as_error::<Error>) else {
        return Ok(response.map_into_boxed_body());
    };
    let ours = ErrorBody::of(error, english());
    let (status, code) = match error {
        Error::Refused(Refusal::InvalidRefreshToken) => (StatusCode::BAD_REQUEST, "invalid_grant"),
        Error::Refused(Refusal::Invalid(_) | Refusal::Malformed(_) | Refusal::WrongContentType(_)) => {
            (StatusCode::BAD_REQUEST, "invalid_request")
        }
        Error::Refused(Refusal::Unauthenticated) => (StatusCode::UNAUTHORIZED, "invalid_token"),
        _ => (response.status(), ours.error),
    };
    let challenge = match error {
        Error::Refused(Refusal::InvalidAccessToken) => r#"Bearer error="invalid_token""#,
        // By RFC 6750, a request without a token gets no error code.
        Error::Refused(Refusal::Unauthenticated) => "Bearer",
        _ => r#"Basic realm="clients""#,
    };
    Ok(response.map_body(|head, _| {
        head.status = status;
        head.headers.remove(header::WWW_AUTHENTICATE);
        if status == StatusCode::UNAUTHORIZED {
            head.headers.insert(header::WWW_AUTHENTICATE, HeaderValue::from_static(challenge));
        }
        BoxBody::new(failure(code, &ours.message).to_string())
    }))
}
