//! The OpenAPI document: each module's description of its routes, plus what all routes share.

use actix_web::http::StatusCode;
use serde_json::{Map, Value, json};
use utoipa::OpenApi;

use super::{BASE, PARTS, forward};
use crate::core::Result;
use crate::flows::oauth::clients::Scope;
use crate::ground::config::Site;
use crate::http::cookies;
use crate::http::failure::ErrorBody;

#[derive(OpenApi)]
#[openapi(components(schemas(ErrorBody)))]
struct Shared;

/// What a game needs first. The other groups follow by name.
const LEADING_TAGS: [&str; 3] = ["Sign-in", "Sessions", "Account"];

const DESCRIPTION: &str = "Accounts and sessions for a game. Send a session token or an access token as \
    `Authorization: Bearer`, or the cookie. The routes under `/server` take a client's id and secret instead. \
    An optional field that is empty counts as absent. Times are RFC 3339. Figures are the defaults. The OAuth and OpenID \
    Connect routes are listed at `/.well-known/openid-configuration`.";

pub(super) fn document(site: &Site) -> Result<Value> {
    let parts = PARTS.iter().map(|(_, describe)| describe()).chain([forward::Doc::openapi()]);
    let mut generated = serde_json::to_value(parts.fold(Shared::openapi(), utoipa::openapi::OpenApi::merge_from))?;
    allow_overlap(&mut generated);

    let (mut paths, mut tags) = (Map::new(), Vec::new());
    for (route, operations) in entries(&mut generated["paths"]) {
        if let Some(mut twin) = operations.get("patch").cloned() {
            twin["description"] = "The same as PATCH, for a client that lacks that method.".into();
            operations["post"] = twin;
        }
        for (method, operation) in entries(operations) {
            complete(operation, method, route);
            tags.push(json!({"name": operation["tags"][0]}));
        }
        paths.insert(format!("{BASE}{route}"), operations.take());
    }
    tags.sort_by_key(|tag| (LEADING_TAGS.iter().position(|name| tag["name"] == *name).ok_or(()), tag.to_string()));
    tags.dedup();
    Ok(json!({
        "openapi": "3.1.0",
        "info": {"title": "gwar-auth", "version": env!("CARGO_PKG_VERSION"), "description": DESCRIPTION},
        "servers": [{"url": site.link("")}],
        "tags": tags,
        "paths": paths,
        "components": {
            "schemas": generated["components"]["schemas"],
            "responses": {"Error": {
                "description": "Every error has this shape. A 429 or 503 that is worth retrying carries `Retry-After`.",
                "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}},
            }},
            "securitySchemes": {
                "bearer": {"type": "http", "scheme": "bearer", "description": "A session token or an access token."},
                "cookie": {"type": "apiKey", "in": "cookie", "name": cookies::session_cookie_name(site)},
                "client_secret": {"type": "http", "scheme": "basic", "description": "A client's id and secret."},
                "client_token": {"type": "oauth2", "flows": {"clientCredentials": {
                    "tokenUrl": site.link("/oauth/token"),
                    "scopes": Scope::ALL.iter().map(|scope| (scope.name(), scope.label())).collect::<Value>(),
                }}},
            },
        },
    }))
}

fn entries(object: &mut Value) -> impl Iterator<Item = (&String, &mut Value)> {
    object.as_object_mut().into_iter().flatten()
}

fn complete(operation: &mut Value, method: &str, route: &str) {
    // From the route, so that renaming a handler never renames a generated client's function.
    let words = route.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    operation["operationId"] = [method].into_iter().chain(words).collect::<Vec<_>>().join("_").into();
    operation["security"] = match operation.get("security").map(|stated| &stated[0]["client"]) {
        None => json!([]),
        Some(Value::Null) => json!([{"bearer": []}, {"cookie": []}]),
        Some(scopes) => json!([{"client_secret": scopes}, {"client_token": scopes}]),
    };
    for (status, response) in entries(&mut operation["responses"]) {
        if response["description"].as_str().is_none_or(str::is_empty) {
            let reason = status.parse::<StatusCode>().ok().and_then(|status| status.canonical_reason());
            response["description"] = reason.unwrap_or_default().into();
        }
    }
    for range in ["4XX", "5XX"] {
        operation["responses"][range] = json!({"$ref": "#/components/responses/Error"});
    }
}

/// utoipa writes `oneOf` for an untagged enum, which a value fails if it fits two variants.
fn allow_overlap(node: &mut Value) {
    match node {
        Value::Object(fields) => {
            if let Some(variants) = fields.remove("oneOf") {
                fields.insert("anyOf".into(), variants);
            }
            fields.values_mut().for_each(allow_overlap);
        }
        Value::Array(items) => items.iter_mut().for_each(allow_overlap),
        _ => {}
    }
}
