//! Whether a start could listen, on a machine where the server may be running already.

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};

use anyhow::Result;
use futures_util::future::OptionFuture;
use reqwest::header::{CONTENT_SECURITY_POLICY, HeaderMap};
use reqwest::redirect::Policy;

use crate::ground::config::Config;
use crate::ground::ports::{self, Unopened};

/// Opens the ports as a start would. One that is taken passes only if gwar-auth is what answers there.
pub(super) async fn try_opening(config: &Config) -> Result<String> {
    // Held until the end, in case the metrics ask for the same port.
    let site = ports::for_site(config);
    let state = match site.as_ref().map_err(taken) {
        Ok(_) => "can be opened",
        Err(Some(address)) if answers(config, address, "/api/v1/health/live", is_our_site).await => {
            "is in use: gwar-auth is running there"
        }
        Err(_) => return site.map(|_| String::new()),
    };
    if let Err(error) = ports::for_metrics(config) {
        let elsewhere = taken(&error).filter(|address| address.port() != config.port);
        let is_ours = async |address| answers(config, address, "/metrics", is_our_metrics).await;
        if OptionFuture::from(elsewhere.map(is_ours)).await != Some(true) {
            return Err(error);
        }
    }
    Ok(format!("port {} of {} {state}", config.port, config.host))
}

fn taken(error: &anyhow::Error) -> Option<SocketAddr> {
    error.downcast_ref::<Unopened>()?.taken()
}

/// Also true of its 404 page, which is what a site under a path gives.
fn is_our_site(headers: &HeaderMap, _: &str) -> bool {
    let policy = headers.get(CONTENT_SECURITY_POLICY).and_then(|policy| policy.to_str().ok());
    headers.contains_key("x-request-id") && policy.is_some_and(|policy| policy.starts_with("default-src 'none'; "))
}

fn is_our_metrics(_: &HeaderMap, body: &str) -> bool {
    body.contains("gwar_")
}

async fn answers(config: &Config, mut address: SocketAddr, path: &str, as_ours: fn(&HeaderMap, &str) -> bool) -> bool {
    if address.ip().is_unspecified() {
        address.set_ip(if address.is_ipv4() { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
    }
    let ask = async {
        let client = reqwest::Client::builder().no_proxy().tls_certs_only([]).redirect(Policy::none());
        let client = client.timeout(config.client_timeout).build()?;
        let answer = client.get(format!("http://{address}{path}")).send().await?;
        let headers = answer.headers().clone();
        answer.text().await.map(|body| as_ours(&headers, &body))
    };
    ask.await.unwrap_or_default()
}
