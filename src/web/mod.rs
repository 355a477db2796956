//! The pages.

pub(crate) fn routes(_: &mut actix_web::web::ServiceConfig) {}

pub(crate) async fn not_found() -> actix_web::HttpResponse {
    actix_web::HttpResponse::NotFound().finish()
}
