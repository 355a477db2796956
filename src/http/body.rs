//! Forms, JSON and query strings, read within the size and time limits and refused with their cause.

use std::future::{Ready, ready};

use actix_web::dev::Payload;
use actix_web::{FromRequest, HttpMessage, HttpRequest};
use futures_util::StreamExt;
use futures_util::future::LocalBoxFuture;
use serde::de::DeserializeOwned;
use serde_json::map::Entry;
use serde_json::{Map, Value};
use url::form_urlencoded;

use super::fields::{self, Misfit, Syntax};
use super::{app, header};
use crate::core::{Error, Refusal, Result, required};
use crate::ground::text::one_line;
use crate::ground::words::say;

const FORM: &str = "application/x-www-form-urlencoded";
const JSON: &str = "application/json";

/// Refuses by the declared length, before any of the body is read. Each door calls it for every request.
pub(crate) fn check_declared_size(request: &HttpRequest) -> Result<()> {
    let Some(declared) = header(request, "content-length") else {
        return Ok(());
    };
    let limit = app(request).config.max_body_bytes;
    if declared.trim().parse().is_ok_and(|length: usize| length <= limit) {
        Ok(())
    } else {
        Err(Refusal::TooLarge(limit).into())
    }
}

fn read<T: 'static>(
    request: &HttpRequest,
    payload: &mut Payload,
    kind: Option<&'static str>,
    parse: fn(&[u8]) -> Result<T, Refusal>,
) -> LocalBoxFuture<'static, Result<T>> {
    let config = &app(request).config;
    let (limit, patience, mut payload) = (config.max_body_bytes, config.client_timeout, payload.take());
    let missed_kind = kind.filter(|kind| !request.content_type().eq_ignore_ascii_case(kind));
    let receive = async move {
        let mut body = Vec::new();
        while let Some(chunk) = payload.next().await {
            let chunk = chunk.map_err(|_| Refusal::Malformed(say!("refusal-cause-cut-short")))?;
            if body.len() + chunk.len() > limit {
                return Err(Refusal::TooLarge(limit));
            }
            body.extend_from_slice(&chunk);
        }
        match missed_kind {
            Some(kind) if !body.is_empty() => Err(Refusal::WrongContentType(kind)),
            _ => parse(&body),
        }
    };
    Box::pin(async move { Ok(tokio::time::timeout(patience, receive).await.unwrap_or(Err(Refusal::TimedOut))?) })
}

fn url_encoded<T: DeserializeOwned>(text: &[u8]) -> Result<T, Refusal> {
    let mut sent = Map::new();
    for (name, value) in form_urlencoded::parse(text) {
        match sent.entry(name) {
            Entry::Vacant(place) => drop(place.insert(value.into())),
            Entry::Occupied(mut place) => drop(place.insert(Value::Array(Vec::new()))),
        }
    }
    fields::decode(sent.into(), Syntax::UrlEncoded).map_err(|Misfit { path, cause }| {
        Refusal::Malformed(one_line(&if path == "." { cause } else { format!("{path}: {cause}") }, 200).into())
    })
}

/// A form's fields as they were typed, in their order.
pub(crate) fn pairs(text: &[u8]) -> Vec<(String, String)> {
    form_urlencoded::parse(text).into_owned().collect()
}

pub(crate) fn posted_pairs(
    request: &HttpRequest,
    payload: &mut Payload,
) -> LocalBoxFuture<'static, Result<Vec<(String, String)>>> {
    read(request, payload, Some(FORM), |body| Ok(pairs(body)))
}

/// A body of any kind, for a route that takes none.
pub(crate) fn stray_text(request: &HttpRequest, payload: &mut Payload) -> LocalBoxFuture<'static, Result<String>> {
    read(request, payload, None, |body| Ok(String::from_utf8_lossy(body).into()))
}

pub(crate) struct Form<T>(pub(crate) T);

impl<T: DeserializeOwned + 'static> FromRequest for Form<T> {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        read(request, payload, Some(FORM), |body| url_encoded(body).map(Self))
    }
}

pub(crate) struct Query<T>(pub(crate) T);

impl<T: DeserializeOwned> FromRequest for Query<T> {
    type Error = Error;
    type Future = Ready<Result<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        ready(url_encoded(request.query_string().as_bytes()).map(Self).map_err(Error::from))
    }
}

/// A JSON object. No body at all counts as `{}`.
pub(crate) struct Json<T>(pub(crate) T);

impl<T: DeserializeOwned + 'static> FromRequest for Json<T> {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        read(request, payload, Some(JSON), |body| parse_json(body).map(Self))
    }
}

/// A JSON object whose fields belong to two structs. serde's `flatten` would not read them as engines write them.
pub(crate) struct Both<A, B>(pub(crate) A, pub(crate) B);

impl<A: DeserializeOwned + 'static, B: DeserializeOwned + 'static> FromRequest for Both<A, B> {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        read(request, payload, Some(JSON), |body| {
            let object = json_object(body)?;
            Ok(Self(decode_json(object.clone())?, decode_json(object)?))
        })
    }
}

/// As `Json` reads a body.
pub(crate) fn parse_json<T: DeserializeOwned>(body: &[u8]) -> Result<T, Refusal> {
    decode_json(json_object(body)?)
}

fn decode_json<T: DeserializeOwned>(object: Value) -> Result<T, Refusal> {
    fields::decode(object, Syntax::Json).map_err(|misfit| blame_field(&misfit))
}

fn json_object(body: &[u8]) -> Result<Value, Refusal> {
    // .NET's writers put a byte order mark first.
    let body = body.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(body);
    let value = serde_json::from_slice(if body.is_empty() { b"{}" } else { body })
        .map_err(|error| Refusal::NotJson(error.to_string()))?;
    let Value::Object(fields) = &value else {
        return Err(Refusal::Malformed(say!("refusal-cause-not-an-object")));
    };
    match fields.iter().find(|(name, value)| name.contains('\0') || holds_nul(value)) {
        Some((name, _)) => Err(Refusal::invalid(&one_line(name, 100), say!("reason-nul"))),
        None => Ok(value),
    }
}

fn holds_nul(value: &Value) -> bool {
    match value {
        Value::String(text) => text.contains('\0'),
        Value::Array(items) => items.iter().any(holds_nul),
        Value::Object(fields) => fields.values().any(holds_nul),
        _ => false,
    }
}

fn blame_field(misfit: &Misfit) -> Refusal {
    let (path, reason) = match misfit.missing() {
        Some(path) => (path, required()),
        None => (misfit.path.clone(), say!("reason-misfit", cause = one_line(&misfit.cause, 200))),
    };
    Refusal::invalid(&one_line(&path, 100), reason)
}

#[cfg(test)]
mod tests {
    use super::{Value, json_object};
    use crate::ground::fuzz;

    #[test]
    fn any_body_is_refused_or_is_an_object_with_no_nul_in_its_values() {
        fn is_clean(value: &Value) -> bool {
            let fields = value.as_object().into_iter().flat_map(|fields| fields.values());
            let mut inner = fields.chain(value.as_array().into_iter().flatten());
            !value.as_str().unwrap_or_default().contains('\0') && inner.all(is_clean)
        }
        fuzz::bytes(&[r#"{"email":"mira@example.org","a":[{"b":"é\n"},1.5,null]}"#, "\u{FEFF}{}"], |body| {
            json_object(body).inspect(|value| assert!(value.is_object() && is_clean(value))).is_ok()
        });
    }
}
