//! Counts of wrong passwords and codes. They live in the database, so they hold across restarts and nodes.

use std::time::Duration;

use super::browsers;
use super::turnstile::Pass;
use crate::core::audit::{self, Event};
use crate::core::{App, Call, Refusal, Result};
use crate::ground::clock::Timestamp;
use crate::ground::config::Guessing;
use crate::ground::db::{On, Tx, sql};
use crate::ground::secret::Digest;

/// A count is forgotten this long after its last failure.
const MEMORY: Duration = Duration::from_hours(24);

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    /// One identifier from one address.
    Address,
    /// One account from anywhere. It locks; the other scopes delay.
    Account,
    /// One account from one browser that it knows.
    Browser,
    SecondFactor,
    DeviceCode,
    /// One address, whether or not an account has it. It closes that way in for a day.
    MailedCode,
}

impl Scope {
    fn name(self) -> &'static str {
        match self {
            Self::Address => "address",
            Self::Account => "account",
            Self::Browser => "browser",
            Self::SecondFactor => "second_factor",
            Self::DeviceCode => "device_code",
            Self::MailedCode => "mailed_code",
        }
    }

    fn allowance(self, rules: &Guessing) -> i64 {
        match self {
            Self::Account => rules.failures_before_lock,
            Self::MailedCode => rules.login_code_tries,
            _ => rules.failures_before_delay,
        }
    }

    /// The wait that follows this many failures.
    fn penalty(self, rules: &Guessing, failures: i64) -> Duration {
        match u32::try_from(failures - self.allowance(rules)) {
            Err(_) => Duration::ZERO,
            Ok(_) if self == Self::Account => rules.lock,
            Ok(_) if self == Self::MailedCode => MEMORY,
            Ok(beyond) => rules.first_delay.saturating_mul(1 << beyond.min(20)).min(rules.longest_delay),
        }
    }
}

/// The counts that one guess is held against. Known and unknown accounts take the same steps.
pub(crate) struct Attempt<'a> {
    call: &'a Call,
    user_id: Option<&'a str>,
    /// What guesses take turns on: the account's id, or the identifier where there is no account.
    subject: &'a str,
    counters: Vec<(Scope, Digest)>,
}

impl<'a> Attempt<'a> {
    /// `identifier` is the folded username or email that was typed.
    pub(crate) async fn at_password(call: &'a Call, identifier: &'a str, user_id: Option<&'a str>) -> Result<Self> {
        let mut attempt = Self { call, user_id, subject: user_id.unwrap_or(identifier), counters: Vec::new() };
        // Marked, so that typing an account's id as a name does not count against that account.
        let (kind, subject) = (if user_id.is_some() { "id" } else { "name" }, attempt.subject);
        match &call.browser {
            Some(cookie) if browsers::is_known(call, &call.db, user_id.unwrap_or_default()).await? => {
                attempt.count_in(Scope::Browser, &[subject, &hex::encode(cookie.hash().0)]);
            }
            _ => {
                attempt.count_in(Scope::Account, &[kind, subject]);
                attempt.count_in(Scope::Address, &[identifier, &call.network()]);
            }
        }
        Ok(attempt)
    }

    pub(crate) fn at_second_factor(call: &'a Call, user_id: &'a str) -> Self {
        let mut attempt = Self { call, user_id: Some(user_id), subject: user_id, counters: Vec::new() };
        attempt.count_in(Scope::SecondFactor, &[user_id]);
        attempt
    }

    pub(crate) fn at_device_code(call: &'a Call, user_id: &'a str) -> Self {
        let mut attempt = Self { call, user_id: Some(user_id), subject: user_id, counters: Vec::new() };
        attempt.count_in(Scope::DeviceCode, &[user_id]);
        attempt
    }

    pub(crate) fn at_mailed_code(call: &'a Call, address_key: &'a str, user_id: Option<&'a str>) -> Self {
        let mut attempt = Self { call, user_id, subject: user_id.unwrap_or(address_key), counters: Vec::new() };
        attempt.count_in(Scope::MailedCode, &[address_key, user_id.unwrap_or_default()]);
        attempt
    }

    fn count_in(&mut self, scope: Scope, key: &[&str]) {
        self.counters.push((scope, self.call.keys.keyed_hash(&[&[scope.name()], key].concat())));
    }

    /// For a check that runs outside the transaction, as hashing does. Refuses while a wait is in force.
    pub(crate) async fn wait_turn(&self) -> Result<Pass> {
        self.call.turnstiles.enter(self.subject, async || self.tries_left((&self.call.db).into()).await).await
    }

