//! Puts the two HTTP doors behind the middleware that they share.

use std::io;
use std::net::TcpListener;
use std::sync::Arc;
use std::time::Instant;

use actix_web::dev::{Server, Service};
use actix_web::{HttpServer, web::Data, web::redirect, web::scope, web::to};
use tracing_actix_web::TracingLogger;

use crate::core::App;
use crate::flows::providers::Providers;
use crate::http::request_log::{self, RequestSpan};
use crate::http::{ProxyWarning, Worker, cookies, headers};
use crate::{api, web};

/// How long requests under way may take once the server is told to stop.
const SHUTDOWN_SECONDS: u64 = 10;

pub(super) fn server(app: &Arc<App>, listener: TcpListener) -> io::Result<Server> {
    let timeout = app.config.client_timeout;
    let providers = Data::new(Providers::new(app));
    let (app, proxy_warning) = (Arc::clone(app), Arc::new(ProxyWarning::default()));
    let worker = move || {
        let site = &app.config.site;
        actix_web::App::new()
            .app_data(Worker::new(&app, Arc::clone(&proxy_warning)))
            .app_data(providers.clone())
            .configure(|config| {
                if !site.prefix.is_empty() {
                    api::routes_above_prefix(config, site);
                    config.service(redirect(site.prefix.clone(), site.path("/")));
                }
            })
            .service(scope(&site.prefix).configure(|config| api::routes(config, site)).configure(web::routes))
            .default_service(to(web::not_found))
            .wrap(cookies::middleware(&app))
            .wrap_fn(|request, inner| {
                let (started, answer) = (Instant::now(), inner.call(request));
                async move {
                    let mut response = answer.await?;
                    headers::add(&mut response);
                    request_log::record(&response, started.elapsed());
                    Ok(response)
                }
            })
            .wrap(TracingLogger::<RequestSpan>::new())
    };
    let server = HttpServer::new(worker).client_request_timeout(timeout).tcp_nodelay(true);
    Ok(server.shutdown_timeout(SHUTDOWN_SECONDS).disable_signals().listen(listener)?.run())
}
