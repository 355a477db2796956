//! How mail leaves.

use anyhow::{Context, Result, bail};
use lettre::Address;
use lettre::message::Mailbox;

use super::reader::Reader;
use super::{Site, env_file};
use crate::ground::secret::Secret;
use crate::ground::text::is_control;

pub(crate) struct MailSettings {
    pub(crate) from: Mailbox,
    pub(crate) smtp: Option<Smtp>,
}

pub(crate) struct Smtp {
    pub(crate) host: String,
    pub(crate) port: u16,
    pub(crate) tls: SmtpTls,
    pub(crate) login: Option<(String, Secret)>,
}

#[derive(Clone, Copy)]
pub(crate) enum SmtpTls {
    StartTls,
    Implicit,
    None,
}

impl MailSettings {
    pub(super) fn read(settings: &Reader, site: &Site) -> Result<Self> {
        let port = settings.number("SMTP_PORT", 587, 1..=u16::MAX)?;
        let mut modes = [("starttls", SmtpTls::StartTls), ("implicit", SmtpTls::Implicit), ("none", SmtpTls::None)];
        if port == 465 {
            modes.swap(0, 1);
        }
        let tls = settings.choice("SMTP_TLS", &modes)?;
        let login = match (settings.text("SMTP_USER"), settings.secret("SMTP_PASS")?) {
            (Some(user), Some(password)) => Some((user, password)),
            (None, None) => None,
            _ => bail!("SMTP_USER and SMTP_PASS must be set together"),
        };
        let bare_host = |host: &str| {
            (host.parse::<std::net::IpAddr>().is_ok() || url::Host::parse(host).is_ok()).then(|| host.to_owned())
        };
        let host = settings.parsed("SMTP_HOST", "a host name without scheme or port", bare_host)?;

        let mut from = if let Some(from) = settings.parsed("SMTP_FROM", "an address, or Name <address>", mailbox)? {
            from
        } else {
            let domain = site.url.domain().unwrap_or("localhost");
            Address::new("no-reply", domain).context("SMTP_FROM must be set for this GWAR_PUBLIC_URL")?.into()
        };
        from.name.get_or_insert_with(|| site.name.clone());
        Ok(Self { from, smtp: host.map(|host| Smtp { host, port, tls, login }) })
    }
}

/// People write `Far Star, Inc. <hello@example.org>` without the quotes that a mail header needs around such a name.
fn mailbox(text: &str) -> Option<Mailbox> {
    let as_people_write = || {
        let (name, address) = text.strip_suffix('>')?.split_once('<')?;
        let name = env_file::unquote(name).unwrap_or_else(|| name.trim().to_owned());
        let is_a_list = name.split([',', ';', ' ']).any(|word| word.parse::<Address>().is_ok());
        Some(Mailbox::new(Some(name), address.trim().parse().ok()?)).filter(|_| !is_a_list)
    };
    (!text.contains(is_control)).then(|| text.parse().ok().or_else(as_people_write))?
}
