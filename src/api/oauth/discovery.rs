//! What OAuth and JWT libraries look up by themselves: the public keys and the server's metadata.

use actix_web::dev::HttpServiceFactory;
use actix_web::http::header;
use actix_web::middleware::from_fn;
use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse, Resource};
use serde_json::json;

use super::{app_origins, endpoints};
use crate::api::cors;
use crate::core::apps::AppScope;
use crate::core::{Result, signing};
use crate::flows::oauth::clients::Scope;
use crate::flows::oauth::{authorize, logout, tokens, userinfo};
use crate::ground::config::Site;
use crate::http::app;

const KEYS: &str = "/.well-known/jwks.json";
const METADATA: &str = "/.well-known/oauth-authorization-server";
const OPENID_METADATA: &str = "/.well-known/openid-configuration";

pub(in crate::api) fn routes(config: &mut ServiceConfig, site: &Site) {
    config
        .service(with_cors(resource(KEYS).get(keys), site))
        .service(with_cors(resource(OPENID_METADATA).get(metadata), site))
        .service(with_cors(resource(METADATA).get(metadata), site));
}

/// RFC 8414 puts an issuer's path after the well-known name, not before it.
pub(crate) fn routes_above_prefix(config: &mut ServiceConfig, site: &Site) {
    config.service(with_cors(resource(format!("{METADATA}{}", site.prefix)).get(metadata), site));
}

/// For the origins that the settings list, and for those of apps.
fn with_cors(document: Resource, site: &Site) -> impl HttpServiceFactory + use<> {
    document.wrap(cors(site)).wrap(from_fn(app_origins::admit))
}

async fn keys(request: HttpRequest) -> Result<HttpResponse> {
    let keys = signing::published(app(&request)).await?;
    // After a leak the keys change at once, so no cache on the way may hold the old list.
    Ok(HttpResponse::Ok().insert_header((header::CACHE_CONTROL, "no-cache")).json(json!({"keys": keys})))
}

/// One document serves OAuth and OpenID Connect.
async fn metadata(request: HttpRequest) -> HttpResponse {
    let app = app(&request);
    let link = |path| app.config.site.link(path);
    let any_client = ["client_secret_basic", "client_secret_post", "none"];
    let scopes = AppScope::ALL.iter().map(|scope| scope.name()).chain(Scope::ALL.iter().map(|scope| scope.name()));
    let languages = app.config.languages.all().iter().map(|language| language.tag());
    let claims = [&userinfo::CLAIMS[..], &["iss", "aud", "iat", "exp", "auth_time", "nonce", "sid"]].concat();
    HttpResponse::Ok().json(json!({
        "issuer": tokens::issuer(app),
        "jwks_uri": link(KEYS),
        "authorization_endpoint": link(authorize::PATH),
        "userinfo_endpoint": link("/oauth/userinfo"),
        "end_session_endpoint": link(logout::PATH),
        "token_endpoint": link("/oauth/token"),
        "device_authorization_endpoint": link("/oauth/device_authorization"),
        "introspection_endpoint": link("/oauth/introspect"),
        "revocation_endpoint": link("/oauth/revoke"),
        "service_documentation": link("/api/v1/docs"),
        "response_types_supported": ["code"],
        "response_modes_supported": ["query", "fragment", "form_post"],
        "grant_types_supported": [
            endpoints::CODE_GRANT,
            endpoints::DEVICE_GRANT,
            endpoints::REFRESH_GRANT,
            endpoints::CLIENT_GRANT,
        ],
        "scopes_supported": scopes.collect::<Vec<_>>(),
        "claims_supported": claims,
        "ui_locales_supported": languages.collect::<Vec<_>>(),
        "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["RS256"],
        "code_challenge_methods_supported": ["S256"],
        "prompt_values_supported": authorize::PROMPTS,
        "claims_parameter_supported": false,
        "request_parameter_supported": false,
        "request_uri_parameter_supported": false,
        "authorization_response_iss_parameter_supported": true,
        "backchannel_logout_supported": true,
        "backchannel_logout_session_supported": true,
        "token_endpoint_auth_methods_supported": any_client,
        "revocation_endpoint_auth_methods_supported": any_client,
        "introspection_endpoint_auth_methods_supported": any_client[..2],
    }))
}
