//! What OAuth and JWT libraries look up by themselves: the public keys and the server's metadata.

use actix_web::http::header;
use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use serde_json::json;

use super::endpoints;
use crate::api::cors;
use crate::core::{Result, signing};
use crate::flows::oauth::clients::Scope;
use crate::flows::oauth::tokens;
use crate::ground::config::Site;
use crate::http::app;

const KEYS: &str = "/.well-known/jwks.json";
const METADATA: &str = "/.well-known/oauth-authorization-server";

pub(in crate::api) fn routes(config: &mut ServiceConfig, site: &Site) {
    config
        .service(resource(KEYS).get(keys).wrap(cors(site)))
        .service(resource(METADATA).get(metadata).wrap(cors(site)));
}

/// RFC 8414 puts an issuer's path after the well-known name, not before it.
pub(crate) fn routes_above_prefix(config: &mut ServiceConfig, site: &Site) {
    config.service(resource(format!("{METADATA}{}", site.prefix)).get(metadata).wrap(cors(site)));
}

async fn keys(request: HttpRequest) -> Result<HttpResponse> {
    let keys = signing::published(app(&request)).await?;
    // After a leak the keys change at once, so no cache on the way may hold the old list.
    Ok(HttpResponse::Ok().insert_header((header::CACHE_CONTROL, "no-cache")).json(json!({"keys": keys})))
}

async fn metadata(request: HttpRequest) -> HttpResponse {
    let app = app(&request);
    let link = |path| app.config.site.link(path);
    let any_client = ["client_secret_basic", "client_secret_post", "none"];
    HttpResponse::Ok().json(json!({
        "issuer": tokens::issuer(app),
        "jwks_uri": link(KEYS),
        "token_endpoint": link("/oauth/token"),
        "device_authorization_endpoint": link("/oauth/device_authorization"),
        "introspection_endpoint": link("/oauth/introspect"),
        "revocation_endpoint": link("/oauth/revoke"),
        "service_documentation": link("/api/v1/docs"),
        "response_types_supported": [],
        "grant_types_supported": [endpoints::DEVICE_GRANT, endpoints::REFRESH_GRANT, endpoints::CLIENT_GRANT],
        "scopes_supported": Scope::ALL.iter().map(|scope| scope.name()).collect::<Vec<_>>(),
        "token_endpoint_auth_methods_supported": any_client,
        "revocation_endpoint_auth_methods_supported": any_client,
        "introspection_endpoint_auth_methods_supported": any_client[..2],
    }))
}