    /// Refuses while a wait is in force, and holds other guesses off until `tx` ends.
    ///
    /// Call it before acting on an outcome: a guess that another node has overtaken then reveals nothing.
    pub(crate) async fn admit(&self, tx: &Tx) -> Result<()> {
        tx.lock(self.subject).await?;
        self.tries_left(tx.into()).await.map(drop)
    }

    /// Counts a wrong guess. `what` goes in the audit trail.
    pub(crate) async fn failed(&self, tx: &Tx, what: Option<&str>) -> Result<()> {
        let (now, rules) = (self.call.now(), &self.call.config.guessing);
        if what.is_some() {
            audit::record(self.call, tx, Event::LoginFailed, self.user_id, what).await?;
        }
        for (scope, hash) in &self.counters {
            let failures = self.read(tx.into(), hash).await?.0 + 1;
            let blocked_until = now + scope.penalty(rules, failures);
            let locks = matches!(scope, Scope::Account | Scope::MailedCode) && blocked_until > now;
            sql!(
                "INSERT INTO login_failures (counter_hash, scope, user_id, failures, blocked_until, expires_at) \
                 VALUES ($1, $2, $3, $4, $5, $6) \
                 ON CONFLICT (counter_hash) DO UPDATE SET user_id = $3, failures = $4, blocked_until = $5, expires_at = $6",
                hash,
                scope.name(),
                self.user_id,
                failures,
                blocked_until,
                // A lock that has been sat out starts the count afresh.
                if locks { blocked_until } else { blocked_until + MEMORY }
            )
            .run(tx)
            .await?;
            if locks && *scope == Scope::Account {
                audit::record(self.call, tx, Event::Locked, self.user_id, None).await?;
            }
        }
        Ok(())
    }

    /// Clears this guess's counts. A known browser's success leaves a stranger's lock in force.
    pub(crate) async fn succeeded(&self, tx: &Tx) -> Result<()> {
        for (scope, hash) in &self.counters {
            sql!("DELETE FROM login_failures WHERE counter_hash = $1", hash).run(tx).await?;
            if *scope == Scope::Browser {
                sql!(
                    "DELETE FROM login_failures WHERE user_id = $1 AND scope IN ('account', 'address') AND blocked_until <= $2",
                    self.user_id,
                    self.call.now()
                )
                .run(tx)
                .await?;
            }
        }
        Ok(())
    }

    async fn tries_left(&self, on: On<'_>) -> Result<i64> {
        let mut left = i64::MAX;
        for (scope, hash) in &self.counters {
            let (failures, blocked_until) = self.read(on, hash).await?;
            let wait = blocked_until.since(self.call.now());
            if !wait.is_zero() {
                let refusal = match scope {
                    Scope::Account => Refusal::AccountLocked,
                    Scope::MailedCode => Refusal::CodeLoginClosed,
                    _ => Refusal::RateLimited,
                };
                return Err(refusal(wait).into());
            }
            left = left.min((scope.allowance(&self.call.config.guessing) - failures).max(1));
        }
        Ok(left)
    }

    async fn read(&self, on: On<'_>, hash: &Digest) -> Result<(i64, Timestamp)> {
        let row = sql!(
            "SELECT failures, blocked_until FROM login_failures WHERE counter_hash = $1 AND expires_at > $2",
            hash,
            self.call.now()
        );
        Ok(row.first(on).await?.unwrap_or_default())
    }
}

/// After a reset. Wrong second-factor codes stay counted: a mailbox must not buy more tries at those.
pub(crate) async fn clear_passwords(tx: &Tx, user_id: &str) -> Result<()> {
    sql!(
        "DELETE FROM login_failures WHERE user_id = $1 AND scope IN ('address', 'account', 'browser', 'mailed_code')",
        user_id
    )
    .run(tx)
    .await?;
    Ok(())
}

/// An operator's unlock.
pub(crate) async fn clear_all(tx: &Tx, user_id: &str) -> Result<()> {
    sql!("DELETE FROM login_failures WHERE user_id = $1", user_id).run(tx).await?;
    Ok(())
}

/// When the longest wait that is in force on an account ends.
pub(crate) async fn blocked_until(app: &App, user_id: &str) -> Result<Option<Timestamp>> {
    Ok(sql!(
        "SELECT MAX(blocked_until) FROM login_failures WHERE user_id = $1 AND blocked_until > $2",
        user_id,
        app.now()
    )
    .value(&app.db)
    .await?)
}
