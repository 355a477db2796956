//! Hands a finished mail to the SMTP server, or to the `mail/` folder when there is none.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use lettre::message::header::{ContentTransferEncoding, ContentType, HeaderName, HeaderValue};
use lettre::message::{Mailbox, MultiPart, SinglePart};
use lettre::transport::smtp::authentication::Credentials;
use lettre::transport::smtp::client::{Tls, TlsParameters};
use lettre::transport::smtp::extension::ClientId;
use lettre::{AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor};
use serde::{Deserialize, Serialize};
use tokio::time::timeout;

use super::clock::Timestamp;
use super::config::{Config, Smtp, SmtpTls};
use super::draft::publish_once;

/// The longest that one delivery may take.
pub(crate) const SEND_TIMEOUT: Duration = Duration::from_secs(20);

#[derive(Serialize, Deserialize)]
pub(crate) struct Mail {
    pub(crate) to: String,
    pub(crate) subject: String,
    pub(crate) text: String,
    pub(crate) html: String,
}

pub(crate) struct Mailer {
    from: Mailbox,
    route: Route,
}

enum Route {
    Smtp(AsyncSmtpTransport<Tokio1Executor>),
    Folder(PathBuf),
}

impl Mailer {
    pub(crate) fn new(config: &Config) -> Result<Self> {
        let route = match &config.mail.smtp {
            Some(smtp) => Route::Smtp(transport(smtp, config.site.url.domain())?),
            None => Route::Folder(config.mail_folder()),
        };
        Ok(Self { from: config.mail.from.clone(), route })
    }

    /// `id` becomes the Message-ID, so a receiver can drop a mail that a crash made us repeat.
    pub(crate) async fn send(&self, id: &str, written_at: Timestamp, mail: Mail) -> Result<()> {
        let message = self.message(id, written_at, mail)?;
        match &self.route {
            Route::Smtp(transport) => {
                answered(transport.send(message)).await?;
            }
            Route::Folder(folder) => {
                let path = folder.join(format!("{id}.eml"));
                let written = tokio::task::spawn_blocking(move || publish_once(&path, &message.formatted()));
                written.await?.with_context(|| format!("cannot write to {}", folder.display()))?;
            }
        }
        Ok(())
    }

    /// Connects and logs in, without sending anything.
    pub(crate) async fn try_login(&self) -> Result<()> {
        if let Route::Smtp(transport) = &self.route {
            ensure!(answered(transport.test_connection()).await?, "the SMTP server closed the connection");
        }
        Ok(())
    }

    fn message(&self, id: &str, written_at: Timestamp, mail: Mail) -> Result<Message> {
        let part = |kind: ContentType, body: &str| {
            let body = body.replace("\r\n", "\n").replace('\r', "\n");
            SinglePart::builder().header(kind).header(ContentTransferEncoding::QuotedPrintable).body(body)
        };
        Ok(Message::builder()
            .from(self.from.clone())
            .to(Mailbox::new(None, mail.to.parse()?))
            .subject(mail.subject)
            .date(written_at.utc().into())
            .message_id(Some(format!("<{id}@{}>", self.from.email.domain())))
            .raw_header(HeaderValue::new(HeaderName::new_from_ascii_str("Auto-Submitted"), "auto-generated".into()))
            .multipart(
                MultiPart::alternative()
                    .singlepart(part(ContentType::TEXT_PLAIN, &mail.text))
                    .singlepart(part(ContentType::TEXT_HTML, &mail.html)),
            )?)
    }
}

async fn answered<T>(exchange: impl Future<Output = Result<T, lettre::transport::smtp::Error>>) -> Result<T> {
    let outcome =
        timeout(SEND_TIMEOUT, exchange).await.map_err(|_| anyhow!("the SMTP server did not answer in time"))?;
    // lettre's text already holds its cause.
    outcome.map_err(|error| anyhow!("{error}"))
}

fn transport(smtp: &Smtp, own_name: Option<&str>) -> Result<AsyncSmtpTransport<Tokio1Executor>> {
    let tls = match smtp.tls {
        SmtpTls::StartTls => Tls::Required(TlsParameters::new(smtp.host.clone())?),
        SmtpTls::Implicit => Tls::Wrapper(TlsParameters::new(smtp.host.clone())?),
        SmtpTls::None => Tls::None,
    };
    let mut builder = AsyncSmtpTransport::<Tokio1Executor>::builder_dangerous(&smtp.host).port(smtp.port).tls(tls);
    if let Some(name) = own_name.filter(|name| name.contains('.')) {
        builder = builder.hello_name(ClientId::Domain(name.to_owned()));
    }
    if let Some((user, password)) = &smtp.login {
        builder = builder.credentials(Credentials::new(user.clone(), password.expose().to_owned()));
    }
    Ok(builder.build())
}
