//! Steam, which speaks OpenID 2.0 and proves a Steam ID and nothing else.

use reqwest::{Method, StatusCode};
use time::OffsetDateTime;
use time::format_description::well_known::Rfc3339;
use url::Url;

use super::failure::{description, quoted};
use super::profile::text;
use super::{Attempt, Callback, Client, Failure, Profile, fetch};

const LOGIN_URL: &str = "https://steamcommunity.com/openid/login";
const ID_PREFIX: &str = "https://steamcommunity.com/openid/id/";
pub(crate) const PUBLIC_API: &str = "https://api.steampowered.com";
const SUMMARIES_PATH: &str = "/ISteamUser/GetPlayerSummaries/v0002/";
const NAMESPACE: &str = "http://specs.openid.net/auth/2.0";
const ANY_IDENTITY: &str = "http://specs.openid.net/auth/2.0/identifier_select";
const SIGNED: &str = "signed,op_endpoint,claimed_id,identity,return_to,response_nonce,assoc_handle";
const NONCE_WINDOW_SECONDS: i64 = 5 * 60;

pub(super) fn authorize_url(client: &Client, attempt: &Attempt) -> Result<Url, Failure> {
    let return_to = return_to(attempt)?;
    let mut url = client.url(LOGIN_URL)?;
    url.query_pairs_mut().extend_pairs([
        ("openid.ns", NAMESPACE),
        ("openid.mode", "checkid_setup"),
        ("openid.identity", ANY_IDENTITY),
        ("openid.claimed_id", ANY_IDENTITY),
        ("openid.return_to", return_to.as_str()),
        ("openid.realm", &format!("{}/", return_to.origin().ascii_serialization())),
    ]);
    Ok(url)
}

/// Steam signs this address, and the state in it works once: so no proof can be used twice.
fn return_to(attempt: &Attempt) -> Result<Url, Failure> {
    Url::parse_with_params(attempt.redirect_uri, [("state", attempt.state)])
        .map_err(|error| Failure::invalid(format!("the redirect URI: {error}")))
}

pub(super) async fn identify(client: &Client, attempt: &Attempt<'_>, callback: &Callback) -> Result<Profile, Failure> {
    let why = description(callback.get("openid.error"), &[]);
    match callback.require("openid.mode")? {
        "id_res" => {}
        "cancel" => return Err(Failure::Cancelled(why)),
        other => return Err(Failure::Refused(format!("the callback's mode is {}{why}", quoted(other)))),
    }
    let steam_id = claimed_steam_id(client, attempt, callback)?;
    confirm_with_steam(client, callback).await?;
    let named = name_and_avatar(client, PUBLIC_API, steam_id).await.unwrap_or_else(|cause| {
        tracing::warn!(provider = "steam", "no name or avatar (is STEAM_API_KEY right?): {cause}");
        Profile::default()
    });
    Ok(Profile { subject: steam_id.to_owned(), ..named })
}

fn claimed_steam_id<'a>(client: &Client, attempt: &Attempt, callback: &'a Callback) -> Result<&'a str, Failure> {
    let wrong = |name: &str| Failure::invalid(format!("the callback has the wrong {name}"));
    let claimed = callback.require("openid.claimed_id")?;
    let return_to = return_to(attempt)?;
    for (name, expected) in [
        ("openid.ns", NAMESPACE),
        ("openid.return_to", return_to.as_str()),
        ("openid.identity", claimed),
        ("openid.signed", SIGNED),
    ] {
        if callback.require(name)? != expected {
            return Err(wrong(name));
        }
    }
    // Behind STEAM_BASE_URL, either spelling of Steam's addresses may come back.
    let endpoint = callback.require("openid.op_endpoint")?;
    if endpoint != LOGIN_URL && endpoint != client.url(LOGIN_URL)?.as_str() {
        return Err(wrong("openid.op_endpoint"));
    }
    let issued_at = issue_time(callback.require("openid.response_nonce")?);
    if issued_at.is_none_or(|time| (client.clock.unix_seconds() - time).abs() > NONCE_WINDOW_SECONDS) {
        return Err(Failure::invalid("the proof is not from the last five minutes (is the clock right?)"));
    }
    let moved_prefix = client.url(ID_PREFIX)?;
    claimed
        .strip_prefix(ID_PREFIX)
        .or_else(|| claimed.strip_prefix(moved_prefix.as_str()))
        .filter(|id| is_steam_id(id))
        .ok_or_else(|| wrong("openid.claimed_id"))
}

