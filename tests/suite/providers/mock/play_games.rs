//! Google's token endpoint and Games API, as a game server uses them.

use actix_web::{HttpRequest, HttpResponse};
use serde_json::json;

use super::{CLIENT_ID, Call, Fields, State, header, random, status};

pub fn token(state: &mut State, form: &Fields) -> HttpResponse {
    assert_eq!((form["grant_type"].as_str(), form["redirect_uri"].as_str()), ("authorization_code", ""));
    if form["client_id"] != CLIENT_ID || form["client_secret"] != state.secret {
        return status(401).json(json!({"error": "invalid_client", "error_description": "Unauthorized"}));
    }
    let Some(grant) = state.redeem(&form["code"]) else {
        return status(400).json(json!({"error": "invalid_grant", "error_description": "Malformed auth code."}));
    };
    let access_token = format!("access-{}", random());
    state.access_tokens.insert(access_token.clone(), json!({"game": grant.request["game"], "player": grant.account}));
    status(200).json(json!({"access_token": access_token, "expires_in": 3599, "token_type": "Bearer"}))
}

pub fn api(state: &State, request: &HttpRequest, call: Call) -> HttpResponse {
    let grant = &state.access_tokens[header(request, "authorization").strip_prefix("Bearer ").unwrap()];
    let player = &grant["player"];
    if call == Call::Profile {
        status(200).json(json!({"playerId": player["sub"], "displayName": player["name"]}))
    } else if request.path() == format!("/games/v1/applications/{}/verify", grant["game"].as_str().unwrap()) {
        status(200).json(json!({"kind": "games#applicationVerifyResponse", "player_id": player["sub"]}))
    } else {
        status(403).json(json!({"error": {"code": 403, "message": "Not for this app.", "status": "PERMISSION_DENIED"}}))
    }
}
