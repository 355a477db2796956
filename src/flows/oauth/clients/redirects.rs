//! The addresses that a browser may be sent back to (RFC 8252 and RFC 9700).

use url::Url;

use crate::ground::text::{one_line, trim_pasted};

const LONGEST: usize = 500;
const MOST: usize = 20;
/// A launcher listens on whatever port is free.
const ANY_PORT: [&str; 2] = ["http://127.0.0.1", "http://[::1]"];

/// Each once, and as it was typed, since a request must spell it the same. The word `none` makes the list empty.
pub(super) fn parse_list(typed: &[String]) -> Result<Vec<String>, String> {
    let mut uris: Vec<String> = Vec::new();
    for uri in typed.iter().flat_map(|part| part.split_whitespace()).map(trim_pasted) {
        if !uri.is_empty() && !uri.eq_ignore_ascii_case("none") && !uris.iter().any(|known| known == uri) {
            check(uri).map_err(|reason| format!("\"{}\" {reason}", one_line(uri, 100)))?;
            uris.push(uri.to_owned());
        }
        if uris.len() > MOST {
            return Err(format!("Give {MOST} addresses at most."));
        }
    }
    Ok(uris)
}

fn check(uri: &str) -> Result<(), String> {
    if uri.len() > LONGEST {
        return Err(format!("is longer than {LONGEST} characters."));
    }
    let Ok(url) = Url::parse(uri) else {
        return Err("is no whole address, such as https://forum.example.org/callback.".into());
    };
    let is_local = |host: &str| matches!(host, "127.0.0.1" | "[::1]" | "localhost") || host.ends_with(".localhost");
    Err(match url.scheme() {
        _ if !uri.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\') => {
            "must be in ASCII, as the app sends it: percent-encoded, and with the xn-- form of its host."
        }
        _ if uri.contains('*') => "has a wildcard, but addresses are matched exactly.",
        _ if uri.contains('#') => "must not have a fragment.",
        _ if !url.username().is_empty() || url.password().is_some() => "must not have a name or password.",
        scheme @ ("http" | "https") if !uri.starts_with(&format!("{scheme}://")) => "must start with https://.",
        "http" if !url.host_str().is_some_and(is_local) => {
            "needs https: http is only for 127.0.0.1, [::1] and localhost."
        }
        "http" | "https" => return Ok(()),
        scheme if scheme.contains('.') && !url.cannot_be_a_base() => return Ok(()),
        _ => "needs https, or a scheme of your own that is a reversed domain, such as org.example.game:/callback.",
    }
    .into())
}

pub(super) fn is_among(registered: &[String], asked: &str) -> bool {
    let portless = without_port(asked);
    registered.iter().any(|own| own == asked || (portless.is_some() && without_port(own) == portless))
}

/// Whether a page of this origin may be the app's own.
pub(super) fn has_origin(registered: &[String], origin: &str) -> bool {
    let origins =
        registered.iter().filter_map(|uri| Some(Url::parse(uri).ok()?.origin()).filter(url::Origin::is_tuple));
    is_among(&origins.map(|origin| origin.ascii_serialization()).collect::<Vec<_>>(), origin)
}

/// What stands before and after the port of a loopback address.
fn without_port(uri: &str) -> Option<(&str, &str)> {
    let host = ANY_PORT.into_iter().find(|host| uri.starts_with(host))?;
    let rest = &uri[host.len()..];
    let (port, path) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
    let is_port = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit()) && digits.parse::<u16>().is_ok();
    // Libraries that parse the address add the slash.
    (port.is_empty() || port.strip_prefix(':').is_some_and(is_port))
        .then_some((host, if path == "/" { "" } else { path }))
}

#[cfg(test)]
mod tests {
    use super::{Url, has_origin, is_among, parse_list};
    use crate::ground::fuzz;

    #[test]
    fn only_a_loopback_address_may_differ_and_only_in_its_port() {
        let own =
            ["https://forum.example.org/cb", "http://127.0.0.1:80/cb", "http://[::1]", "http://localhost:3000/cb"];
        let registered = own.map(String::from);
        for asked in own.into_iter().chain(["http://127.0.0.1/cb", "http://127.0.0.1:65535/cb", "http://[::1]:7/"]) {
            assert!(is_among(&registered, asked), "{asked}");
        }
        let others = "https://forum.example.org/cb/ https://forum.example.org:443/cb https://FORUM.example.org/cb \
            https://forum.example.org/cb?a https://forum.example.org/cb#a http://localhost:3001/cb http://[::1]:7/cb \
            http://127.0.0.1:1@evil.example/cb http://127.0.0.1.evil.example/cb http://127.0.0.10/cb \
            http://127.0.0.1:65536/cb http://127.0.0.1:+1/cb http://127.0.0.1:/cb https://127.0.0.1/cb";
        for asked in others.split_whitespace() {
            assert!(!is_among(&registered, asked), "{asked}");
        }
        fuzz::text(&["http://127.0.0.1:8123/cb", "http://[::1]:9/"], |asked| {
            let matches = is_among(&registered[1..3], asked);
            assert!(
                !matches || matches!(Url::parse(asked).unwrap().host_str(), Some("127.0.0.1" | "[::1]")),
                "{asked}"
            );
            matches
        });
    }

    #[test]
    fn any_address_is_refused_or_fits_a_header_and_runs_no_script() {
        fuzz::text(&["https://forum.example.org/cb?a=b", "org.example.game:/cb", "http://[::1]:80/"], |typed| {
            let uris = parse_list(&[typed.into()]).unwrap_or_default();
            for uri in &uris {
                let scheme = Url::parse(uri).unwrap().scheme().to_owned();
                assert!(uri.bytes().all(|byte| byte.is_ascii_graphic()), "{uri}");
                assert!(scheme == "http" || scheme == "https" || scheme.contains('.'), "{uri}");
            }
            !uris.is_empty()
        });
    }

    #[test]
    fn a_scheme_of_an_apps_own_gives_it_no_origin() {
        let registered = ["org.example.game:/cb", "https://wiki.example.org:443/cb"].map(String::from);
        let origins = ["null", "https://wiki.example.org", "http://wiki.example.org"];
        assert_eq!(origins.map(|origin| has_origin(&registered, origin)), [false, true, false]);
    }
}
