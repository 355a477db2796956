//! Turns raw settings into values, with errors that name the setting and what it allows.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::net::IpAddr;
use std::ops::RangeInclusive;
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Result, bail};
use ipnet::IpNet;
use url::Url;

use super::env_file;
use crate::ground::secret::Secret;

pub(super) const SECONDS: (&str, f64) = ("seconds", 1.0);
pub(super) const MINUTES: (&str, f64) = ("minutes", 60.0);
pub(super) const HOURS: (&str, f64) = ("hours", 3600.0);
pub(super) const DAYS: (&str, f64) = ("days", 86_400.0);

const TEN_YEARS_IN_SECONDS: f64 = 3650.0 * 86_400.0;

pub(super) struct Reader {
    values: BTreeMap<String, Given>,
    asked: RefCell<BTreeSet<String>>,
    quoted_secrets: RefCell<Vec<String>>,
}

struct Given {
    exact: String,
    /// Set if it stands in quotes, which `docker --env-file` leaves on.
    unquoted: Option<String>,
}

impl Given {
    fn new(exact: String) -> Self {
        Self { unquoted: env_file::unquote(&exact), exact }
    }

    fn text(&self) -> &str {
        self.unquoted.as_ref().unwrap_or(&self.exact).trim()
    }
}

impl Reader {
    pub(super) fn new(environment: impl IntoIterator<Item = (String, String)>) -> Self {
        Self::over(BTreeMap::new(), environment)
    }

    /// The environment, over the values of a file. Those have lost their quotes already.
    pub(super) fn over(
        file: BTreeMap<String, String>,
        environment: impl IntoIterator<Item = (String, String)>,
    ) -> Self {
        let file = file.into_iter().map(|(name, exact)| (name, Given { exact, unquoted: None }));
        let all = file.chain(environment.into_iter().map(|(name, value)| (name, Given::new(value))));
        let values = all.filter(|(_, given)| !given.text().is_empty()).collect();
        Self { values, asked: RefCell::default(), quoted_secrets: RefCell::default() }
    }

    /// A warning for each key or password that was read with its quotes.
    pub(super) fn quoted_secrets(&self) -> Vec<String> {
        self.quoted_secrets.borrow().clone()
    }

    /// Every name that has been asked for, set or not.
    pub(super) fn known(&self) -> BTreeSet<String> {
        self.asked.borrow().clone()
    }

    /// `GWAR_` names that are set but mean nothing: most likely typos.
    pub(super) fn unknown(&self) -> Vec<String> {
        let known = self.known();
        self.values.keys().filter(|name| name.starts_with("GWAR_") && !known.contains(*name)).cloned().collect()
    }

    fn given(&self, name: &str) -> Option<&Given> {
        self.asked.borrow_mut().insert(name.to_owned());
        self.values.get(name)
    }

    pub(super) fn text(&self, name: &str) -> Option<String> {
        self.given(name).map(|given| given.text().to_owned())
    }

    /// A key or password, exactly as given: a quote may be part of it, and stored data may depend on that.
    pub(super) fn secret(&self, name: &str) -> Result<Option<Secret>> {
        self.given_or_in_file(name, |source, given| {
            if given.unquoted.is_some() {
                self.quoted_secrets.borrow_mut().push(format!(
                    "{source} stands in quotes, which count as part of it. `docker --env-file` leaves them on."
                ));
            }
            given.exact.as_str().into()
        })
    }

    /// A secret that never starts with a quote: an address that may hold a password, or a PEM key.
    pub(super) fn secret_text(&self, name: &str) -> Result<Option<Secret>> {
        self.given_or_in_file(name, |_, given| given.text().into())
    }