fn issue_time(nonce: &str) -> Option<i64> {
    let stamp = nonce.get(.."YYYY-MM-DDTHH:MM:SSZ".len())?;
    Some(OffsetDateTime::parse(stamp, &Rfc3339).ok()?.unix_timestamp())
}

/// Asks Steam, at its fixed address, whether it really signed this callback.
async fn confirm_with_steam(client: &Client, callback: &Callback) -> Result<(), Failure> {
    let mut form = vec![("openid.mode".to_owned(), "check_authentication")];
    for field in SIGNED.split(',').chain(["ns", "sig"]) {
        let name = format!("openid.{field}");
        let value = callback.require(&name)?;
        form.push((name, value));
    }
    let reply = fetch::send(client.request(Method::POST, client.url(LOGIN_URL)?).await?.form(&form), &[]).await?;
    match reply.status {
        StatusCode::OK => {}
        StatusCode::FORBIDDEN => return Err(Failure::RateLimited),
        _ => return Err(reply.refusal()),
    }
    let body = String::from_utf8_lossy(&reply.body);
    let says = |key, value| body.lines().any(|line| line.split_once(':') == Some((key, value)));
    if says("ns", NAMESPACE) && says("is_valid", "true") {
        Ok(())
    } else {
        Err(Failure::Refused("Steam does not confirm the proof".to_owned()))
    }
}

/// Empty without a key.
pub(crate) async fn name_and_avatar(client: &Client, api: &str, steam_id: &str) -> Result<Profile, Failure> {
    let key = client.settings.client_secret.expose();
    if key.is_empty() {
        return Ok(Profile::default());
    }
    let mut url = client.url(&[api, SUMMARIES_PATH].concat())?;
    url.query_pairs_mut().append_pair("key", key).append_pair("steamids", steam_id);
    let summaries = fetch::send(client.request(Method::GET, url).await?, &[key]).await?.json()?;
    let player = &summaries["response"]["players"][0];
    let (name, avatar_url) = (text(&player["personaname"]), text(&player["avatarfull"]));
    Ok(Profile { username: name.clone(), display_name: name, avatar_url, ..Profile::default() })
}

pub(crate) fn is_steam_id(id: &str) -> bool {
    id.len() == 17 && id.starts_with("76561") && id.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::flows::providers::protocol::Freshness;
    use crate::ground::clock::Clock;
    use crate::ground::config::ProviderSettings;
    use crate::ground::fuzz;

    #[test]
    fn any_callback_is_refused_or_claims_one_steam_id_for_this_trip() {
        let (settings, clock) = (ProviderSettings::default(), Clock::system());
        let client = Client::new(&settings, &std::sync::Arc::default(), &clock);
        let attempt = Attempt {
            redirect_uri: "https://example.org/back",
            state: "trip",
            verifier: "",
            nonce: "",
            freshness: Freshness::Any,
        };
        let (id, back) = (format!("{ID_PREFIX}76561197960287930"), "https://example.org/back?state=trip");
        let sample = format!(
            "openid.ns={NAMESPACE}&openid.op_endpoint={LOGIN_URL}&openid.claimed_id={id}&openid.identity={id}\
             &openid.return_to={back}&openid.signed={SIGNED}&openid.response_nonce=NOWabc%2B&openid.sig=c2ln"
        );
        fuzz::text(&[sample], |query| {
            let callback = Callback::parse(&query.replace("NOW", &client.clock.now().rfc3339()));
            let Ok(id) = callback.refuse_repeats().and_then(|()| claimed_steam_id(&client, &attempt, &callback)) else {
                return false;
            };
            assert_eq!(id.parse::<u64>().unwrap().to_string(), id);
            assert_eq!(callback.get("openid.identity").unwrap(), format!("{ID_PREFIX}{id}"));
            assert_eq!(callback.get("openid.return_to"), Some(back));
            true
        });
    }
}
