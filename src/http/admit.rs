//! Handing a new session to a browser, from a page or from the API.

use actix_web::{HttpRequest, HttpResponseBuilder};

use super::cookies::{self, BROWSER};
use super::{app, caller};
use crate::core::Result;
use crate::flows::entrance::admit::Grant;
use crate::flows::entrance::sign_out;

/// Puts a new session in the browser, and ends the one that it replaces.
pub(crate) async fn hand_over(request: &HttpRequest, grant: &Grant, response: &mut HttpResponseBuilder) -> Result<()> {
    if let Some(replaced) = caller::by_cookie(request).await? {
        sign_out::logout(&caller::call(request), &replaced).await?;
    }
    cookies::session::keep(request, &grant.token, &grant.signed_in.session)?;
    if let Some(mark) = &grant.browser {
        response.cookie(BROWSER.holding(&app(request).config.site, mark));
    }
    Ok(())
}
