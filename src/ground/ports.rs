//! Opening the ports, for a start and for `check`.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener, ToSocketAddrs};

use anyhow::{Context, Result};
use tokio::net::TcpSocket;

use super::config::Config;

/// Connections that may wait to be accepted. The standard library's 128 would drop a burst of players.
const BACKLOG: u32 = 4096;

/// With port 0, the one that is free at one address may be taken at the next.
const TRIES_FOR_A_FREE_PORT: usize = 10;

#[derive(Debug)]
pub(crate) struct Unopened {
    address: SocketAddr,
    settings: &'static str,
    cause: io::Error,
}

impl Unopened {
    /// The address, if all that is wrong is that something listens there already.
    pub(crate) fn taken(&self) -> Option<SocketAddr> {
        (self.cause.kind() == ErrorKind::AddrInUse).then_some(self.address)
    }
}

impl std::fmt::Display for Unopened {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "cannot listen on {} ({})", self.address, self.settings)
    }
}

impl std::error::Error for Unopened {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.cause)
    }
}

pub(crate) fn for_site(config: &Config) -> Result<Vec<TcpListener>> {
    open(&config.host, config.port, "APP_HOST and APP_PORT")
}

/// None without `GWAR_METRICS_ADDR`.
pub(crate) fn for_metrics(config: &Config) -> Result<Vec<TcpListener>> {
    config.metrics_address.as_ref().map_or(Ok(Vec::new()), |(host, port)| open(host, *port, "GWAR_METRICS_ADDR"))
}

/// A listener for each address of `host` that this machine has: one at least, IPv4 first, all on one port.
fn open(host: &str, port: u16, settings: &'static str) -> Result<Vec<TcpListener>> {
    let addresses = resolve(host.trim_matches(['[', ']']))
        .with_context(|| format!("{host} is not an address of this machine ({settings})"))?;
    let mut outcome = bind_all(&addresses, port, settings);
    for _ in 1..TRIES_FOR_A_FREE_PORT {
        if port == 0 && outcome.is_err() {
            outcome = bind_all(&addresses, port, settings);
        }
    }
    Ok(outcome?)
}

fn resolve(host: &str) -> Option<Vec<SocketAddr>> {
    // Browsers try both, whatever the hosts file says.
    let mut addresses: Vec<_> = if host.eq_ignore_ascii_case("localhost") {
        [IpAddr::from(Ipv4Addr::LOCALHOST), Ipv6Addr::LOCALHOST.into()].map(|ip| SocketAddr::new(ip, 0)).into()
    } else {
        (host, 0).to_socket_addrs().ok()?.collect()
    };
    addresses.sort_unstable();
    addresses.dedup();
    (!addresses.is_empty()).then_some(addresses)
}

fn bind_all(addresses: &[SocketAddr], mut port: u16, settings: &'static str) -> Result<Vec<TcpListener>, Unopened> {
    let (mut listeners, mut first_failure) = (Vec::new(), None);
    for mut address in addresses.iter().copied() {
        address.set_port(port);
        match bind(address).and_then(|listener| Ok((listener.local_addr()?, listener))) {
            Ok((bound, listener)) => {
                port = bound.port();
                listeners.push(listener);
            }
            Err(cause) => {
                let failure = Unopened { address, settings, cause };
                // A machine may lack IPv6. But where the port is taken, some players would reach another program.
                if failure.taken().is_some() {
                    return Err(failure);
                }
                first_failure.get_or_insert(failure);
            }
        }
    }
    first_failure.filter(|_| listeners.is_empty()).map_or(Ok(listeners), Err)
}

fn bind(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // On Windows this option would let two servers share a port.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(BACKLOG)?.into_std()
}

/// Raises the limit on open files as far as allowed. At the usual 1,024, idle connections would lock players out.
pub(crate) fn allow_many_connections() {
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

        let maximum = getrlimit(Resource::Nofile).maximum;
        setrlimit(Resource::Nofile, Rlimit { current: maximum, maximum }).ok();
    }
}
