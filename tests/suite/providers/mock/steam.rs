//! Steam's OpenID 2.0 endpoint, its check of tickets, and its player summaries.

use actix_web::{HttpRequest, HttpResponse};
use serde_json::{Value, json};
use time::OffsetDateTime;
use time::format_description::well_known::Rfc3339;
use url::Url;

use super::{Fields, State, fields, header, html, overlay, random, status};

const NAMESPACE: &str = "http://specs.openid.net/auth/2.0";
/// The key does not cover it.
pub const FOREIGN_APP: &str = "440";

pub fn authorize(state: &mut State, path: &str, request: &Fields) -> Url {
    assert_eq!((path, request["openid.mode"].as_str()), ("/openid/login", "checkid_setup"));
    assert_eq!(request["openid.ns"], NAMESPACE);
    for name in ["openid.identity", "openid.claimed_id"] {
        assert_eq!(request[name], format!("{NAMESPACE}/identifier_select"));
    }
    let return_to = &request["openid.return_to"];
    assert!(return_to.starts_with(&request["openid.realm"]));

    let mut back = Url::parse(return_to).unwrap();
    if state.cancels {
        back.query_pairs_mut().append_pair("openid.ns", NAMESPACE).append_pair("openid.mode", "cancel");
        return back;
    }
    let id = format!("https://steamcommunity.com/openid/id/{}", state.account["steamid"].as_str().unwrap());
    let now = OffsetDateTime::from_unix_timestamp(state.clock.unix_seconds()).unwrap().format(&Rfc3339).unwrap();
    let proof: Fields = [
        ("ns", NAMESPACE),
        ("mode", "id_res"),
        ("op_endpoint", "https://steamcommunity.com/openid/login"),
        ("claimed_id", &id),
        ("identity", &id),
        ("return_to", return_to),
        ("response_nonce", &format!("{now}{}+/=", random())),
        ("assoc_handle", "1234567890"),
        ("signed", "signed,op_endpoint,claimed_id,identity,return_to,response_nonce,assoc_handle"),
        ("sig", &random()),
    ]
    .map(|(name, value)| (format!("openid.{name}"), value.to_owned()))
    .into();
    back.query_pairs_mut().extend_pairs(&proof);
    state.proofs.push(proof);
    back
}

/// A refusal has status 200 too.
pub fn check(state: &State, form: &Fields) -> HttpResponse {
    let mut proof = form.clone();
    let mode = proof.insert("openid.mode".into(), "id_res".into());
    let valid = mode.as_deref() == Some("check_authentication") && state.proofs.contains(&proof);
    status(200).body(format!("ns:{NAMESPACE}\nis_valid:{valid}\n"))
}

pub fn summaries(state: &State, request: &HttpRequest) -> HttpResponse {
    let query = fields(request.query_string().as_bytes());
    if query["key"] != state.secret {
        return html(403);
    }
    let known = state.account["steamid"] == query["steamids"] && state.account["personaname"].is_string();
    status(200).json(json!({"response": {"players": Vec::from_iter(known.then_some(&state.account))}}))
}

pub struct Ticket {
    bytes: Vec<u8>,
    app_id: String,
    made_at: i64,
    params: Value,
}

/// In hex, laid out like a real one, of which only the first two parts differ each time. It may end in a zero too.
pub fn new_ticket(state: &mut State, app_id: &str, made_at: i64, is_real: bool) -> String {
    let part = |bytes: &[u8]| [&u32::try_from(bytes.len()).unwrap().to_le_bytes(), bytes].concat();
    let (token, ownership) = (random(), [0xab, 0].repeat(89));
    let bytes = [part(&token.as_bytes()[..20]), part(&random().as_bytes()[..24]), part(&ownership)].concat();
    let id = &state.account["steamid"];
    let mut params =
        json!({"result": "OK", "steamid": id, "ownersteamid": id, "vacbanned": false, "publisherbanned": false});
    overlay(&mut params, &state.claims);
    state.tickets.extend(is_real.then(|| Ticket { bytes: bytes.clone(), app_id: app_id.into(), made_at, params }));
    hex::encode(bytes)
}

/// Its errors have status 200, and it confirms a ticket as often as it is asked.
pub fn authenticate(state: &State, request: &HttpRequest) -> HttpResponse {
    let query = fields(request.query_string().as_bytes());
    if header(request, "x-webapi-key") != state.secret || query["appid"] == FOREIGN_APP {
        return html(403);
    }
    let error = |code: u32, text: &str| json!({"error": {"errorcode": code, "errordesc": text}});
    let bytes = hex::decode(&query["ticket"]).unwrap_or_default();
    let is_current = |ticket: &&Ticket| state.clock.unix_seconds() - ticket.made_at < 60 * 60;
    let response = match state.tickets.iter().filter(is_current).find(|ticket| bytes.starts_with(&ticket.bytes)) {
        None if bytes.len() < 100 => error(3, "Invalid parameter"),
        None => error(101, "Invalid ticket"),
        Some(ticket) if ticket.app_id != query["appid"] => error(102, "Ticket for other app"),
        Some(_) if query.get("identity").is_some_and(|identity| identity != state.ticket_identity) => {
            error(105, "Identity parameter did not match")
        }
        Some(ticket) => json!({"params": ticket.params}),
    };
    status(200).json(json!({"response": response}))
}
