//! Where a player may be sent after signing in.

use url::{Position, Url, form_urlencoded};

use crate::ground::config::Site;

pub(crate) const LONGEST: usize = 2000;

/// `wanted` in a form that is safe for `Location`: a path on this host, or an address on an allowed origin.
pub(crate) fn safe(site: &Site, wanted: &str) -> Option<String> {
    // Browsers drop tabs and read a backslash as a slash, which turns a path into another host.
    if wanted.len() > LONGEST || wanted.contains(|c: char| c.is_control() || c == '\\') || wanted.starts_with("//") {
        return None;
    }
    let url = if wanted.starts_with('/') { site.url.join(wanted) } else { Url::parse(wanted) }.ok()?;
    if !url.username().is_empty() || url.password().is_some() {
        return None;
    }
    let origin = &url[..Position::BeforePath];
    let target = if origin == site.origin {
        // As a path, so that it also works when the site was opened under another name.
        Some(&url[Position::BeforePath..]).filter(|path| !path.starts_with("//"))?
    } else if site.is_game_origin(origin) || site.return_origins.contains(origin) {
        url.as_str()
    } else {
        return None;
    };
    (target.len() <= LONGEST).then(|| target.to_owned())
}

/// `/login?next=…`, without the site's prefix.
pub(crate) fn login_path(next: Option<&str>) -> String {
    match next {
        Some(next) => format!("/login?next={}", form_urlencoded::byte_serialize(next.as_bytes()).collect::<String>()),
        None => "/login".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::safe;
    use crate::ground::config::Config;
    use crate::ground::fuzz;

    #[test]
    fn any_target_is_refused_or_is_a_plain_header_that_stays_on_the_listed_origins() {
        let (own, game) = ("https://accounts.example.org", "https://play.example.org");
        let settings = [("GWAR_PUBLIC_URL", own), ("GWAR_ALLOWED_ORIGINS", game)];
        let site = Config::from_settings(settings.map(|(name, value)| (name.into(), value.into()))).unwrap().site;
        let samples = ["/a/../b?c=//d#e", "/./elsewhere.example", &format!("{own}/x"), &format!("{game}:443/é?a=@b")];
        fuzz::text(&samples, |wanted| {
            let Some(target) = safe(&site, wanted) else {
                return false;
            };
            assert!(target.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\'), "{target}");
            let origin = site.url.join(&target).unwrap().origin().ascii_serialization();
            assert!(origin == own || origin == game, "{target}");
            assert_eq!(safe(&site, &target), Some(target));
            true
        });
    }
}
