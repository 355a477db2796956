//! New accounts with a password, and who may have a new account at all.

use serde_json::Value;

use super::admit::{self, Grant, Method, Preferences, Proof};
use crate::core::accounts::{self, Account, DisplayName, Email, NewAccount, Role, Username, languages, terms};
use crate::core::audit::{self, Event};
use crate::core::events::{self, Kind};
use crate::core::passwords::NewPassword;
use crate::core::{App, Call, Error, FieldErrors, Refusal, Result, captcha, invites};
use crate::flows::account::{email, verification};
use crate::ground::config::{Config, Registration};
use crate::ground::db::Tx;
use crate::ground::secret::Secret;
use crate::ground::words::Words;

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
    pub(crate) accept_terms: bool,
    pub(crate) captcha: Option<Secret>,
}

/// What every new account may need, whatever its way in.
#[derive(Clone, Copy)]
pub(crate) struct Admission<'a> {
    pub(crate) invite: Option<&'a str>,
    pub(crate) accept_terms: bool,
}

pub(super) struct ValidSignUp {
    pub(super) username: Option<Username>,
    pub(super) display_name: Option<DisplayName>,
    pub(super) email: Email,
    pub(super) password: NewPassword,
}

impl SignUp {
    /// `fallback_name` is the username that the account has if none is typed. `errors` are those found so far.
    pub(super) fn validate(
        &self,
        config: &Config,
        parse_username: fn(&str, &Config) -> Result<Username, Words>,
        fallback_name: &str,
        mut errors: FieldErrors,
    ) -> Result<ValidSignUp> {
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

    async fn new_account(
        &self,
        app: &App,
        parse_username: fn(&str, &Config) -> Result<Username, Words>,
        errors: FieldErrors,
    ) -> Result<NewAccount> {
        let generated = Username::generate();
        let valid = self.validate(&app.config, parse_username, generated.as_str(), errors)?;
        Ok(NewAccount {
            display_name: valid.display_name,
            email: Some(valid.email),
            password_hash: Some(valid.password.screen_and_hash(app, "password").await?),
            ..NewAccount::named(valid.username.unwrap_or(generated), app.now())
        })
    }
}

/// `None` when the player must verify the address first. A taken address then answers the same.
pub(crate) async fn register(call: &Call, sign_up: SignUp, preferences: Preferences) -> Result<Option<Grant>> {
    call.limit(|limits| limits.register).await?;
    ensure_not_closed(call)?;
    captcha::check(call, sign_up.captcha.as_ref()).await?;
    let admission = Admission { invite: sign_up.invite.as_deref(), accept_terms: sign_up.accept_terms };
    let new =
        sign_up.new_account(call, Username::parse, terms::objection(&call.config, admission.accept_terms)).await?;
    let tx = call.db.begin().await?;
    if call.config.accounts.require_verified_email {
        await_verification(call, &tx, new, admission).await?;
        tx.commit().await?;
        return Ok(None);
    }
    let account = open_account(call, &tx, &new, admission, "password").await?;
    verification::send(call, &tx, &account, account.email.as_deref().unwrap_or_default()).await?;
    admit::complete(call, tx, account, Proof::new(Method::Password, preferences)).await?.into_grant().map(Some)
}

/// A taken address gets an account like any other, on which it is only pending. So neither the username, nor a login,
/// nor the invite shows the difference.
async fn await_verification(call: &Call, tx: &Tx, mut new: NewAccount, admission: Admission<'_>) -> Result<()> {
    let invite_id = check_admission(call, tx, admission).await?;
    wait_for_rivals(tx, &new, None).await?;
    let address_key = new.email.as_ref().map(Email::key).unwrap_or_default();
    let (account, taken) = match insert_own(call, tx, &new, "password").await {
        Err(Error::Refused(Refusal::EmailTaken)) => {
            let taken = new.email.take();
            (insert_own(call, tx, &new, "password").await?, taken)
        }
        made => (made?, None),
    };
    accounts::sign_ups::note(call, tx, &account.id, &address_key).await?;
    invites::owe(tx, &account.id, invite_id.as_deref()).await?;
    match taken {
        Some(address) => email::make_pending(call, tx, &account, &address).await,
        None => verification::send(call, tx, &account, account.email.as_deref().unwrap_or_default()).await,
    }
}

pub(crate) fn ensure_not_closed(app: &App) -> Result<()> {
    if app.config.accounts.registration == Registration::Closed {
        Err(Refusal::RegistrationClosed.into())
    } else {
        Ok(())
    }
}

/// Creates an account under the registration mode. It is for every sign-up that signs in at once.
pub(crate) async fn open_account(
    call: &Call,
    tx: &Tx,
    new: &NewAccount,
    admission: Admission<'_>,
    method: &str,
) -> Result<Account> {
    let invite_id = check_admission(call, tx, admission).await?;
    wait_for_rivals(tx, new, invite_id.as_deref()).await?;
    if let Some(invite_id) = invite_id
        && !invites::spend(tx, &invite_id).await?
    {
        return Err(Refusal::InvalidInvite.into());
    }
    insert_own(call, tx, new, method).await
}

/// Sign-ups that want the same name, address or invite queue here. At the row itself each would keep a connection
/// while it waits, and a few behind a silent node would leave none for anyone else.
async fn wait_for_rivals(tx: &Tx, new: &NewAccount, invite_id: Option<&str>) -> Result<()> {
    // With a capital, which no folded identifier has.
    let name = format!("New {}", new.username.skeleton());
    let address = new.email.as_ref().map(|email| format!("New {}", email.key()));
    let wanted: Vec<&str> = [invite_id, Some(&name), address.as_deref()].into_iter().flatten().collect();
    Ok(tx.lock_all(&wanted).await?)
}

/// Applies the registration mode and the terms, and gives the id of the invite if the mode asks for one.
async fn check_admission(app: &App, tx: &Tx, admission: Admission<'_>) -> Result<Option<String>> {
    ensure_not_closed(app)?;
    terms::objection(&app.config, admission.accept_terms).into_result()?;
    if app.config.accounts.registration == Registration::Invite {
        return invites::find(app, tx, admission.invite.unwrap_or_default()).await.map(Some);
    }
    Ok(None)
}

/// `insert`, for a player who signs up themselves and has passed `check_admission`.
async fn insert_own(call: &Call, tx: &Tx, new: &NewAccount, how: &str) -> Result<Account> {
    let mut account = insert(call, tx, new, how).await?;
    languages::adopt(call, tx, &mut account).await?;
    terms::record(call, tx, &mut account).await?;
    Ok(account)
}

async fn insert(call: &Call, tx: &Tx, new: &NewAccount, how: &str) -> Result<Account> {
    let account = accounts::insert(tx, new).await?;
    let (record, count) = audit::writes(call, tx, Event::Registered, Some(&account.id), Some(how));
    let event = events::write(call, tx, Kind::Created, Some(&account.id), &Value::Null);
    tx.run_together(count.into_iter().chain([event]).collect(), record).await?;
    Ok(account)
}

/// An account made by an operator: any registration mode, reserved names allowed, the address taken as verified.
pub(crate) async fn create(call: &Call, sign_up: SignUp, role: Role) -> Result<Account> {
    let new = NewAccount {
        role,
        email_verified: true,
        ..sign_up.new_account(call, Username::parse_allowing_reserved, FieldErrors::default()).await?
    };
    let tx = call.db.begin().await?;
    let account = insert(call, &tx, &new, &format!("as {role}")).await?;
    tx.commit().await?;
    Ok(account)
}
