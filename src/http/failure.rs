//! The HTTP status of each refusal, and the one JSON shape of an error.

use std::collections::BTreeMap;
use std::time::Duration;

use actix_web::http::{StatusCode, header};
use actix_web::{HttpResponse, HttpResponseBuilder, ResponseError};
use serde::Serialize;
use utoipa::ToSchema;

use crate::core::accounts::Card;
use crate::core::{Error, Refusal};
use crate::ground::clock::whole_seconds;

const OUTAGE_RETRY: Duration = Duration::from_secs(5);

#[derive(Serialize, ToSchema)]
#[schema(as = Error)]
pub(crate) struct ErrorBody {
    /// A stable code for programs.
    #[schema(example = "validation_failed")]
    pub(crate) error: &'static str,
    /// A sentence for people.
    pub(crate) message: String,
    /// Reasons by field. For `banned`: `reason`, and `expires_at` if the ban ends.
    #[schema(required)]
    pub(crate) details: Option<BTreeMap<String, Vec<String>>>,
    /// For `identity_taken`: the account that has the identity.
    #[serde(skip_serializing_if = "Option::is_none")]
    owner: Option<Card>,
}

impl ErrorBody {
    pub(crate) fn of(error: &Error) -> Self {
        let fault = |error, message: &str| Self { error, message: message.into(), details: None, owner: None };
        match error {
            Error::Refused(refusal) => {
                let mut details = refusal.fields();
                if let Refusal::Banned(ban) = refusal {
                    details.add("reason", &ban.reason);
                    ban.expires_at.inspect(|end| details.add("expires_at", end.rfc3339()));
                }
                Self {
                    error: refusal.code(),
                    message: refusal.message().into(),
                    details: (!details.is_empty()).then_some(details.0),
                    owner: if let Refusal::IdentityTaken(owner) = refusal { owner.clone() } else { None },
                }
            }
            _ if error.is_outage() => {
                fault("service_unavailable", "The service is unavailable for the moment. Please try again shortly.")
            }
            Error::Fault(_) => fault("internal_error", "Something went wrong on our side. Please try again."),
        }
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
        response.json(ErrorBody::of(self))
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
        R::RateLimited(_) | R::AccountLocked(_) => StatusCode::TOO_MANY_REQUESTS,
        R::Busy | R::PlatformAway | R::PlatformMisconfigured => StatusCode::SERVICE_UNAVAILABLE,
    }
}
