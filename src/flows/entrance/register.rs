//! New accounts with a password, and who may have a new account at all.

use super::admit::{self, Grant, Method, Proof, Terms};
use super::invites;
use crate::core::accounts::{self, Account, DisplayName, Email, NewAccount, Role, Username};
use crate::core::audit::{self, Event};
use crate::core::outbox::{self, letters};
use crate::core::passwords::NewPassword;
use crate::core::{App, Call, Error, FieldErrors, Refusal, Result};
use crate::flows::account::verification;
use crate::ground::config::{Config, Registration};
use crate::ground::db::Tx;
use crate::ground::secret::Secret;

/// The fields of a sign-up, as typed.
#[derive(Default)]
pub(crate) struct SignUp {
    /// Generated when `None`.
    pub(crate) username: Option<String>,
    pub(crate) display_name: Option<String>,
    pub(crate) email: String,
    pub(crate) password: Secret,
    pub(crate) confirm_password: Option<Secret>,
    pub(crate) invite: Option<String>,
}

pub(super) struct ValidSignUp {
    pub(super) username: Option<Username>,
    pub(super) display_name: Option<DisplayName>,
    pub(super) email: Email,
    pub(super) password: NewPassword,
}

impl SignUp {
    /// `fallback_name` is the username that the account has if none is typed.
    pub(super) fn validate(
        &self,
        config: &Config,
        parse_username: fn(&str, &Config) -> Result<Username, String>,
        fallback_name: &str,
    ) -> Result<ValidSignUp> {
        let mut errors = FieldErrors::default();
        let username = self.username.as_ref().and_then(|typed| errors.take("username", parse_username(typed, config)));
        let display_name =
            errors.take("display_name", DisplayName::parse(self.display_name.as_deref().unwrap_or_default(), config));
        let email = errors.take("email", Email::parse(&self.email));
        let personal =
            [Some(username.as_ref().map_or(fallback_name, Username::as_str)), email.as_ref().map(Email::as_str)];
        let typed = (&self.password, self.confirm_password.as_ref());
        match (NewPassword::parse(&mut errors, "password", typed, &personal, config), email) {
            (Some(password), Some(email)) if errors.is_empty() => {
                Ok(ValidSignUp { username, display_name: display_name.flatten(), email, password })
            }
            _ => Err(errors.into()),
        }
    }

    async fn into_account(
        self,
        app: &App,
        parse_username: fn(&str, &Config) -> Result<Username, String>,
    ) -> Result<NewAccount> {
        let generated = Username::generate("player");
        let valid = self.validate(&app.config, parse_username, generated.as_str())?;
        Ok(NewAccount {
            display_name: valid.display_name,
            email: Some(valid.email),
            password_hash: Some(app.hasher.slot()?.hash(&valid.password).await?),
            ..NewAccount::named(valid.username.unwrap_or(generated), app.now())
        })
    }
}

/// `None` when the player must verify the address first. A taken address then answers the same.
pub(crate) async fn register(call: &Call, mut sign_up: SignUp, terms: Terms) -> Result<Option<Grant>> {
    call.limit(|limits| limits.register).await?;
    ensure_not_closed(call)?;
    let invite = sign_up.invite.take();
    let new = sign_up.into_account(call, Username::parse).await?;
    let address = new.email.as_ref().map(Email::as_str).unwrap_or_default();
    let must_verify = call.config.accounts.require_verified_email;

    let tx = call.db.begin().await?;
    match open_account(call, &tx, &new, invite.as_deref(), "password").await {
        Ok(account) => {
            verification::send(call, &tx, &account, address).await?;
            if !must_verify {
                let proof = Proof::new(Method::Password, terms);
                return admit::complete(call, tx, account, proof).await?.into_grant().map(Some);
            }
        }
        Err(Error::Refused(Refusal::EmailTaken)) if must_verify => tell_owner(call, &tx, address).await?,
        Err(error) => return Err(error),
    }
    tx.commit().await?;
    Ok(None)
}

pub(crate) fn ensure_not_closed(app: &App) -> Result<()> {
    if app.config.accounts.registration == Registration::Closed {
        Err(Refusal::RegistrationClosed.into())
    } else {
        Ok(())
    }
}

/// Creates an account under the registration mode. Every way of signing up comes through here.
pub(crate) async fn open_account(
    call: &Call,
    tx: &Tx,
    new: &NewAccount,
    invite: Option<&str>,
    method: &str,
) -> Result<Account> {
    ensure_not_closed(call)?;
    if call.config.accounts.registration == Registration::Invite {
        invites::redeem(call, tx, invite.unwrap_or_default()).await?;
    }
    let account = accounts::insert(tx, new).await?;
    audit::record(call, tx, Event::Registered, Some(&account.id), Some(method)).await?;
    Ok(account)
}

/// Mails the account that has `address`, in place of telling the visitor that there is one.
async fn tell_owner(call: &Call, tx: &Tx, address: &str) -> Result<()> {
    match accounts::by_email(tx, address).await? {
        // Its verification mail offers "This wasn't me", which frees the address.
        Some(owner) if !owner.email_verified => verification::send(call, tx, &owner, address).await,
        Some(owner) => outbox::send(call, tx, &owner.id, address, &letters::address_in_use(call, &owner)).await,
        None => Ok(()),
    }
}

/// An account made by an operator: any registration mode, reserved names allowed, the address taken as verified.
pub(crate) async fn create(call: &Call, sign_up: SignUp, role: Role) -> Result<Account> {
    let new = NewAccount {
        role,
        email_verified: true,
        ..sign_up.into_account(call, Username::parse_allowing_reserved).await?
    };
    let tx = call.db.begin().await?;
    let account = accounts::insert(&tx, &new).await?;
    audit::record(call, &tx, Event::Registered, Some(&account.id), Some(&format!("as {role}"))).await?;
    tx.commit().await?;
    Ok(account)
}
