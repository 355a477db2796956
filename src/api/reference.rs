//! The OpenAPI document as a file, and as a page that needs no script.

use actix_web::http::header::ContentType;
use actix_web::web::{ServiceConfig, resource};
use actix_web::{HttpRequest, HttpResponse};
use askama::Template;
use serde_json::Value;

use super::openapi;
use crate::core::Result;
use crate::ground::config::Site;
use crate::http::app;

const STYLESHEET: &str = concat!(include_str!("../../static/app.css"), include_str!("../../static/reference.css"));

pub(super) fn routes(config: &mut ServiceConfig) {
    config
        .service(resource("/openapi.json").get(file))
        .service(resource("/docs").get(page))
        .service(resource("/docs.css").get(stylesheet));
}

async fn file(request: HttpRequest) -> Result<HttpResponse> {
    Ok(HttpResponse::Ok().json(openapi::document(&app(&request).config.site)?))
}

async fn stylesheet() -> HttpResponse {
    HttpResponse::Ok().content_type("text/css; charset=utf-8").body(STYLESHEET)
}

#[derive(Template)]
#[template(path = "api/reference.html")]
struct Reference<'a> {
    site: &'a Site,
    description: &'a str,
    groups: Vec<(&'a str, Vec<Operation<'a>>)>,
    error: Vec<Field<'a>>,
    user: Vec<Field<'a>>,
}

struct Operation<'a> {
    id: &'a str,
    method: String,
    path: &'a str,
    summary: &'a str,
    description: &'a str,
    protected: bool,
    /// The scope that a client needs. Empty for a route that is not for clients.
    scope: &'a str,
    input: Vec<Field<'a>>,
    answers: Vec<Answer<'a>>,
}

struct Answer<'a> {
    status: &'a str,
    description: &'a str,
    fields: Vec<Field<'a>>,
}

struct Field<'a> {
    name: String,
    kind: String,
    required: bool,
    description: &'a str,
}

async fn page(request: HttpRequest) -> Result<HttpResponse> {
    let site = &app(&request).config.site;
    let document = openapi::document(site)?;
    let document = Document(&document);
    let schemas = &document.0["components"]["schemas"];
    let page = Reference {
        site,
        description: text(&document.0["info"]["description"]),
        groups: items(&document.0["tags"]).map(|tag| (text(&tag["name"]), document.operations(&tag["name"]))).collect(),
        error: document.fields(&schemas["Error"]),
        user: document.fields(&schemas["User"]),
    };
    Ok(HttpResponse::Ok().insert_header(ContentType::html()).body(page.render()?))
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn items(array: &Value) -> impl Iterator<Item = &Value> + Clone {
    array.as_array().into_iter().flatten()
}

fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn is_user(schema: &Value) -> bool {
    text(&schema["$ref"]).ends_with("/User")
}

#[derive(Clone, Copy)]
struct Document<'a>(&'a Value);

impl<'a> Document<'a> {
    fn operations(self, tag: &Value) -> Vec<Operation<'a>> {
        let all = entries(&self.0["paths"]).flat_map(|(path, methods)| entries(methods).map(move |one| (path, one)));
        all.filter(|(_, (_, operation))| operation["tags"][0] == *tag)
            .map(|(path, (method, operation))| self.operation(path, method, operation))
            .collect()
    }

    fn operation(self, path: &'a str, method: &str, operation: &'a Value) -> Operation<'a> {
        let body = |holder: &'a Value| self.fields(&holder["content"]["application/json"]["schema"]);
        let parameters =
            items(&operation["parameters"]).filter(|parameter| parameter["in"] != "path").map(|parameter| Field {
                name: match (text(&parameter["in"]), text(&parameter["name"])) {
                    ("query", name) => format!("?{name}"),
                    (place, name) => format!("{name} ({place})"),
                },
                kind: self.kind(&parameter["schema"]),
                required: parameter["required"] == true,
                description: text(&parameter["description"]),
            });
        let answers = entries(&operation["responses"]).filter(|(status, _)| !status.ends_with('X'));
        Operation {
            id: text(&operation["operationId"]),
            method: method.to_uppercase(),
            path,
            summary: text(&operation["summary"]),
            description: text(&operation["description"]),
            protected: items(&operation["security"]).next().is_some(),
            scope: text(&operation["security"][0]["client_secret"][0]),
            input: parameters.chain(body(&operation["requestBody"])).collect(),
            answers: answers
                .map(|(status, answer)| Answer {
                    status,
                    description: text(&answer["description"]),
                    fields: body(answer),
                })
                .collect(),
        }
    }

    fn resolve(self, schema: &'a Value) -> &'a Value {
        text(&schema["$ref"]).strip_prefix('#').and_then(|pointer| self.0.pointer(pointer)).unwrap_or(schema)
    }

    /// An object's fields. Those of its variants are listed too, as optional.
    fn fields(self, schema: &'a Value) -> Vec<Field<'a>> {
        let schema = self.resolve(schema);
        let mut fields: Vec<Field<'a>> = items(&schema["allOf"]).flat_map(|part| self.fields(part)).collect();
        let of_variants = items(&schema["anyOf"]).flat_map(|variant| self.fields(variant));
        fields.extend(of_variants.map(|field| Field { required: false, ..field }));
        let named = entries(&schema["properties"]).map(|(name, property)| (name.as_str(), property));
        let of_map = Some(("{name}", &schema["additionalProperties"])).filter(|(_, value)| value.is_object());
        for (name, property) in named.chain(of_map) {
            let required = items(&schema["required"]).any(|listed| listed == name);
            fields.push(Field {
                name: name.into(),
                kind: self.kind(property),
                required,
                description: self.about(property),
            });
            let (inner, step) = property.get("items").map_or((property, "."), |item| (item, "[]."));
            // The user is shown once, at the top.
            if !is_user(inner) {
                let nested = self.fields(inner).into_iter();
                fields.extend(nested.map(|field| Field { name: format!("{name}{step}{}", field.name), ..field }));
            }
        }
        fields
    }

    fn about(self, schema: &'a Value) -> &'a str {
        let mut places = [schema].into_iter().chain(items(&schema["anyOf"]));
        let own = places.clone().find_map(|place| place["description"].as_str());
        own.or_else(|| {
            places.find_map(|place| self.resolve(place).get("enum").map(|_| text(&self.resolve(place)["description"])))
        })
        .unwrap_or_default()
    }

    fn kind(self, schema: &'a Value) -> String {
        if is_user(schema) {
            return "user".into();
        }
        let schema = self.resolve(schema);
        let choices: Vec<String> = match (&schema["enum"], &schema["anyOf"], &schema["type"]) {
            (Value::Array(values), ..) => values.iter().map(Value::to_string).collect(),
            (_, Value::Array(variants), _) => variants.iter().map(|variant| self.kind(variant)).collect(),
            (.., Value::Array(kinds)) => kinds.iter().map(|kind| text(kind).into()).collect(),
            (.., kind) if kind == "array" => vec![format!("list of {}", self.kind(&schema["items"]))],
            _ if schema["format"] == "date-time" => vec!["time".into()],
            (.., kind) => vec![kind.as_str().unwrap_or("object").into()],
        };
        choices.join(" | ")
    }
}
