//! What a player typed, and why it was refused.

use actix_web::dev::Payload;
use actix_web::http::Method;
use actix_web::{FromRequest, HttpRequest, HttpResponse};
use askama::Template;
use futures_util::future::LocalBoxFuture;
use url::form_urlencoded;

use super::carried::Carried;
use super::page;
use crate::core::{Error, FieldErrors, Refusal, Result};
use crate::flows::oauth::authorize;
use crate::ground::secret::Secret;
use crate::ground::words::Words;
use crate::http::headers::LeadsOffSite;
use crate::http::{self, body, next};

/// As an extractor: the body of a POST, else the query string. A missing field is empty.
#[derive(Clone, Default)]
pub(super) struct Form {
    /// Tells the forms of one page apart.
    name: String,
    values: Vec<(String, String)>,
    refusal: Option<Refusal>,
    errors: FieldErrors,
}

impl Form {
    pub(super) fn named(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }

    /// On a page of several forms: this one if it has that name, else a blank one.
    pub(super) fn only(&self, name: &str) -> Self {
        if self.name == name { self.clone() } else { Self::default().named(name) }
    }

    /// Fills in a field that was not sent.
    pub(super) fn or(mut self, field: &str, value: &str) -> Self {
        if self.given(field).is_none() {
            self.values.push((field.to_owned(), value.to_owned()));
        }
        self
    }

    /// Ticks these of a field's boxes.
    pub(super) fn ticked(mut self, field: &str, values: &[String]) -> Self {
        self.values.extend(values.iter().map(|value| (field.to_owned(), value.clone())));
        self
    }

    /// All that were sent for a field, as by its boxes.
    pub(super) fn values(&self, field: &str) -> Vec<String> {
        self.values.iter().filter(|(name, _)| name == field).map(|(_, value)| value.clone()).collect()
    }

    pub(super) fn is_ticked(&self, field: &str, value: &str) -> bool {
        self.values.iter().any(|(name, sent)| name == field && sent == value)
    }

    /// A field that holds a typed value, or the refusal that belongs beside it.
    pub(super) fn parsed<T>(&self, field: &str, parse: impl FnOnce(&str) -> Result<T, String>) -> Result<T> {
        Ok(parse(self.value(field).trim()).map_err(|reason| Refusal::invalid(field, reason))?)
    }

    pub(super) fn given(&self, field: &str) -> Option<&str> {
        self.values.iter().find(|(name, _)| name == field).map(|(_, value)| value.as_str())
    }

    pub(super) fn value(&self, field: &str) -> &str {
        self.given(field).unwrap_or_default()
    }

    pub(super) fn secret(&self, field: &str) -> Secret {
        self.value(field).into()
    }

    pub(super) fn is_checked(&self, field: &str) -> bool {
        !matches!(self.value(field), "" | "false" | "off" | "0")
    }

    /// Where to go after signing in. Only a safe one is ever kept.
    pub(super) fn next(&self) -> Option<&str> {
        self.given("next")
    }

    /// Whether `next` is an app's request, which ends at the app.
    pub(super) fn leads_to_app(&self) -> bool {
        self.next().is_some_and(|next| next.split('?').next().is_some_and(|path| path.ends_with(authorize::PATH)))
    }

    pub(super) fn pairs(&self) -> &[(String, String)] {
        &self.values
    }

    /// The query string that takes `next` and an invite along to another way in.
    pub(super) fn onward(&self) -> String {
        let fields = ["next", "invite"].map(|field| (field, self.value(field)));
        let kept = fields.into_iter().filter(|(_, value)| !value.is_empty());
        let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(kept).finish();
        if query.is_empty() { query } else { format!("?{query}") }
    }

    /// The form with its refusal. What typing something else cannot mend is passed on, to become a page of its own.
    pub(super) fn refused(self, error: Error) -> Result<Self> {
        use Refusal as R;
        match error {
            Error::Fault(_)
            | Error::Refused(
                R::Unauthenticated
                | R::ReauthenticationRequired
                | R::ExpiredChallenge
                | R::Forbidden
                | R::CrossOrigin
                | R::NotFound,
            ) => Err(error),
            Error::Refused(refusal) => Ok(Self { errors: refusal.fields(), refusal: Some(refusal), ..self }),
        }
    }

    /// The page that shows this form, with the status of its refusal if it has one.
    pub(super) fn respond(&self, template: &impl Template) -> Result<HttpResponse> {
        let mut response = match &self.refusal {
            Some(refusal) => {
                page::with_page(HttpResponse::from_error(Error::from(refusal.clone())), template.render()?)
            }
            None => page::render(template)?,
        };
        if self.leads_to_app() || self.next().is_some_and(|next| !next.starts_with('/')) {
            response.extensions_mut().insert(LeadsOffSite);
        }
        Ok(response)
    }

    pub(super) fn id(&self, field: &str) -> String {
        if self.name.is_empty() { field.to_owned() } else { format!("{}-{field}", self.name) }
    }

    pub(super) fn is_refused(&self) -> bool {
        self.refusal.is_some()
    }

    pub(super) fn error(&self, field: &str) -> Option<Words> {
        self.errors.of(field)
    }

    /// Browsers send fields in the order of the page, so this is the topmost one to mend.
    pub(super) fn is_first_error(&self, field: &str) -> bool {
        self.values.iter().find(|(name, _)| self.errors.0.contains_key(name)).is_some_and(|(name, _)| name == field)
    }

    /// The reason, when it stands beside no field that was sent.
    pub(super) fn problem(&self) -> Option<Words> {
        if self.errors.is_empty() {
            return self.refusal.as_ref().map(Refusal::message);
        }
        // A box that is not ticked is not sent.
        self.errors
            .0
            .keys()
            .find(|field| self.given(field).is_none() && *field != "accept_terms")
            .and_then(|field| self.error(field))
    }
}

impl FromRequest for Form {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let posted = (request.method() == Method::POST).then(|| body::posted_pairs(request, payload));
        let request = request.clone();
        Box::pin(async move {
            let sent = match posted {
                Some(body) => body.await?,
                None => body::pairs(request.query_string().as_bytes()),
            };
            let site = &http::app(&request).config.site;
            let keep = |(name, value): (String, String)| {
                let value = if name == "next" { next::safe(site, &value)? } else { value };
                Some((name, value))
            };
            let values: Vec<_> = sent.into_iter().filter_map(keep).collect();
            Carried::keep(&request, &values);
            Ok(Self { values, ..Self::default() })
        })
    }
}
