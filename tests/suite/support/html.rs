//! Just enough HTML reading for the server's own pages.

use std::collections::BTreeMap;

pub type Attributes = BTreeMap<String, String>;

/// The attributes of each `<name …>` in `html`.
pub fn tags(html: &str, name: &str) -> Vec<Attributes> {
    let opening = format!("<{name}");
    let after_name = html.split(&opening).skip(1);
    let whole_name = after_name.filter(|rest| rest.starts_with([' ', '\n', '\t', '>']));
    whole_name.map(|rest| attributes(rest.split('>').next().unwrap())).collect()
}

fn attributes(tag: &str) -> Attributes {
    let mut found = Attributes::new();
    let mut parts = tag.split('"');
    while let Some(names) = parts.next() {
        for name in names.split_whitespace() {
            match name.strip_suffix('=') {
                Some(name) => found.insert(name.into(), unescape(parts.next().unwrap())),
                None => found.insert(name.into(), String::new()),
            };
        }
    }
    found
}

/// What a reader sees, with runs of white space as one space.
pub fn text(html: &str) -> String {
    let between_tags = html.split('<').map(|part| part.split_once('>').map_or(part, |(_, text)| text));
    let words: Vec<_> = between_tags.flat_map(str::split_whitespace).collect();
    unescape(&words.join(" "))
}

fn unescape(text: &str) -> String {
    let entities = [("&#34;", "\""), ("&#39;", "'"), ("&#60;", "<"), ("&#62;", ">"), ("&amp;", "&"), ("&#38;", "&")];
    entities.iter().fold(text.to_owned(), |text, (entity, plain)| text.replace(entity, plain))
}
