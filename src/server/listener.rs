//! Opening the ports.

use std::io;
use std::net::{SocketAddr, TcpListener, ToSocketAddrs};

use anyhow::{Context, Result};
use tokio::net::TcpSocket;

use crate::ground::config::Config;

/// Connections that may wait to be accepted. The standard library's 128 would drop a burst of players.
const BACKLOG: u32 = 4096;

pub(super) fn for_site(config: &Config) -> Result<TcpListener> {
    let (host, port) = (config.host.trim_matches(['[', ']']), config.port);
    let resolved = (host, port).to_socket_addrs().ok().and_then(|found| found.min_by_key(SocketAddr::is_ipv6));
    let address =
        resolved.with_context(|| format!("APP_HOST must be an address of this machine, and {host} is not"))?;
    bind(address).with_context(|| format!("cannot listen on {address} (APP_HOST and APP_PORT)"))
}

pub(super) fn for_metrics(address: SocketAddr) -> Result<TcpListener> {
    bind(address).with_context(|| format!("cannot listen on {address} (GWAR_METRICS_ADDR)"))
}

fn bind(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    // On Windows this option would let two servers share a port.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(BACKLOG)?.into_std()
}

/// Raises the limit on open files as far as allowed. At the usual 1,024, idle connections would lock players out.
pub(super) fn allow_many_connections() {
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

        let maximum = getrlimit(Resource::Nofile).maximum;
        setrlimit(Resource::Nofile, Rlimit { current: maximum, maximum }).ok();
    }
}