    /// `NAME`, or the content of the file that `NAME_FILE` names.
    fn given_or_in_file(&self, name: &str, read: impl Fn(&str, &Given) -> Secret) -> Result<Option<Secret>> {
        let file = format!("{name}_FILE");
        match (self.given(name), self.text(&file)) {
            (Some(_), Some(_)) => bail!("set {name} or {file}, not both"),
            (given, None) => Ok(given.map(|given| read(name, given))),
            (None, Some(path)) => {
                let text =
                    env_file::read_text(Path::new(&path)).with_context(|| format!("cannot read {file} ({path})"))?;
                if text.trim().is_empty() {
                    bail!("{file} ({path}) is empty");
                }
                Ok(Some(read(&file, &Given::new(text.trim().to_owned()))))
            }
        }
    }

    pub(super) fn parsed<T>(&self, name: &str, allowed: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Option<T>> {
        self.text(name)
            .map(|value| parse(&value).with_context(|| format!("{name} must be {allowed}, not {value:?}")))
            .transpose()
    }

    /// A list, divided by commas or spaces. Each item may have quotes of its own.
    pub(super) fn list<T>(&self, name: &str, allowed: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Vec<T>> {
        items(name, &self.text(name).unwrap_or_default(), allowed, parse)
    }

    pub(super) fn number<T>(&self, name: &str, default: T, range: RangeInclusive<T>) -> Result<T>
    where
        T: FromStr + PartialOrd + Display,
    {
        let allowed = format!("a whole number from {} to {}", range.start(), range.end());
        Ok(self.parsed(name, &allowed, |text| text.parse().ok().filter(|n| range.contains(n)))?.unwrap_or(default))
    }

    pub(super) fn duration(&self, name: &str, default: f64, unit: (&str, f64)) -> Result<Duration> {
        Ok(self.optional_duration(name, unit)?.unwrap_or(Duration::from_secs_f64(default * unit.1)))
    }

    pub(super) fn optional_duration(&self, name: &str, (unit, seconds): (&str, f64)) -> Result<Option<Duration>> {
        let allowed = format!("a number of {unit} above 0 (fractions are allowed) and within ten years");
        let sane = |count: &f64| (0.001..=TEN_YEARS_IN_SECONDS).contains(&(count * seconds));
        let count = self.parsed(name, &allowed, |text| text.parse().ok().filter(sane))?;
        Ok(count.map(|count| Duration::from_secs_f64(count * seconds)))
    }

    /// One of `options`; the first is the default.
    pub(super) fn choice<T: Copy>(&self, name: &str, options: &[(&str, T)]) -> Result<T> {
        let words: Vec<&str> = options.iter().map(|(word, _)| *word).collect();
        let find = |text: &str| options.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
        Ok(self.parsed(name, &format!("one of {}", words.join(", ")), find)?.unwrap_or(&options[0]).1)
    }

    pub(super) fn flag(&self, name: &str, default: bool) -> Result<bool> {
        let parse = |text: &str| match text.to_ascii_lowercase().as_str() {
            "true" | "on" | "yes" | "1" => Some(true),
            "false" | "off" | "no" | "0" => Some(false),
            _ => None,
        };
        Ok(self.parsed(name, "true or false (on or off)", parse)?.unwrap_or(default))
    }

    pub(super) fn ranges(&self, name: &str) -> Result<Vec<IpNet>> {
        let range = |text: &str| text.parse().ok().or_else(|| text.parse::<IpAddr>().ok().map(IpNet::from));
        self.list(name, "addresses or ranges such as 10.0.0.0/8", range)
    }

    pub(super) fn url(&self, name: &str) -> Result<Option<Url>> {
        self.parsed(name, "an http:// or https:// address", web_url)
    }
}

/// `Reader::list`, for a part of the setting `name`.
pub(super) fn items<T>(name: &str, list: &str, allowed: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Vec<T>> {
    list.split([',', ' '])
        .map(|item| item.trim_matches(env_file::QUOTES))
        .filter(|item| !item.is_empty())
        .map(|item| parse(item).with_context(|| format!("{name} must be a list of {allowed}; {item:?} is not one")))
        .collect()
}

pub(super) fn web_url(text: &str) -> Option<Url> {
    Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https") && url.username().is_empty())
}
