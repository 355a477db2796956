//! The client's address, which a proxy may state only if the operator trusts it.

use std::net::{IpAddr, SocketAddr};
use std::sync::Once;

use actix_web::HttpRequest;

use super::{Worker, app, header};

/// Warns once per server of forwarded headers from a peer that is not trusted.
pub(crate) struct ProxyWarning(Once);

impl Default for ProxyWarning {
    fn default() -> Self {
        Self(Once::new())
    }
}

pub(super) fn of(request: &HttpRequest) -> Option<IpAddr> {
    let peer = request.peer_addr()?.ip().to_canonical();
    if !request.headers().contains_key("x-forwarded-for") || !peer_is_trusted(request) {
        return Some(peer);
    }
    let lines: Vec<_> =
        request.headers().get_all("x-forwarded-for").map(|line| String::from_utf8_lossy(line.as_bytes())).collect();
    Some(first_stranger(peer, &lines.join(","), |address| is_trusted(request, address)))
}

/// Each proxy appends the peer it saw, so this reads from the right.
fn first_stranger(mut client: IpAddr, hops: &str, is_trusted: impl Fn(IpAddr) -> bool) -> IpAddr {
    for hop in hops.rsplit(',') {
        match parse_hop(hop.trim()) {
            Some(hop) if is_trusted(client) => client = hop,
            _ => break,
        }
    }
    client
}

/// A header such as `X-Forwarded-Host`, if a trusted proxy sent it.
pub(crate) fn forwarded_header<'a>(request: &'a HttpRequest, name: &str) -> Option<&'a str> {
    header(request, name).filter(|_| peer_is_trusted(request))
}

/// Call it only for a request that has forwarded headers.
fn peer_is_trusted(request: &HttpRequest) -> bool {
    let peer = request.peer_addr().map(|peer| peer.ip().to_canonical());
    let trusted = peer.is_some_and(|peer| is_trusted(request, peer));
    if let (false, Some(peer)) = (trusted, peer) {
        Worker::of(request).proxy_warning.0.call_once(|| {
            tracing::warn!(%peer, "forwarded headers are ignored; if this peer is your proxy, add it to GWAR_TRUSTED_PROXIES");
        });
    }
    trusted
}

fn is_trusted(request: &HttpRequest, address: IpAddr) -> bool {
    app(request).config.trusted_proxies.iter().any(|range| range.contains(&address))
}

/// Some proxies add the port, or brackets.
fn parse_hop(text: &str) -> Option<IpAddr> {
    let bare = text.trim_matches(['[', ']']).parse().ok();
    bare.or_else(|| text.parse::<SocketAddr>().ok().map(|socket| socket.ip()))
        .map(|address: IpAddr| address.to_canonical())
}

#[cfg(test)]
mod tests {
    use super::{IpAddr, first_stranger};
    use crate::ground::fuzz;

    #[test]
    fn nothing_that_a_client_forwards_outweighs_what_the_proxy_saw() {
        let proxy = IpAddr::from([10, 0, 0, 1]);
        let client = |hops: &str| first_stranger(proxy, hops, |address| address == proxy);
        fuzz::text(&["192.0.2.1, 10.0.0.1", "[2001:db8::1]:443", "::ffff:192.0.2.1,10.0.0.1:80"], |forged| {
            assert_eq!(client(&format!("{forged}, 203.0.113.9, 10.0.0.1")), IpAddr::from([203, 0, 113, 9]));
            assert_eq!(client(forged), client(forged).to_canonical());
            client(forged) != proxy
        });
    }
}
