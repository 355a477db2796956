//! Hands a finished mail to the SMTP server, or to the `mail/` folder when there is none.

mod connection;
mod smtp;

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};
use lettre::message::header::{ContentTransferEncoding, ContentType, HeaderName, HeaderValue};
use lettre::message::{Mailbox, MultiPart, SinglePart};
use lettre::{Address, Message};
use serde::{Deserialize, Serialize};

use self::smtp::Relay;
pub(crate) use self::smtp::{Round, Undelivered, Verdict};
use super::clock::Timestamp;
use super::config::Config;
use super::draft::publish_once;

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
    Smtp(Relay),
    Folder(PathBuf),
}

impl Mailer {
    pub(crate) fn new(config: &Config) -> Result<Self> {
        let route = match &config.mail.smtp {
            Some(smtp) => Route::Smtp(Relay::new(smtp, config.site.url.domain())?),
            None => Route::Folder(config.mail_folder()),
        };
        let Mailbox { name, email } = &config.mail.from;
        let email = with_ascii_domain(email).context("SMTP_FROM has no usable domain")?;
        Ok(Self { from: Mailbox::new(name.clone(), email), route })
    }

    pub(crate) fn writes_files(&self) -> bool {
        matches!(self.route, Route::Folder(_))
    }

    /// Whether the server has a message that it has yet to accept. To break off now would send it twice.
    pub(crate) fn awaits_acceptance(&self) -> bool {
        matches!(&self.route, Route::Smtp(relay) if relay.awaits_acceptance())
    }

    /// `id` becomes the Message-ID, so a receiver can drop a mail that a crash made us repeat.
    pub(crate) async fn send(
        &self,
        round: &Round,
        id: &str,
        written_at: Timestamp,
        mail: Mail,
    ) -> Result<(), Undelivered> {
        let message = self.message(id, written_at, mail).map_err(|error| Verdict::Never.because(error))?;
        match &self.route {
            Route::Smtp(relay) => relay.send(round, &message).await,
            Route::Folder(folder) => {
                let path = folder.join(format!("{id}.eml"));
                let written = tokio::task::spawn_blocking(move || publish_once(&path, &message.formatted())).await;
                let failed =
                    |cause: String| Verdict::Later.because(format!("cannot write to {}: {cause}", folder.display()));
                written.map_err(|error| failed(error.to_string()))?.map_err(|error| failed(error.to_string()))?;
                Ok(())
            }
        }
    }

    /// Connects and logs in, without sending anything.
    pub(crate) async fn try_login(&self) -> Result<()> {
        match &self.route {
            Route::Smtp(relay) => relay.try_login().await.map_err(|failure| anyhow!(failure.cause)),
            Route::Folder(_) => Ok(()),
        }
    }

    fn message(&self, id: &str, written_at: Timestamp, mail: Mail) -> Result<Message> {
        let part = |kind: ContentType, body: &str| {
            let body = body.replace("\r\n", "\n").replace('\r', "\n");
            SinglePart::builder().header(kind).header(ContentTransferEncoding::QuotedPrintable).body(body)
        };
        Ok(Message::builder()
            .from(self.from.clone())
            .to(Mailbox::new(None, with_ascii_domain(&mail.to.parse()?)?))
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

/// Every server takes this form, while many lack SMTPUTF8.
fn with_ascii_domain(address: &Address) -> Result<Address> {
    if address.domain().is_ascii() {
        return Ok(address.clone());
    }
    Ok(Address::new(address.user(), url::Host::parse(address.domain())?.to_string())?)
}
