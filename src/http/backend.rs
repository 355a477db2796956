//! A client that calls: by HTTP Basic, or with an access token of its own. No cookie and no player's token counts.

use actix_web::dev::Payload;
use actix_web::{FromRequest, HttpRequest};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use futures_util::future::LocalBoxFuture;
use percent_encoding::percent_decode_str;

use super::{app, caller};
use crate::core::{Actor, Call, Error, Refusal, Result};
use crate::flows::oauth::clients::{Client, Scope, access};
use crate::ground::secret::Secret;

/// It gives up its client only for a scope, so no handler can forget to name one.
pub(crate) struct Backend {
    call: Call,
    client: Client,
}

impl Backend {
    pub(crate) async fn of(request: &HttpRequest) -> Result<Self> {
        let basic = caller::authorization(request, "Basic").and_then(basic_credentials);
        let client = match (basic, caller::authorization(request, "Bearer")) {
            (Some((id, secret)), _) => access::by_secret(app(request), &id, &secret).await,
            (_, Some(token)) => access::by_token(app(request), &token.into()).await,
            _ => Err(Refusal::InvalidClient.into()),
        };
        match client {
            Ok(client) if !client.public => {
                let actor = Actor::Client { id: client.id.clone(), name: client.name.clone() };
                Ok(Self { call: Call { actor, browser: None, ..caller::call(request) }, client })
            }
            Ok(_) | Err(Error::Refused(_)) => Err(Refusal::NoClient.into()),
            Err(fault) => Err(fault),
        }
    }

    pub(crate) fn with(self, scope: Scope) -> Result<(Call, Client)> {
        self.client.require(scope).map(|()| (self.call, self.client))
    }
}

impl FromRequest for Backend {
    type Error = Error;
    type Future = LocalBoxFuture<'static, Result<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let request = request.clone();
        Box::pin(async move { Self::of(&request).await })
    }
}

/// RFC 6749 has each half form-encoded before the two are joined.
pub(crate) fn basic_credentials(encoded: &str) -> Option<(String, Secret)> {
    let joined = String::from_utf8(STANDARD.decode(encoded).ok()?).ok()?;
    let decode = |half| percent_decode_str(half).decode_utf8_lossy().into_owned();
    joined.split_once(':').map(|(id, secret)| (decode(id), decode(secret).into()))
}

#[cfg(test)]
mod tests {
    use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

    use super::{Engine, STANDARD, basic_credentials};
    use crate::ground::fuzz;

    #[test]
    fn any_basic_credentials_are_refused_or_survive_being_encoded_again() {
        fuzz::bytes(&["0190-ab:s3cret", "a%3Ab:%C3%A9:"], |joined| {
            let Some((id, secret)) = basic_credentials(&STANDARD.encode(joined)) else {
                return false;
            };
            let halves = [&id, secret.expose()].map(|half| utf8_percent_encode(half, NON_ALPHANUMERIC).to_string());
            let again = basic_credentials(&STANDARD.encode(halves.join(":"))).unwrap();
            assert_eq!((&again.0, again.1.expose()), (&id, secret.expose()));
            true
        });
    }
}
