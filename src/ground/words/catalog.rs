//! The languages of one site, and which of them a reader gets.

use std::path::Path;
use std::sync::Arc;

use anyhow::Result;
use unic_langid::LanguageIdentifier;
use unic_langid::subtags::{Region, Script};

use super::Language;
use super::own_files::{self, OwnFile};
use super::shipped::SHIPPED;

/// Browsers send a handful.
const MOST_WISHES: usize = 32;

pub(crate) struct Languages {
    /// English first.
    all: Vec<Arc<Language>>,
    pub(crate) default: Arc<Language>,
    /// About messages of the operator's that nothing uses.
    pub(crate) warnings: Vec<String>,
}

impl Languages {
    /// The shipped ones, with the files of the operator's folder over them.
    pub(crate) fn load(folder: Option<&Path>) -> Result<Self> {
        let (mut all, mut warnings) = (SHIPPED.clone(), Vec::new());
        if let Some(folder) = folder {
            all = with_own(&own_files::read(folder, &mut warnings)?);
        }
        Ok(Self { default: Arc::clone(&all[0]), all, warnings })
    }

    pub(crate) fn all(&self) -> &[Arc<Language>] {
        &self.all
    }

    pub(crate) fn english(&self) -> &Arc<Language> {
        &self.all[0]
    }

    /// "en, de, …"
    pub(crate) fn tags(&self) -> String {
        self.all.iter().map(|language| language.tag()).collect::<Vec<_>>().join(", ")
    }

    /// The nearest to a tag such as `de-AT` or `pt_BR`, if one is of that language.
    pub(crate) fn find(&self, tag: &str) -> Option<&Arc<Language>> {
        nearest(&self.all, &tag.trim().parse().ok()?)
    }

    /// The best for an `Accept-Language` header.
    pub(crate) fn negotiate(&self, header: &str) -> Option<&Arc<Language>> {
        let mut best = None;
        for wish in header.split(',').take(MOST_WISHES) {
            let (tag, weight) = wish.split_once(';').unwrap_or((wish, "q=1"));
            let weight = weight.split_once('=').and_then(|(_, weight)| weight.trim().parse().ok()).unwrap_or(0_f32);
            if weight > best.map_or(0.0, |(_, highest)| highest)
                && let Some(language) = self.find(tag)
            {
                if weight >= 1.0 {
                    return Some(language);
                }
                best = Some((language, weight));
            }
        }
        best.map(|(language, _)| language)
    }
}

fn nearest<'a>(all: &'a [Arc<Language>], wanted: &LanguageIdentifier) -> Option<&'a Arc<Language>> {
    let script = script_of(wanted);
    let distance = |own: &LanguageIdentifier| {
        (
            own != wanted,
            script.is_some() && script_of(own) != script,
            wanted.region.is_some() && own.region != wanted.region,
        )
    };
    all.iter().filter(|own| own.id.language == wanted.language).min_by_key(|own| distance(&own.id))
}

fn script_of(id: &LanguageIdentifier) -> Option<Script> {
    let is_traditional =
        id.language == "zh" && matches!(id.region.as_ref().map(Region::as_str), Some("TW" | "HK" | "MO"));
    id.script.or_else(|| is_traditional.then(|| "Hant".parse().ok())?)
}

/// A new tag starts from the nearest language that there is, so `de-AT` needs only what differs from `de`.
fn with_own(files: &[OwnFile]) -> Vec<Arc<Language>> {
    let mut ids: Vec<_> = SHIPPED.iter().map(|language| &language.id).collect();
    for file in files {
        if !ids.contains(&&file.language) {
            ids.push(&file.language);
        }
    }
    let mut all: Vec<Arc<Language>> = Vec::new();
    for id in ids {
        let (shipped, own) = (SHIPPED.iter().find(|own| own.id == *id), files.iter().filter(|own| own.language == *id));
        let mut sources = shipped.or(nearest(&all, id)).map(|base| base.sources.clone()).unwrap_or_default();
        sources.extend(own.clone().map(|file| file.text.clone().into()));
        let name = own.filter_map(|file| file.language_name.as_deref()).next_back().or(shipped.map(|own| own.name()));
        let name = name.map_or_else(|| id.to_string(), str::to_owned);
        all.push(Arc::new(Language::new(id.clone(), name, sources, all.first().cloned())));
    }
    all
}

#[cfg(test)]
mod tests {
    use super::Languages;
    use crate::ground::fuzz;

    #[test]
    fn a_header_gives_its_most_wanted_language_that_there_is() {
        let languages = Languages::load(None).unwrap();
        for (header, tag) in [
            ("de-AT,de;q=0.9,en;q=0.8", Some("de")),
            ("en;q=0.5, fr ; q=0.9", Some("fr")),
            ("sv, ja;q=0.1", Some("ja")),
            ("ko, ru", Some("ko")),
            ("PT_pt", Some("pt-BR")),
            ("zh-CN", Some("zh-Hans")),
            ("es-419", Some("es")),
            ("de;q=0, fr;q=x, tr;q=NaN", None),
            ("*", None),
            ("", None),
        ] {
            assert_eq!(languages.negotiate(header).map(|language| language.tag()), tag, "{header}");
        }
        fuzz::text(&["de-AT,de;q=0.9", "zh-Hant-TW;q=1"], |header| languages.negotiate(header).is_some());
    }
}
