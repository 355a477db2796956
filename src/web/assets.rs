//! The embedded files of `static/`, and the operator's logo and stylesheet.
//!
//! Each address holds a hash of the content, so browsers may keep a file for ever.

use std::sync::LazyLock;

use actix_web::http::header;
use actix_web::web::{Path, ServiceConfig};
use actix_web::{HttpRequest, HttpResponse, HttpResponseBuilder};

use super::get;
use crate::core::{Refusal, Result};
use crate::ground::secret::content_version;
use crate::http::app;

pub(super) const LOGO: &str = "logo";
pub(super) const CUSTOM_CSS: &str = "custom.css";

const CSS: &str = "text/css; charset=utf-8";
const SCRIPT: &str = "text/javascript; charset=utf-8";
const SVG: &str = "image/svg+xml";

/// Serves the file, with any further ones appended.
macro_rules! embed {
    ($kind:expr, $name:literal $(, $more:literal)*) => {
        ($name, $kind, concat!(include_str!(concat!("../../static/", $name)) $(, include_str!(concat!("../../static/", $more)))*))
    };
}

static FILES: &[(&str, &str, &str)] = &[
    embed!(CSS, "app.css", "styles/layout.css", "styles/forms.css", "styles/data.css", "styles/admin.css"),
    embed!(SVG, "favicon.svg"),
    embed!(SVG, "sky.svg"),
    embed!(SCRIPT, "scripts/dom.js"),
    embed!(SCRIPT, "scripts/forms.js"),
    embed!(SCRIPT, "scripts/onward.js"),
    embed!(SCRIPT, "scripts/passkeys.js"),
    embed!(SCRIPT, "scripts/passwords.js"),
    embed!(SCRIPT, "scripts/providers.js"),
    embed!(SCRIPT, "scripts/times.js"),
];

/// One for all the embedded files, since they name each other by relative addresses.
pub(super) static VERSION: LazyLock<String> =
    LazyLock::new(|| content_version(FILES.iter().map(|(_, _, text)| *text).collect::<String>().as_bytes()));

pub(super) fn address(base: &str, version: &str, file: &str) -> String {
    [base, "/static/", version, "/", file].concat()
}

pub(super) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/static/{version}/{file:.+}", get().to(serve));
}

async fn serve(request: HttpRequest, path: Path<(String, String)>) -> Result<HttpResponse> {
    let (version, file) = path.into_inner();
    if let Some((_, kind, text)) = FILES.iter().find(|(name, ..)| *name == file) {
        return Ok(cached(version == *VERSION).content_type(*kind).body(*text));
    }
    let site = &app(&request).config.site;
    let branding = match file.as_str() {
        LOGO => site.logo.as_ref(),
        CUSTOM_CSS => site.custom_css.as_ref(),
        _ => None,
    };
    let branding = branding.ok_or(Refusal::NotFound)?;
    // Drawing programs write an SVG's colours as inline styles.
    let policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; frame-ancestors 'none'; sandbox";
    Ok(cached(version == branding.version)
        .content_type(branding.content_type)
        .insert_header((header::CONTENT_SECURITY_POLICY, policy))
        .body(branding.bytes.clone()))
}

/// During an upgrade one node may be asked for another's version. It answers with its own, which must not be kept.
fn cached(is_current: bool) -> HttpResponseBuilder {
    let mut response = HttpResponse::Ok();
    let lifetime = if is_current { "public, max-age=31536000, immutable" } else { "no-cache" };
    response.insert_header((header::CACHE_CONTROL, lifetime));
    response
}
