//! The guest key in a browser. Pages and API keep it alike.

use actix_web::{HttpRequest, HttpResponse};
use anyhow::Context;

use super::app;
use super::cookies::GUEST;
use crate::core::Result;
use crate::core::accounts::guest_keys;
use crate::ground::secret::Secret;

/// Stores a new key, or gives a kept one its full lifetime again.
pub(crate) fn keep_key(request: &HttpRequest, mut response: HttpResponse, key: &Secret) -> Result<HttpResponse> {
    response.add_cookie(&GUEST.holding(&app(request).config.site, key)).context("cannot write the guest cookie")?;
    Ok(response)
}

/// Takes the key of a former guest out of the browser. It may hold another guest's than the one that was upgraded.
pub(crate) async fn forget_key(request: &HttpRequest, mut response: HttpResponse) -> Result<HttpResponse> {
    if let Some(key) = GUEST.read(request)
        && guest_keys::is_in_use(app(request), &key).await?
    {
        return Ok(response);
    }
    let cookie = GUEST.holding(&app(request).config.site, &Secret::default());
    response.add_removal_cookie(&cookie).context("cannot remove the guest cookie")?;
    Ok(response)
}
