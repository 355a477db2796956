//! The HTTP status of each refusal, and the one JSON shape of an error.

use std::collections::BTreeMap;
use std::time::Duration;

use actix_web::body::BoxBody;
use actix_web::dev::ServiceResponse;
use actix_web::http::StatusCode;
use actix_web::http::header::{self, HeaderMap, HeaderValue};
use actix_web::{HttpResponse, HttpResponseBuilder, ResponseError};
use serde::Serialize;
use utoipa::ToSchema;

use super::language;
use crate::core::accounts::Card;
use crate::core::{Error, Refusal};
use crate::ground::clock::whole_seconds;
use crate::ground::words::{Language, Words, english, say};

const OUTAGE_RETRY: Duration = Duration::from_secs(5);

#[derive(Serialize, ToSchema)]
#[schema(as = Error)]
pub(crate) struct ErrorBody {
    /// A stable code for programs.
    #[schema(example = "validation_failed")]
    pub(crate) error: &'static str,
    /// A sentence for people, in the language of the request.
    pub(crate) message: String,
    /// Reasons by field. For `banned`: `reason`, and `expires_at` if the ban ends.
    #[schema(required)]
    pub(crate) details: Option<BTreeMap<String, Vec<String>>>,
    /// For `identity_taken`: the account that has the identity.
    #[serde(skip_serializing_if = "Option::is_none")]
    owner: Option<Card>,
}

impl ErrorBody {
    pub(crate) fn of(error: &Error, language: &Language) -> Self {
        let message = language.say(&words_for(error));
        let Error::Refused(refusal) = error else {
            let error = if error.is_outage() { "service_unavailable" } else { "internal_error" };
            return Self { error, message, details: None, owner: None };
        };
        let mut fields = refusal.fields();
        if let Refusal::Banned(ban) = refusal {
            fields.add("reason", &ban.reason);
            ban.expires_at.inspect(|end| fields.add("expires_at", end.rfc3339()));
        }
        let in_language =
            |(field, reasons): (_, Vec<_>)| (field, reasons.iter().map(|why| language.say(why)).collect());
        Self {
            error: refusal.code(),
            message,
            details: (!fields.is_empty()).then(|| fields.0.into_iter().map(in_language).collect()),
            owner: if let Refusal::IdentityTaken(owner) = refusal { owner.clone() } else { None },
        }
    }
}

pub(crate) fn words_for(error: &Error) -> Words {
    match error {
        Error::Refused(refusal) => refusal.message(),
        _ if error.is_outage() => say!("refusal-outage"),
        Error::Fault(_) => say!("refusal-fault"),
    }
}

/// Marks a response whose body is still an `ErrorBody` in English: an error knows nothing of its request.
pub(crate) struct Untranslated;

pub(crate) fn translate(mut response: ServiceResponse) -> ServiceResponse {
    if response.status().is_success() || !response.response().extensions().contains::<Untranslated>() {
        return response;
    }
    let language = language::of(response.request());
    let error = response.response().error().and_then(actix_web::Error::as_error::<Error>);
    let Some(Ok(body)) = error.map(|error| serde_json::to_vec(&ErrorBody::of(error, &language))) else {
        return response;
    };
    name_language(response.headers_mut(), &language);
    response.map_body(|_, _| BoxBody::new(body))
}

pub(crate) fn name_language(headers: &mut HeaderMap, language: &Language) {
    headers.append(header::VARY, HeaderValue::from_static("Accept-Language"));
    if let Ok(tag) = HeaderValue::from_str(language.tag()) {
        headers.insert(header::CONTENT_LANGUAGE, tag);
    }
}

/// A response with the error's status and `Retry-After`, for a door to give its own body.
pub(crate) fn response_to(error: &Error) -> HttpResponseBuilder {
    let mut response = HttpResponse::build(error.status_code());
    let wait = match error {
        Error::Refused(refusal) => refusal.retry_after(),
        Error::Fault(_) => error.is_outage().then_some(OUTAGE_RETRY),
    };
    if let Some(wait) = wait {
        response.insert_header((header::RETRY_AFTER, whole_seconds(wait)));
    }
    response
}

