//! Where the site lives, what it looks like, and which other origins it trusts.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use url::Url;

use super::accent::Accent;
use super::origins::Origins;
use super::reader::{Reader, web_url};
use crate::ground::secret::content_version;
use crate::ground::text::is_control;

const MAX_BRANDING_BYTES: u64 = 2 * 1024 * 1024;

pub(crate) struct Site {
    pub(crate) name: String,
    pub(crate) url: Url,
    /// The public URL's scheme, host and port.
    pub(crate) origin: String,
    /// The public URL's path: empty, or like `/accounts`.
    pub(crate) prefix: String,
    pub(crate) game_url: Option<Url>,
    pub(crate) logo: Option<Branding>,
    pub(crate) custom_css: Option<Branding>,
    pub(crate) accent: Accent,
    pub(crate) allowed_origins: Origins,
    pub(crate) return_origins: Origins,
    /// They may call the API with bearer tokens, and nothing more.
    pub(crate) token_origins: Origins,
    pub(crate) cookie_domain: Option<String>,
    pub(crate) cookie_prefix: String,
}

/// A file of the operator's, read once at start.
pub(crate) struct Branding {
    pub(crate) content_type: &'static str,
    pub(crate) version: String,
    pub(crate) bytes: Vec<u8>,
}

fn is_loopback(url: &Url) -> bool {
    matches!(url.host_str(), Some("localhost" | "127.0.0.1" | "[::1]"))
}

impl Site {
    pub(super) fn read(settings: &Reader, port: u16) -> Result<Self> {
        let allowed =
            "an http:// or https:// address with a plain path and no query, such as https://example.org/accounts";
        let url = match settings.parsed("GWAR_PUBLIC_URL", allowed, public_url)? {
            Some(url) => url,
            None => Url::parse(&format!("http://localhost:{port}"))?,
        };
        let cookie_domain =
            settings.text("GWAR_COOKIE_DOMAIN").map(|domain| domain.trim_start_matches('.').to_lowercase());
        let host = url.host_str().unwrap_or_default();
        ensure!(
            cookie_domain.as_ref().is_none_or(|domain| host == domain || host.ends_with(&format!(".{domain}"))),
            "GWAR_COOKIE_DOMAIN must be {host} (the host of GWAR_PUBLIC_URL) or a domain above it"
        );
        let plain_name =
            |name: &str| (name.chars().count() <= 60 && !name.contains(is_control)).then(|| name.to_owned());
        let custom_css = branding(settings, "GWAR_CUSTOM_CSS", |_| Ok("text/css; charset=utf-8"))?;
        Ok(Self {
            name: settings
                .parsed("GWAR_SITE_NAME", "one line of at most 60 characters", plain_name)?
                .unwrap_or_else(|| "Galactic War".into()),
            origin: url.origin().ascii_serialization(),
            prefix: url.path().trim_end_matches('/').to_owned(),
            game_url: settings.url("GWAR_GAME_URL")?,
            logo: branding(settings, "GWAR_LOGO", logo_type)?,
            accent: Accent::of(&String::from_utf8_lossy(custom_css.as_ref().map_or(&[], |css| &css.bytes))),
            custom_css,
            allowed_origins: Origins::own(settings, "GWAR_ALLOWED_ORIGINS")?,
            return_origins: Origins::own(settings, "GWAR_RETURN_ORIGINS")?,
            token_origins: Origins::anyones(settings, "GWAR_TOKEN_ORIGINS")?,
            cookie_domain,
            cookie_prefix: settings
                .parsed("GWAR_COOKIE_PREFIX", "a letter or digit, then up to 31 of those, - or _", cookie_prefix)?
                .unwrap_or_else(|| "gwar".into()),
            url,
        })
    }

    /// With `APP_PORT=0`, the default public URL is only known once the port is.
    pub(crate) fn bound_to(&mut self, port: u16) {
        if self.url.port() == Some(0) && self.url.set_port(Some(port)).is_ok() {
            self.origin = self.url.origin().ascii_serialization();
        }
    }

    /// For links and redirects within the site: `/login` becomes `/accounts/login`.
    pub(crate) fn path(&self, path: &str) -> String {
        format!("{}{path}", self.prefix)
    }

    /// For links that leave the site, as in mail. With an empty path it is the issuer of tokens.
    pub(crate) fn link(&self, path: &str) -> String {
        format!("{}{}{path}", self.origin, self.prefix)
    }

    /// Where `web::assets` serves the logo.
    pub(crate) fn logo_link(&self) -> Option<String> {
        self.logo.as_ref().map(|logo| self.link(&format!("/static/{}/logo", logo.version)))
    }

    pub(crate) fn is_https(&self) -> bool {
        self.url.scheme() == "https"
    }

    /// On loopback also by its other names, which a pattern such as `http://127.0.0.1:*` covers.
    pub(crate) fn is_own_origin(&self, origin: &str) -> bool {
        let place = |url: &Url| is_loopback(url).then(|| (url.scheme() == "https", url.port_or_known_default()));
        origin == self.origin
            || Url::parse(origin).is_ok_and(|url| place(&url).is_some() && place(&url) == place(&self.url))
    }

    /// Browsers allow passkeys only on a domain name, and only over https or on localhost.
    pub(crate) fn allows_passkeys(&self) -> bool {
        self.url
            .domain()
            .is_some_and(|domain| self.is_https() || domain == "localhost" || domain.ends_with(".localhost"))
    }

    pub(super) fn is_local(&self) -> bool {
        is_loopback(&self.url)
    }

    pub(crate) fn is_game_origin(&self, origin: &str) -> bool {
        self.allowed_origins.contains(origin)
    }
}

fn public_url(text: &str) -> Option<Url> {
    web_url(text).filter(|url| {
        let plain = url.path().chars().all(|c| c.is_ascii_alphanumeric() || "/-_.~".contains(c));
        plain && !url.path().contains("//") && url.query().is_none() && url.fragment().is_none()
    })
}

/// Browsers give a meaning to some names that start with `__`.
fn cookie_prefix(text: &str) -> Option<String> {
    let plain = text.len() <= 32 && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    (plain && text.starts_with(char::is_alphanumeric)).then(|| text.to_owned())
}

fn logo_type(path: &Path) -> Result<&'static str> {
    Ok(match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "webp" => "image/webp",
        "gif" => "image/gif",
        _ => anyhow::bail!("it must end in .svg, .png, .jpg, .webp or .gif"),
    })
}

fn branding(settings: &Reader, name: &str, kind: fn(&Path) -> Result<&'static str>) -> Result<Option<Branding>> {
    let read = |path: &Path| {
        let content_type = kind(path)?;
        ensure!(std::fs::metadata(path)?.len() <= MAX_BRANDING_BYTES, "it is larger than 2 MiB");
        let mut bytes = std::fs::read(path)?;
        if content_type.starts_with("text/") {
            bytes = crate::ground::text::decode_file(&bytes).into_bytes();
        }
        Ok(Branding { content_type, version: content_version(&bytes), bytes })
    };
    let file = settings.text(name);
    file.map(|path| {
        read(Path::new(&path)).with_context(|| format!("{name} must be the path of a file, and {path} cannot be used"))
    })
    .transpose()
}
