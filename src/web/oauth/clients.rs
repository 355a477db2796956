//! An admin looks after the clients.

use actix_web::HttpResponse;
use actix_web::web::{Path, ServiceConfig, post};
use askama::Template;

use crate::core::{Refusal, Result};
use crate::flows::oauth::clients::{self, AppChanges, Client, Credentials, Grant, Powers, Scope, Settings};
use crate::flows::oauth::logout::courier::{self, Backlog};
use crate::http::caller::Admin;
use crate::web::page::render;
use crate::web::{Flash, Form, Page, get};

const PATH: &str = "/admin/clients";
/// Where a new id and secret wait in the cookie, to be shown once.
const NEW_CLIENT: &str = "new_client";

#[derive(Template)]
#[template(path = "oauth/clients.html")]
struct ClientsPage<'a> {
    page: &'a Page,
    form: &'a Form,
    clients: Vec<Client>,
    new: Option<(String, Option<String>)>,
}

#[derive(Template)]
#[template(path = "oauth/client.html")]
struct ClientPage<'a> {
    page: &'a Page,
    form: &'a Form,
    rotation: &'a Form,
    client: Client,
    backlog: Option<Backlog>,
}

#[derive(Template)]
#[template(path = "oauth/remove_client.html")]
struct RemovePage<'a> {
    page: &'a Page,
    client: Client,
}

pub(in crate::web) fn routes(cfg: &mut ServiceConfig) {
    cfg.route(PATH, get().to(async |page: Page, _: Admin| list(&page, &Form::default()).await))
        .route(PATH, post().to(add))
        .route("/admin/clients/{id}", get().to(open))
        .route("/admin/clients/{id}", post().to(update))
        .route("/admin/clients/{id}/rotate", post().to(rotate))
        .route("/admin/clients/{id}/remove", get().to(ask_to_remove))
        .route("/admin/clients/{id}/remove", post().to(remove));
}

async fn list(page: &Page, form: &Form) -> Result<HttpResponse> {
    form.respond(&ClientsPage { page, form, clients: clients::list(page.app()).await?, new: page.take(NEW_CLIENT) })
}

/// What is not sent has been emptied or unticked.
fn settings(form: &Form) -> Settings {
    let [scopes, providers, grants, redirect_uris, post_logout_uris] =
        ["scopes", "providers", "grants", "redirect_uris", "post_logout_uris"].map(|field| Some(form.values(field)));
    Settings {
        name: Some(form.value("name").into()),
        public: None,
        powers: Powers { scopes, providers, grants },
        app: AppChanges {
            redirect_uris,
            post_logout_uris,
            backchannel_logout_uri: Some(form.value("backchannel_logout_uri").into()),
            first_party: Some(form.is_checked("first_party")),
        },
    }
}

fn show_once(page: &Page, new: Credentials) -> Result<HttpResponse> {
    page.leave(NEW_CLIENT, (new.client_id, new.client_secret)).map(|()| page.redirect(PATH))
}

async fn add(page: Page, admin: Admin, form: Form) -> Result<HttpResponse> {
    match clients::add(&admin.call, Settings { public: Some(form.is_checked("public")), ..settings(&form) }).await {
        Ok(new) => show_once(&page, new),
        Err(error) => list(&page, &form.refused(error)?).await,
    }
}

async fn find(page: &Page, id: &str) -> Result<Client> {
    Ok(clients::by_id(page.app(), &page.app().db, id).await?.ok_or(Refusal::NotFound)?)
}

async fn open(page: Page, _: Admin, id: Path<String>) -> Result<HttpResponse> {
    show(&page, &id, &Form::default()).await
}

/// `sent` is one of the page's two forms, if that was refused.
async fn show(page: &Page, id: &str, sent: &Form) -> Result<HttpResponse> {
    let client = find(page, id).await?;
    let mut form = sent.only("settings");
    if !form.is_refused() {
        let grants = match client.grants.as_slice() {
            _ if !client.has_own_grants => String::new(),
            [] => "none".into(),
            own => own.join(", "),
        };
        form = form.or("name", &client.name).or("providers", &client.providers.join(", ")).or("grants", &grants);
        form = form
            .ticked("scopes", &client.scopes)
            .or("redirect_uris", &client.app.redirect_uris.join("\n"))
            .or("post_logout_uris", &client.app.post_logout_uris.join("\n"))
            .or("backchannel_logout_uri", client.app.backchannel_logout_uri.as_deref().unwrap_or_default())
            .or("first_party", &client.app.first_party.to_string());
    }
    let rotation = sent.only("rotation").or("keep", clients::USUAL_OVERLAP);
    let backlog = courier::backlog(page.app(), &client.id).await?;
    sent.respond(&ClientPage { page, form: &form, rotation: &rotation, client, backlog })
}

async fn update(page: Page, admin: Admin, id: Path<String>, form: Form) -> Result<HttpResponse> {
    match clients::update(&admin.call, &id, settings(&form)).await {
        Ok(client) => page.redirect_with(PATH, Flash::success(format!("{} is changed.", client.name))),
        Err(error) => show(&page, &id, &form.named("settings").refused(error)?).await,
    }
}

async fn rotate(page: Page, admin: Admin, id: Path<String>, form: Form) -> Result<HttpResponse> {
    let rotated = async { clients::rotate(&admin.call, &id, form.parsed("keep", clients::parse_overlap)?).await };
    match rotated.await {
        Ok(new) => show_once(&page, new),
        Err(error) => show(&page, &id, &form.named("rotation").refused(error)?).await,
    }
}

async fn ask_to_remove(page: Page, _: Admin, id: Path<String>) -> Result<HttpResponse> {
    render(&RemovePage { page: &page, client: find(&page, &id).await? })
}

async fn remove(page: Page, admin: Admin, id: Path<String>) -> Result<HttpResponse> {
    clients::remove(&admin.call, &id).await?;
    page.redirect_with(PATH, Flash::success("The client is removed."))
}
