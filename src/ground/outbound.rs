//! Requests to other servers: a client that follows no redirect, and a guard that keeps it off the private network.

use std::error::Error;
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::sync::Arc;

use ipnet::IpNet;
use reqwest::dns::{Addrs, Name, Resolve, Resolving};
use reqwest::{Client, ClientBuilder, Response, redirect};
use tokio::sync::OnceCell;
use url::{Host, Url};

pub(crate) const USER_AGENT: &str = concat!("gwar-auth/", env!("CARGO_PKG_VERSION"));

/// Built at first use: loading the system's certificates costs start-up time and memory.
#[derive(Default)]
pub(crate) struct LazyClient(OnceCell<Client>);

impl LazyClient {
    pub(crate) async fn get(&self, set_up: impl FnOnce(ClientBuilder) -> ClientBuilder) -> Result<&Client, String> {
        let build = || async {
            let builder = set_up(Client::builder().redirect(redirect::Policy::none()));
            tokio::task::spawn_blocking(|| builder.build()).await.map_err(|error| error.to_string())?.map_err(cause)
        };
        self.0.get_or_try_init(build).await
    }
}

/// Why a request failed. Its address is left out, since it can hold a key.
pub(crate) fn cause(error: reqwest::Error) -> String {
    let error = error.without_url();
    let causes = std::iter::successors(Some(&error as &dyn Error), |&cause| cause.source());
    causes.map(ToString::to_string).collect::<Vec<_>>().join(": ")
}

/// `None` for one that is too large. The request's own timeout covers the reading too.
pub(crate) async fn body_within(mut response: Response, most_bytes: usize) -> reqwest::Result<Option<Vec<u8>>> {
    let mut body = Vec::new();
    while let Some(chunk) = response.chunk().await? {
        if body.len() + chunk.len() > most_bytes {
            return Ok(None);
        }
        body.extend_from_slice(&chunk);
    }
    Ok(Some(body))
}

/// `body_within`, with the cause of a failure in words.
pub(crate) async fn body_of(response: Response, most_bytes: usize) -> Result<Vec<u8>, String> {
    let body = body_within(response, most_bytes).await.map_err(cause)?;
    body.ok_or_else(|| format!("its answer is larger than {} KiB", most_bytes / 1024))
}

/// Lets through public addresses, and these ranges. As a client's resolver, it checks the very address that is dialled.
#[derive(Clone)]
pub(crate) struct Guard(pub(crate) Arc<[IpNet]>);

impl Guard {
    fn lets_through(&self, address: IpAddr) -> bool {
        let meant = unwrapped(address);
        is_public(meant) || self.0.iter().any(|range| range.contains(&meant) || range.contains(&address))
    }

    fn check(&self, address: IpAddr) -> Result<(), String> {
        if self.lets_through(address) {
            return Ok(());
        }
        Err(format!("{address} is not a public address, and GWAR_WEBHOOK_ALLOWED_RANGES does not list it."))
    }

    /// Call it before each request: a host that is written as an address never reaches the resolver.
    pub(crate) fn check_literal(&self, url: &Url) -> Result<(), String> {
        match url.host() {
            Some(Host::Ipv4(address)) => self.check(address.into()),
            Some(Host::Ipv6(address)) => self.check(address.into()),
            _ => Ok(()),
        }
    }

    /// For an early word on a new target. A name that does not resolve yet passes, since each request checks again.
    pub(crate) async fn check_ahead(&self, url: &Url) -> Result<(), String> {
        match url.domain() {
            Some(name) => self.sift(look_up(name).await.unwrap_or_default()).map(drop),
            None => self.check_literal(url),
        }
    }

    /// Those of a name's addresses that may be dialled. It is refused if it has only others.
    fn sift(&self, mut found: Vec<SocketAddr>) -> Result<Vec<SocketAddr>, String> {
        let first = found.first().map(SocketAddr::ip);
        found.retain(|address| self.lets_through(address.ip()));
        first.filter(|_| found.is_empty()).map_or(Ok(()), |refused| self.check(refused)).map(|()| found)
    }
}

impl Resolve for Guard {
    fn resolve(&self, name: Name) -> Resolving {
        let guard = self.clone();
        Box::pin(async move { Ok(Box::new(guard.sift(look_up(name.as_str()).await?)?.into_iter()) as Addrs) })
    }
}

