//! One connection to an SMTP server: commands, answers and TLS.
//!
//! The client of lettre 0.11.23 panics on a blank `EHLO` line, takes a bare `250` for a failure, and trusts what
//! arrived in the clear before TLS. A release that mends these can replace this file: `upkeep::smtp` tests for each.

use std::fmt::{self, Display};
use std::io;
use std::sync::Arc;
use std::time::Duration;

use tokio::io::{AsyncBufRead, AsyncBufReadExt, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader};
use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_rustls::TlsConnector;
use tokio_rustls::rustls::crypto::aws_lc_rs;
use tokio_rustls::rustls::pki_types::ServerName;
use tokio_rustls::rustls::{ClientConfig, RootCertStore};

const STEP_TIMEOUT: Duration = Duration::from_secs(20);
/// A server may scan a message before it answers. To give up on one that it then accepts is to send it twice.
const MESSAGE_TIMEOUT: Duration = Duration::from_mins(2);
const QUIT_TIMEOUT: Duration = Duration::from_secs(2);
const LONGEST_ANSWER: u64 = 64 * 1024;

/// The first digit of the answer that a command needs.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Done = 2,
    GoOn = 3,
}

pub(super) enum Fault {
    /// Any answer but the wanted one.
    Answered {
        code: u16,
        text: String,
    },
    Broken(String),
}

impl Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Answered { code, text } => write!(out, "the SMTP server refused ({code}) {text}"),
            Self::Broken(cause) => out.write_str(cause),
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Broken(format!("the SMTP connection failed: {error}"))
    }
}

fn broken(what: &str) -> Fault {
    Fault::Broken(format!("the SMTP server {what}"))
}

pub(super) struct Tls {
    connector: TlsConnector,
    name: ServerName<'static>,
}

impl Tls {
    /// Trusts the system's store, or `SSL_CERT_FILE`.
    pub(super) fn to(host: &str) -> anyhow::Result<Self> {
        let mut roots = RootCertStore::empty();
        roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
        let config = ClientConfig::builder_with_provider(Arc::new(aws_lc_rs::default_provider()))
            .with_safe_default_protocol_versions()?
            .with_root_certificates(roots)
            .with_no_client_auth();
        Ok(Self { connector: Arc::new(config).into(), name: host.to_owned().try_into()? })
    }
}

trait Stream: AsyncRead + AsyncWrite + Unpin + Send {}

impl<T: AsyncRead + AsyncWrite + Unpin + Send> Stream for T {}

pub(super) struct Connection(BufReader<Box<dyn Stream>>);

impl Connection {
    pub(super) async fn open(host: &str, port: u16) -> Result<Self, Fault> {
        let stream = in_time(STEP_TIMEOUT, async { Ok(TcpStream::connect((host, port)).await?) }).await?;
        stream.set_nodelay(true)?;
        Ok(Self(BufReader::new(Box::new(stream))))
    }

    pub(super) async fn encrypt(self, tls: &Tls) -> Result<Self, Fault> {
        // Anyone on the way could have written it.
        if !self.0.buffer().is_empty() {
            return Err(broken("sent more in the clear after STARTTLS"));
        }
        let handshake = Box::pin(tls.connector.connect(tls.name.clone(), self.0.into_inner()));
        let stream = in_time(STEP_TIMEOUT, async { Ok(handshake.await?) }).await?;
        Ok(Self(BufReader::new(Box::new(stream))))
    }

    pub(super) async fn greeting(&mut self) -> Result<(), Fault> {
        in_time(STEP_TIMEOUT, read_answer(&mut self.0, Wanted::Done)).await.map(drop)
    }

    /// The lines of the answer, without their code.
    pub(super) async fn command(&mut self, line: &str, wanted: Wanted) -> Result<Vec<String>, Fault> {
        if line.contains(['\r', '\n']) {
            return Err(Fault::Broken("an SMTP command cannot hold a line break".into()));
        }
        in_time(STEP_TIMEOUT, self.exchange(&format!("{line}\r\n"), wanted)).await
    }

    pub(super) async fn message(&mut self, content: &str) -> Result<(), Fault> {
        in_time(MESSAGE_TIMEOUT, self.exchange(&framed(content), Wanted::Done)).await.map(drop)
    }

    pub(super) async fn quit(mut self) {
        let leaving = async {
            self.exchange("QUIT\r\n", Wanted::Done).await?;
            Ok(self.0.shutdown().await?)
        };
        in_time(QUIT_TIMEOUT, leaving).await.ok();
    }

    async fn exchange(&mut self, text: &str, wanted: Wanted) -> Result<Vec<String>, Fault> {
        self.0.write_all(text.as_bytes()).await?;
        self.0.flush().await?;
        read_answer(&mut self.0, wanted).await
    }
}

async fn in_time<T>(patience: Duration, step: impl Future<Output = Result<T, Fault>>) -> Result<T, Fault> {
    timeout(patience, step).await.unwrap_or_else(|_| Err(broken("did not answer in time")))
}

async fn read_answer(stream: impl AsyncBufRead + Unpin, wanted: Wanted) -> Result<Vec<String>, Fault> {
    let (mut stream, mut lines) = (stream.take(LONGEST_ANSWER), Vec::new());
    loop {
        let mut bytes = Vec::new();
        stream.read_until(b'\n', &mut bytes).await?;
        if !bytes.ends_with(b"\n") {
            return Err(broken(if stream.limit() == 0 { "sent an endless answer" } else { "closed the connection" }));
        }
        let line = String::from_utf8_lossy(bytes.trim_ascii());
        if line.is_empty() {
            continue;
        }
        let (code, rest) = line
            .split_at_checked(3)
            .and_then(|(code, rest)| Some((code.parse::<u16>().ok()?, rest)))
            .filter(|(code, rest)| (200..600).contains(code) && (rest.is_empty() || rest.starts_with([' ', '-'])))
            .ok_or_else(|| broken("does not speak SMTP here (are SMTP_PORT and SMTP_TLS right?)"))?;
        lines.push(rest.get(1..).unwrap_or_default().to_owned());
        if !rest.starts_with('-') {
            return if code / 100 == wanted as u16 {
                Ok(lines)
            } else {
                Err(Fault::Answered { code, text: lines.join(" ") })
            };
        }
    }
}

/// Every line break becomes CRLF and a leading dot is doubled, so that nothing in a message can end it.
fn framed(content: &str) -> String {
    let mut framed = String::with_capacity(content.len() + 8);
    for line in content.lines().flat_map(|line| line.split('\r')) {
        framed.extend([if line.starts_with('.') { "." } else { "" }, line, "\r\n"]);
    }
    framed + ".\r\n"
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use super::{Wanted, framed, read_answer};
    use crate::ground::fuzz;

    #[test]
    fn any_answer_is_refused_or_has_a_whole_line_of_the_wanted_class() {
        fuzz::text(&["250-relay é\r\n250- \r\n\r\n250 AUTH PLAIN\r\n", "250\r\n"], |text| {
            let accepted = read_answer(text.as_bytes(), Wanted::Done).now_or_never().unwrap().is_ok();
            let is_good = |line: &str| line.ends_with('\n') && line.trim_start().starts_with('2');
            assert!(!accepted || text.split_inclusive('\n').any(is_good));
            accepted
        });
    }

    #[test]
    fn nothing_in_a_message_can_end_it() {
        assert_eq!(framed(".a\r\n.\r\nb\n.\nc\r.\rd"), "..a\r\n..\r\nb\r\n..\r\nc\r\n..\r\nd\r\n.\r\n");
    }
}
