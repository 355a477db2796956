//! Someone who sends requests: a program, or a browser with cookies. Redirects are not followed.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::sync::{Arc, Mutex};

use futures_util::future::BoxFuture;
use reqwest::header::{HeaderMap, HeaderName};
use reqwest::{Method, RequestBuilder};
use serde_json::Value;
use url::Url;

use super::{Reply, TestApp};

const FIREFOX: &str = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

type Jar = Arc<Mutex<BTreeMap<String, String>>>;

/// Clones of a browser share its cookies, as tabs do.
#[derive(Clone)]
pub struct Actor {
    http: reqwest::Client,
    server: SocketAddr,
    public_url: Url,
    headers: HeaderMap,
    jar: Option<Jar>,
}

impl Actor {
    pub(super) fn new(http: reqwest::Client, server: SocketAddr, public_url: &str) -> Self {
        let public_url = Url::parse(&format!("{public_url}/")).unwrap();
        Self { http, server, public_url, headers: HeaderMap::new(), jar: None }
    }

    pub(super) fn into_browser(self) -> Self {
        Self { jar: Some(Jar::default()), ..self }
            .with_header("user-agent", FIREFOX)
            .with_header("accept", "text/html,*/*;q=0.8")
            .with_header("sec-fetch-site", "same-origin")
            .with_header("sec-fetch-mode", "navigate")
            .with_header("sec-fetch-dest", "document")
    }

    /// The same actor, talking to another node or to a restarted one.
    pub fn at(&self, app: &TestApp) -> Self {
        self.at_address(app.address)
    }

    pub fn at_address(&self, server: SocketAddr) -> Self {
        Self { server, ..self.clone() }
    }

    /// The same actor, sending this header with every request; an empty value leaves it out.
    pub fn with_header(&self, name: &'static str, value: &str) -> Self {
        let mut actor = self.clone();
        if value.is_empty() {
            actor.headers.remove(name);
        } else {
            actor.headers.insert(HeaderName::from_static(name), value.parse().unwrap());
        }
        actor
    }

    /// The same actor, as a proxy would report it at this client address.
    pub fn via(&self, address: &str) -> Self {
        self.with_header("x-forwarded-for", address)
    }

    /// The same browser, driven by a page of another site.
    pub fn on_site(&self, origin: &str) -> Self {
        self.with_header("origin", origin).with_header("sec-fetch-site", "cross-site")
    }

    /// Another browser with a copy of the cookies as they are now.
    pub fn snapshot(&self) -> Self {
        let cookies = self.jar.as_ref().unwrap().lock().unwrap().clone();
        Self { jar: Some(Arc::new(Mutex::new(cookies))), ..self.clone() }
    }

    /// The `Cookie` header that this browser would send.
    pub fn cookies(&self) -> String {
        let jar = self.jar.as_ref().unwrap().lock().unwrap();
        jar.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join("; ")
    }

    pub fn forget_cookie(&self, name: &str) {
        let removed = self.jar.as_ref().unwrap().lock().unwrap().remove(name);
        assert!(removed.is_some(), "the browser has no {name}");
    }

    /// `target` is a path under the public URL, or a link that starts with the public URL.
    pub fn request(&self, method: Method, target: &str) -> Request {
        let path = target.strip_prefix(self.public_url.as_str()).or(target.strip_prefix('/'));
        let path = path.unwrap_or_else(|| panic!("{target} is not on this site"));
        let url = format!("http://{}{}{path}", self.server, self.public_url.path());
        let mut builder = self.http.request(method, url).headers(self.headers.clone());
        if self.jar.is_some() && !self.cookies().is_empty() {
            builder = builder.header("cookie", self.cookies());
        }
        Request { builder, jar: self.jar.clone() }
    }

    pub fn open(&self, target: &str) -> Request {
        self.request(Method::GET, target)
    }

    /// Posts a form.
    pub fn submit(&self, target: &str, fields: &[(&str, &str)]) -> Request {
        self.request(Method::POST, target).map(|builder| builder.form(fields))
    }

    /// Posts the form of `page` that leads to `action`, its hidden fields included.
    #[track_caller]
    pub fn fill(&self, page: &Reply, action: &str, fields: &[(&str, &str)]) -> Request {
        let (target, mut values) = page.form(action);
        values.retain(|(name, _)| fields.iter().all(|(typed, _)| typed != name));
        values.extend(fields.iter().map(|&(name, value)| (name.into(), value.into())));
        let target = page.resolve(&self.public_url, &target);
        self.request(Method::POST, &target).map(|builder| builder.form(&values))
    }

    /// Opens where `redirect` points.
    #[track_caller]
    pub fn follow(&self, redirect: &Reply) -> Request {
        self.open(&redirect.resolve(&self.public_url, redirect.header("location")))
    }

    /// A request to a route under `/api/v1`, as are `get`, `post`, `patch` and `delete`.
    pub fn call(&self, method: Method, route: &str) -> Request {
        self.request(method, &format!("/api/v1{route}"))
    }

    pub fn get(&self, route: &str) -> Request {
        self.call(Method::GET, route)
    }

    pub fn post(&self, route: &str, body: Value) -> Request {
        self.call(Method::POST, route).json(body)
    }

    pub fn patch(&self, route: &str, body: Value) -> Request {
        self.call(Method::PATCH, route).json(body)
    }

    pub fn delete(&self, route: &str) -> Request {
        self.call(Method::DELETE, route)
    }
}

/// Await it to send it.
#[must_use]
pub struct Request {
    builder: RequestBuilder,
    jar: Option<Jar>,
}

impl Request {
    pub fn json(self, body: Value) -> Self {
        self.map(move |builder| builder.json(&{ body }))
    }

    pub fn body(self, content_type: &str, body: impl Into<Vec<u8>>) -> Self {
        self.map(|builder| builder.header("content-type", content_type).body(body.into()))
    }

    /// Adds a header line beside any others of that name. It need not be text.
    pub fn header(self, name: &str, value: impl AsRef<[u8]>) -> Self {
        self.map(|builder| builder.header(name, value.as_ref()))
    }

    pub fn basic_auth(self, name: &str, secret: &str) -> Self {
        self.map(|builder| builder.basic_auth(name, Some(secret)))
    }

    fn map(self, change: impl FnOnce(RequestBuilder) -> RequestBuilder) -> Self {
        Self { builder: change(self.builder), jar: self.jar }
    }
}

impl IntoFuture for Request {
    type Output = Reply;
    type IntoFuture = BoxFuture<'static, Reply>;

    fn into_future(self) -> Self::IntoFuture {
        Box::pin(async move {
            let reply = Reply::read(self.builder.send().await.expect("the server answers")).await;
            if let Some(jar) = self.jar {
                let mut jar = jar.lock().unwrap();
                for cookie in reply.cookies() {
                    if cookie.value().is_empty() || cookie.max_age().is_some_and(time::Duration::is_zero) {
                        jar.remove(cookie.name());
                    } else {
                        jar.insert(cookie.name().into(), cookie.value().into());
                    }
                }
            }
            reply
        })
    }
}
