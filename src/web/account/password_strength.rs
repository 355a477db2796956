//! What the checklist and the meter under a new password ask as it is typed.

use actix_web::HttpResponse;
use actix_web::web::{ServiceConfig, post};

use crate::core::{Call, Result, passwords};
use crate::web::Form;

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route("/password-strength", post().to(rate));
}

async fn rate(call: Call, form: Form) -> Result<HttpResponse> {
    let personal = ["username", "email"].map(|field| form.value(field).to_owned());
    Ok(HttpResponse::Ok().json(passwords::strength(&call, &form.secret("password"), personal).await?))
}
