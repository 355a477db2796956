//! One language, and putting words into it.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, OnceLock, RwLock};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::types::FluentNumber;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use icu_properties::CodePointMapData;
use icu_properties::props::BidiClass;
use rustc_hash::FxHashMap;
use unic_langid::{CharacterDirection, LanguageIdentifier};

use super::{Phrase, Value, Words};

pub(super) const ENTITLEMENT: &str = "entitlement-";
pub(super) const RESTRICTION: &str = "restriction-";

pub(crate) struct Language {
    pub(super) id: LanguageIdentifier,
    tag: String,
    /// In the language itself.
    name: String,
    is_right_to_left: bool,
    /// Fluent files. A message in a later one replaces that of an earlier one.
    pub(super) sources: Vec<Cow<'static, str>>,
    /// Parsed at first use, so that a language which nobody reads takes no memory.
    bundle: OnceLock<FluentBundle<FluentResource>>,
    phrases: OnceLock<FxHashMap<String, Phrase>>,
    /// What `days` has written, by the number of the day.
    pub(super) days: RwLock<BTreeMap<i64, [String; 2]>>,
    /// Has the messages that this one lacks.
    fallback: Option<Arc<Self>>,
}

impl Language {
    pub(super) fn new(
        id: LanguageIdentifier,
        name: String,
        sources: Vec<Cow<'static, str>>,
        fallback: Option<Arc<Self>>,
    ) -> Self {
        let is_right_to_left = id.character_direction() == CharacterDirection::RTL;
        Self {
            tag: id.to_string(),
            id,
            name,
            is_right_to_left,
            sources,
            bundle: OnceLock::new(),
            phrases: OnceLock::new(),
            days: RwLock::default(),
            fallback,
        }
    }

    pub(crate) fn tag(&self) -> &str {
        &self.tag
    }

    /// `pt` of `pt-BR`.
    pub(crate) fn bare_tag(&self) -> &str {
        self.id.language.as_str()
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// As HTML's `dir`.
    pub(crate) fn direction(&self) -> &'static str {
        if self.is_right_to_left { "rtl" } else { "ltr" }
    }

    pub(crate) fn phrase(&self, id: &str) -> &Phrase {
        static UNKNOWN: LazyLock<Phrase> = LazyLock::new(Phrase::default);
        self.phrases().get(id).unwrap_or_else(|| &UNKNOWN)
    }

    /// `phrase`, as plain text.
    pub(crate) fn text(&self, id: &str) -> &str {
        self.phrase(id)
    }

    /// The operator names entitlements and scopes, and may give them labels.
    pub(crate) fn entitlement(&self, name: &str) -> Cow<'_, str> {
        self.label(ENTITLEMENT, name).map_or_else(|| name.replace('_', " ").into(), Cow::Borrowed)
    }

    pub(crate) fn restriction(&self, scope: &str) -> String {
        self.label(RESTRICTION, scope).unwrap_or(scope).to_owned()
    }

    fn label(&self, prefix: &str, name: &str) -> Option<&str> {
        self.phrases().get(&[prefix, name].concat()).map(|phrase| &**phrase)
    }

    pub(crate) fn say(&self, words: &Words) -> String {
        self.render(words, true)
    }

    /// Without the marks of `isolate`, which a subject line or a terminal may show as boxes.
    pub(crate) fn say_unmarked(&self, words: &Words) -> String {
        self.render(words, false)
    }

    /// Keeps outside text from reordering the sentence around it. Where all runs left to right, that needs no marks.
    pub(crate) fn isolate<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.is_right_to_left || (!text.is_ascii() && text.chars().any(runs_right_to_left)) {
            format!("\u{2068}{text}\u{2069}").into()
        } else {
            text.into()
        }
    }

    fn render(&self, words: &Words, marked: bool) -> String {
        let (id, values) = match words {
            Words::Verbatim(text) => return text.clone(),
            Words::Message { id, values } => (id, values),
        };
        let mut arguments = FluentArgs::with_capacity(values.len());
        for (name, value) in values {
            let value: FluentValue = match value {
                Value::Number(number) => self.number(*number),
                Value::Keyword(word) => word.into(),
                Value::Words(Words::Verbatim(text)) if marked => self.isolate(text).into(),
                Value::Words(words) => self.render(words, marked).into(),
            };
            arguments.set(&**name, value);
        }
        self.find(id, Some(&arguments)).map_or_else(|| id.to_string(), Cow::into_owned)
    }

    /// `intl_pluralrules` 7 reads Arabic's ranges from the whole number, where CLDR reads its last two digits. So those
    /// choose the form, and the whole number travels beside them to `whole_number`.
    fn number(&self, number: i64) -> FluentValue<'static> {
        if self.bare_tag() != "ar" || number < 100 || number % 100 < 3 {
            return number.into();
        }
        let mut last_digits = FluentNumber::from(number % 100);
        last_digits.options.currency = Some(number.to_string());
        last_digits.into()
    }

    /// `None` for a message that neither this language nor English has.
    fn find(&self, id: &str, arguments: Option<&FluentArgs>) -> Option<Cow<'_, str>> {
        let (bundle, mut errors) = (self.bundle(), Vec::new());
        let pattern = bundle.get_message(id).and_then(|message| message.value());
        let text = pattern.map(|pattern| bundle.format_pattern(pattern, arguments, &mut errors));
        match &self.fallback {
            Some(fallback) if text.is_none() || !errors.is_empty() => fallback.find(id, arguments),
            _ => text,
        }
    }

    fn phrases(&self) -> &FxHashMap<String, Phrase> {
        self.phrases.get_or_init(|| {
            let sources = self.sources.iter().chain(self.fallback.iter().flat_map(|fallback| &fallback.sources));
            let ids =
                sources.flat_map(|source| source.lines()).filter_map(|line| Some(line.split_once('=')?.0.trim_end()));
            ids.filter_map(|id| Some((id.to_owned(), Phrase::new(self.find(id, None)?.into_owned())))).collect()
        })
    }

    fn bundle(&self) -> &FluentBundle<FluentResource> {
        self.bundle.get_or_init(|| {
            // Plural rules are by language alone.
            let rules = LanguageIdentifier::from_parts(self.id.language, None, None, &[]);
            let mut bundle = FluentBundle::new_concurrent(vec![rules]);
            bundle.set_use_isolating(false);
            bundle.set_formatter(Some(|value, _| whole_number(value)));
            bundle.add_builtins().ok();
            for source in &self.sources {
                let parsed = FluentResource::try_new(source.to_string());
                bundle.add_resource_overriding(parsed.unwrap_or_else(|(sound_part, _)| sound_part));
            }
            bundle
        })
    }
}

fn whole_number(value: &FluentValue) -> Option<String> {
    if let FluentValue::Number(number) = value { number.options.currency.clone() } else { None }
}

fn runs_right_to_left(character: char) -> bool {
    matches!(CodePointMapData::<BidiClass>::new().get(character), BidiClass::RightToLeft | BidiClass::ArabicLetter)
}
