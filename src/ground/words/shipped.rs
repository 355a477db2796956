//! The languages in the binary.

use std::sync::{Arc, LazyLock};

use super::Language;

macro_rules! file {
    ($tag:literal, $name:literal) => {
        ($tag, $name, include_str!(concat!("../../../locales/", $tag, ".ftl")))
    };
}

/// The names are here so that the switch can list them without parsing a file.
static FILES: [(&str, &str, &str); 12] = [
    file!("en", "English"),
    file!("de", "Deutsch"),
    file!("es", "Español"),
    file!("fr", "Français"),
    file!("pl", "Polski"),
    file!("pt-BR", "Português (Brasil)"),
    file!("tr", "Türkçe"),
    file!("ru", "Русский"),
    file!("ar", "العربية"),
    file!("ja", "日本語"),
    file!("zh-Hans", "简体中文"),
    file!("ko", "한국어"),
];

/// English first.
pub(super) static SHIPPED: LazyLock<Vec<Arc<Language>>> = LazyLock::new(|| {
    let mut all: Vec<Arc<Language>> = Vec::new();
    for (tag, name, source) in FILES {
        let (id, fallback) = (tag.parse().unwrap_or_default(), all.first().cloned());
        all.push(Arc::new(Language::new(id, name.into(), vec![source.into()], fallback)));
    }
    all
});

/// Without the operator's changes.
pub(crate) fn english() -> &'static Language {
    &SHIPPED[0]
}
