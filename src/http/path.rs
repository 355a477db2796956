//! One spelling of each path, settled before the router or any check reads it.

use actix_web::dev::ServiceRequest;
use actix_web::http::Uri;

/// Drops doubled and trailing slashes. Nothing is redirected, so a POST keeps its body.
///
/// actix's `NormalizePath` would also take the slash off `/accounts/`, which is the home page of a site at that path.
pub(crate) fn normalise(request: &mut ServiceRequest, prefix: &str) {
    let Some(mut target) = tidied(request.path(), prefix) else {
        return;
    };
    target.extend(request.uri().query().into_iter().flat_map(|query| ["?", query]));
    let mut parts = request.uri().clone().into_parts();
    parts.path_and_query = target.parse().ok().or(parts.path_and_query);
    if let Ok(uri) = Uri::from_parts(parts) {
        request.match_info_mut().get_mut().update(&uri);
        request.head_mut().uri = uri;
    }
}

/// `None` for a path that is tidy already.
fn tidied(path: &str, prefix: &str) -> Option<String> {
    if !path.ends_with('/') && !path.contains("//") && (path != prefix || path.is_empty()) {
        return None;
    }
    let mut tidy: String = path.split('/').filter(|part| !part.is_empty()).flat_map(|part| ["/", part]).collect();
    if tidy.is_empty() || tidy == prefix {
        tidy.push('/');
    }
    (tidy != path).then_some(tidy)
}

#[cfg(test)]
mod tests {
    use super::tidied;
    use crate::ground::fuzz;

    #[test]
    fn any_path_is_tidy_after_one_pass_and_keeps_its_segments() {
        fuzz::text(&["/accounts//api/v1/auth/me/", "//", "/accounts"], |path| {
            let Some(tidy) = tidied(path, "/accounts") else {
                return false;
            };
            assert!(!tidy.contains("//") && tidied(&tidy, "/accounts").is_none(), "{tidy}");
            assert_eq!(tidy.replace('/', ""), path.replace('/', ""));
            true
        });
    }
}
