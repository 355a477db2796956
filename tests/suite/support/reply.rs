//! An answer from the server. Its checks return it, so that they chain.

use std::fmt;

use actix_web::cookie::Cookie;
use reqwest::header::HeaderMap;
use serde_json::Value;
use url::{Position, Url};

use super::html::{self, Attributes};

pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: String,
    url: Url,
}

#[expect(clippy::wrong_self_convention, reason = "the `is` checks assert and hand the reply on")]
impl Reply {
    pub(super) async fn read(response: reqwest::Response) -> Self {
        Self {
            status: response.status().as_u16(),
            headers: response.headers().clone(),
            url: response.url().clone(),
            body: String::from_utf8_lossy(&response.bytes().await.unwrap()).into_owned(),
        }
    }

    #[track_caller]
    pub fn is(self, status: u16) -> Self {
        assert!(self.status == status, "expected {status}, got {self:?}");
        self
    }

    /// An API error with this status and code, in the one error shape.
    #[track_caller]
    pub fn is_error(self, status: u16, code: &str) -> Self {
        assert!(self.error_code() == code, "expected {code}, got {self:?}");
        self.is(status)
    }

    /// A 422 of the API that gives a reason for `field`.
    #[track_caller]
    pub fn is_invalid(self, field: &str) -> Self {
        let reply = self.is_error(422, "validation_failed");
        assert!(reply.json()["details"][field][0].is_string(), "nothing on {field}: {reply:?}");
        reply
    }

    /// The code of an API error, after a check of its shape.
    #[track_caller]
    pub fn error_code(&self) -> String {
        let body = self.json();
        let details = body
            .get("details")
            .is_some_and(|details| details.is_null() || details.as_object().is_some_and(|fields| !fields.is_empty()));
        let message = body["message"].as_str().is_some_and(|message| !message.is_empty());
        assert!(details && message, "not the error shape: {self:?}");
        body.text("error")
    }

    /// A redirect to `path`, whatever the query.
    #[track_caller]
    pub fn leads_to(self, path: &str) -> Self {
        assert!(matches!(self.status, 302 | 303), "expected a redirect, got {self:?}");
        assert_eq!(self.location().path(), path, "{self:?}");
        self
    }

    /// The page has these words, in any letter case.
    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.mentions(words), "no {words:?} in {self:?}");
        self
    }

    /// A 4xx page on which `field` is marked as wrong and tied to its reason.
    #[track_caller]
    pub fn marks(self, field: &str) -> Self {
        assert!((400..500).contains(&self.status), "expected a refusal, got {self:?}");
        let marked = [self.tags("input"), self.tags("select")].iter().flatten().any(|input| {
            input.get("name").is_some_and(|name| name == field)
                && input.get("aria-invalid").is_some_and(|invalid| invalid == "true")
                && input.contains_key("aria-describedby")
        });
        assert!(marked, "{field} is not marked in {self:?}");
        self
    }

    pub fn mentions(&self, words: &str) -> bool {
        self.text().to_lowercase().contains(&words.to_lowercase())
    }

    /// The body without its markup.
    pub fn text(&self) -> String {
        html::text(&self.body)
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        assert!(self.header("content-type").contains("json"), "not JSON: {self:?}");
        serde_json::from_str(&self.body).unwrap()
    }

    #[track_caller]
    pub fn header(&self, name: &str) -> &str {
        let Some(value) = self.headers.get(name) else { panic!("no {name} in {self:?}") };
        value.to_str().unwrap()
    }

    #[track_caller]
    pub fn location(&self) -> Url {
        self.url.join(self.header("location")).unwrap()
    }

    /// A query parameter of the redirect's target.
    #[track_caller]
    pub fn location_parameter(&self, name: &str) -> Option<String> {
        self.location().query_pairs().find(|(key, _)| key == name).map(|(_, value)| value.into())
    }

    /// The seconds that a 429 asks for.
    #[track_caller]
    pub fn retry_after(&self) -> u64 {
        assert!(self.status == 429, "expected 429, got {self:?}");
        self.header("retry-after").parse().unwrap()
    }

    pub fn cookies(&self) -> Vec<Cookie<'static>> {
        let lines = self.headers.get_all("set-cookie").iter();
        lines.map(|line| Cookie::parse(line.to_str().unwrap().to_owned()).unwrap()).collect()
    }

    #[track_caller]
    pub fn cookie(&self, name: &str) -> Cookie<'static> {
        let found = self.cookies().into_iter().find(|cookie| cookie.name() == name);
        let Some(cookie) = found else { panic!("no cookie {name} in {:?}", self.headers) };
        cookie
    }

    pub fn tags(&self, name: &str) -> Vec<Attributes> {
        html::tags(&self.body, name)
    }

    /// An attribute of the first input called `field`; empty if it has none.
    #[track_caller]
    pub fn input(&self, field: &str, attribute: &str) -> String {
        let mut inputs = self.tags("input").into_iter();
        let found = inputs.find(|input| input.get("name").is_some_and(|name| name == field));
        let Some(mut input) = found else { panic!("no field {field} in {self:?}") };
        input.remove(attribute).unwrap_or_default()
    }

    /// Every address that the page links to, loads or posts to.
    pub fn links(&self) -> Vec<String> {
        let places = [("a", "href"), ("link", "href"), ("script", "src"), ("img", "src"), ("form", "action")];
        let in_place =
            |(tag, attribute)| self.tags(tag).into_iter().filter_map(move |mut tag| tag.remove::<str>(attribute));
        places.into_iter().flat_map(in_place).collect()
    }

    /// The target and hidden fields of the first form whose path ends with `action`.
    #[track_caller]
    pub(super) fn form(&self, action: &str) -> (String, Vec<(String, String)>) {
        for markup in self.body.split("</form>") {
            let Some(start) = markup.find("<form") else { continue };
            let markup = &markup[start..];
            let target = html::tags(markup, "form").remove(0).remove("action").unwrap_or_default();
            if self.url.join(&target).unwrap().path().ends_with(action) {
                let inputs = html::tags(markup, "input").into_iter();
                let hidden = inputs.filter(|input| input.get("type").is_some_and(|kind| kind == "hidden"));
                return (target, hidden.map(|input| (input["name"].clone(), input["value"].clone())).collect());
            }
        }
        panic!("no form for {action} in {self:?}");
    }

    /// Where a link on this page leads, for a visitor who came by the public URL.
    pub(super) fn resolve(&self, public_url: &Url, link: &str) -> String {
        let page = public_url.join(&self.url[Position::BeforePath..]).unwrap();
        page.join(link).unwrap().into()
    }
}

impl fmt::Debug for Reply {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} from {}", self.status, &self.url[Position::BeforePath..])?;
        if let Some(location) = self.headers.get("location") {
            write!(formatter, " to {location:?}")?;
        }
        write!(formatter, ": {:.1200}", self.text())
    }
}

/// How many of `replies` have this status.
pub fn count(replies: &[Reply], status: u16) -> usize {
    replies.iter().filter(|reply| reply.status == status).count()
}

pub trait Text {
    /// The string under `key`, which must be there.
    fn text(&self, key: &str) -> String;
}

impl Text for Value {
    #[track_caller]
    fn text(&self, key: &str) -> String {
        let Some(text) = self[key].as_str() else { panic!("no text {key} in {self}") };
        text.to_owned()
    }
}