impl ResponseError for Error {
    fn status_code(&self) -> StatusCode {
        match self {
            Self::Refused(refusal) => status(refusal),
            _ if self.is_outage() => StatusCode::SERVICE_UNAVAILABLE,
            Self::Fault(_) => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    fn error_response(&self) -> HttpResponse {
        let mut response = response_to(self);
        if self.status_code() == StatusCode::UNAUTHORIZED {
            response.insert_header((header::WWW_AUTHENTICATE, "Bearer"));
        }
        response.extensions_mut().insert(Untranslated);
        response.json(ErrorBody::of(self, english()))
    }
}

fn status(refusal: &Refusal) -> StatusCode {
    use Refusal as R;
    match refusal {
        R::InvalidLink
        | R::ExpiredLink
        | R::WrongVerificationCode
        | R::UnknownDeviceCode
        | R::UnauthorizedGrant
        | R::InvalidScope
        | R::InvalidGrant(_)
        | R::BadAppRequest(_)
        | R::Malformed(_)
        | R::NotJson(_) => StatusCode::BAD_REQUEST,
        R::InvalidCredentials
        | R::UnknownGuestKey
        | R::UnknownPasskey
        | R::InvalidCode
        | R::WrongLoginCode
        | R::ExpiredChallenge
        | R::InvalidRefreshToken
        | R::InvalidAccessToken
        | R::InvalidClient
        | R::InvalidLinkToken
        | R::InvalidPlatformToken
        | R::SpentPlatformToken
        | R::InvalidTicket
        | R::NoClient
        | R::Unauthenticated => StatusCode::UNAUTHORIZED,
        R::RegistrationClosed
        | R::InvalidInvite
        | R::GuestsDisabled
        | R::GuestMustUpgrade
        | R::EmailNotVerified
        | R::Banned(_)
        | R::AccountDeleted
        | R::AddressFrozen
        | R::Forbidden
        | R::InsufficientScope(_)
        | R::ProviderNotGiven
        | R::PlatformRefused(_)
        | R::StaffAccount
        | R::AdminsBan
        | R::PlayOnlySession
        | R::CrossOrigin
        | R::CaptchaFailed
        | R::TwoFactorRequired
        | R::ReauthenticationRequired
        | R::IncorrectPassword => StatusCode::FORBIDDEN,
        R::NotFound | R::UnknownIdentity => StatusCode::NOT_FOUND,
        R::CursorExpired => StatusCode::GONE,
        R::MethodNotAllowed => StatusCode::METHOD_NOT_ALLOWED,
        R::TimedOut => StatusCode::REQUEST_TIMEOUT,
        R::EmailTaken
        | R::UsernameTaken
        | R::NameTaken
        | R::NotAGuest
        | R::AlreadyEnabled
        | R::NotEnabled
        | R::LastAdmin
        | R::LastWayIn
        | R::IdentityTaken(_)
        | R::AlreadyLinked
        | R::InsufficientBalance(_)
        | R::EntitlementOverflow(_)
        | R::EntitlementExpires(_)
        | R::PasskeysUnavailable => StatusCode::CONFLICT,
        R::TooLarge(_) => StatusCode::PAYLOAD_TOO_LARGE,
        R::WrongContentType(_) => StatusCode::UNSUPPORTED_MEDIA_TYPE,
        R::Invalid(_) | R::IdempotencyKeyReused => StatusCode::UNPROCESSABLE_ENTITY,
        R::RateLimited(_) | R::AccountLocked(_) | R::CodeLoginClosed(_) => StatusCode::TOO_MANY_REQUESTS,
        R::Busy | R::CaptchaAway | R::PlatformAway | R::PlatformMisconfigured => StatusCode::SERVICE_UNAVAILABLE,
    }
}