async fn look_up(name: &str) -> std::io::Result<Vec<SocketAddr>> {
    // RFC 6761: these are loopback, whether or not the system knows them.
    if name.trim_end_matches('.').rsplit('.').next() == Some("localhost") {
        return Ok(vec![(Ipv4Addr::LOCALHOST, 0).into(), (std::net::Ipv6Addr::LOCALHOST, 0).into()]);
    }
    Ok(tokio::net::lookup_host((name, 0)).await?.collect())
}

/// The IPv4 address that an IPv6 one only carries: mapped, NAT64 or 6to4.
fn unwrapped(address: IpAddr) -> IpAddr {
    let IpAddr::V6(v6) = address else { return address };
    match v6.segments() {
        [0, 0, 0, 0, 0, 0xffff, high, low] | [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => {
            Ipv4Addr::from_bits(u32::from(high) << 16 | u32::from(low)).into()
        }
        _ => address,
    }
}

fn is_public(address: IpAddr) -> bool {
    match address {
        IpAddr::V4(address) => !matches!(
            address.octets(),
            [0 | 10 | 127 | 224..=255, ..]
                | [100, 64..=127, ..]
                | [169, 254, ..]
                | [172, 16..=31, ..]
                | [192, 0, 0, _]
                | [192, 168, ..]
                | [198, 18 | 19, ..]
        ),
        // Only 2000::/3 is routed on the internet. Teredo, within it, tunnels to any IPv4 address.
        IpAddr::V6(address) => {
            matches!(address.segments(), [0x2000..=0x3fff, ..]) && address.segments()[..2] != [0x2001, 0]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Guard, Url};

    fn guard(ranges: &[&str]) -> Guard {
        Guard(ranges.iter().map(|range| range.parse().unwrap()).collect())
    }

    fn passes(guard: &Guard, host: &str) -> bool {
        guard.check_literal(&Url::parse(&format!("https://{host}/hook")).unwrap()).is_ok()
    }

    #[test]
    fn only_public_addresses_pass_however_they_are_written() {
        let private = "0.0.0.0 0.255.255.255 10.0.0.1 100.64.0.0 100.127.255.255 127.0.0.1 127.1 2130706433 0x7f.1 \
            0177.0.0.1 169.254.10.20 172.16.0.0 172.31.255.255 192.0.0.8 192.168.1.1 198.18.0.0 198.19.255.255 \
            224.0.0.1 255.255.255.255 [::] [::1] [::10.0.0.1] [::ffff:127.0.0.1] [::ffff:a9fe:a14] [64:ff9b::a00:1] \
            [64:ff9b:1::1] [2002:c0a8:101::] [2001::1] [fc00::1] [fd12::1] [fe80::1] [fec0::1] [ff02::1]";
        let public = "1.0.0.0 9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.255.255.255 128.0.0.0 169.253.0.1 \
            172.15.255.255 172.32.0.0 192.0.1.0 192.169.0.0 198.17.0.0 198.20.0.0 223.255.255.255 [2001:db8::1] \
            [::ffff:203.0.113.9] [64:ff9b::cb00:7109] [2002:cb00:7109::]";
        for (hosts, expected) in [(private, false), (public, true)] {
            for host in hosts.split_whitespace() {
                assert_eq!(passes(&guard(&[]), host), expected, "{host}");
            }
        }
    }

    #[test]
    fn an_allowed_range_opens_that_range_alone() {
        let guard = guard(&["10.1.0.0/16", "fd00::/8"]);
        let hosts = ["10.1.2.3", "[::ffff:10.1.2.3]", "[fd00::7]", "10.2.0.1", "127.0.0.1", "[fe80::1]"];
        assert_eq!(hosts.map(|host| passes(&guard, host)), [true, true, true, false, false, false]);
    }

    #[test]
    fn of_a_names_addresses_only_those_that_pass_are_dialled() {
        let (inside, outside) = ("10.0.0.1:0".parse().unwrap(), "203.0.113.9:0".parse().unwrap());
        assert_eq!(guard(&[]).sift(vec![inside, outside]), Ok(vec![outside]));
        assert!(guard(&[]).sift(vec![inside]).unwrap_err().contains("10.0.0.1"));
    }
}
