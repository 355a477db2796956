//! The shipped files agree with the English one, and that with the code.

use std::collections::{BTreeMap, BTreeSet};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement, VariantKey};

use super::SHIPPED;
use crate::project::{files_under, read, root};

type Messages = BTreeMap<String, Pattern<String>>;

fn messages(tag: &str) -> Messages {
    let resource = fluent_syntax::parser::parse(read(format!("locales/{tag}.ftl")));
    let mut all = Messages::new();
    for entry in resource.unwrap_or_else(|(_, errors)| panic!("{tag}: {errors:?}")).body {
        if let Entry::Message(message) = entry {
            assert!(all.insert(message.id.name.clone(), message.value.unwrap()).is_none(), "{tag}: {:?}", message.id);
        }
    }
    all
}

/// Every placeable and selector, those of the messages that it refers to included.
fn expressions<'a>(all: &'a Messages, pattern: &'a Pattern<String>) -> Vec<&'a Expression<String>> {
    let mut found = Vec::new();
    for element in &pattern.elements {
        let PatternElement::Placeable { expression } = element else { continue };
        found.push(expression);
        match expression {
            Expression::Select { variants, .. } => {
                found.extend(variants.iter().flat_map(|variant| expressions(all, &variant.value)));
            }
            Expression::Inline(InlineExpression::MessageReference { id, .. }) => {
                found.extend(expressions(all, &all[&id.name]));
            }
            Expression::Inline(_) => {}
        }
    }
    found
}

fn variable(expression: &Expression<String>) -> Option<&str> {
    let (Expression::Inline(inline) | Expression::Select { selector: inline, .. }) = expression;
    if let InlineExpression::VariableReference { id } = inline { Some(&id.name) } else { None }
}

fn variables<'a>(all: &'a Messages, id: &str) -> BTreeSet<&'a str> {
    expressions(all, &all[id]).into_iter().filter_map(variable).collect()
}

#[test]
fn every_language_has_the_english_messages_with_their_variables_and_says_how_it_was_made() {
    assert_eq!(files_under(&root().join("locales"), "ftl").len(), SHIPPED.len());
    let english = messages("en");
    for tag in &SHIPPED[1..] {
        let own = messages(tag);
        let odd: Vec<_> =
            english.keys().chain(own.keys()).filter(|id| own.contains_key(*id) != english.contains_key(*id)).collect();
        assert!(odd.is_empty(), "{tag} lacks, or has no use for, {odd:?}");
        for id in english.keys() {
            assert_eq!(variables(&own, id), variables(&english, id), "{tag}: {id}");
        }
        let file = read(format!("locales/{tag}.ftl"));
        assert!(file.contains("not reviewed by a native speaker") && file.contains("GWAR_LOCALES_DIR"), "{tag}");
    }
}

#[test]
fn a_choice_by_number_has_the_plural_forms_of_its_language_and_no_others() {
    for tag in SHIPPED {
        let forms: &[&str] = match tag {
            "ar" => &["zero", "one", "two", "few", "many", "other"],
            "pl" | "ru" => &["one", "few", "many", "other"],
            "es" | "fr" | "pt-BR" => &["one", "many", "other"],
            "ja" | "ko" | "zh-Hans" => &["other"],
            _ => &["one", "other"],
        };
        let all = messages(tag);
        for (id, pattern) in &all {
            for expression in expressions(&all, pattern).into_iter().filter(|choice| variable(choice) != Some("unit")) {
                let Expression::Select { variants, .. } = expression else { continue };
                let keys = variants.iter().filter_map(|variant| match &variant.key {
                    VariantKey::Identifier { name } => Some(name.as_str()),
                    VariantKey::NumberLiteral { .. } => None,
                });
                let keys: Vec<_> = keys.collect();
                assert!(keys.iter().all(|key| forms.contains(key)), "{tag}: {id} has {keys:?}");
                assert!(!(id.starts_with("time-") && forms.contains(&"few")) || keys.contains(&"few"), "{tag}: {id}");
            }
        }
    }
}

/// Whoever steers by voice says what they see.
#[test]
fn a_buttons_name_for_screen_readers_holds_its_visible_label() {
    for tag in SHIPPED {
        let file = read(format!("locales/{tag}.ftl")).to_lowercase();
        let line = |id: &str| file.lines().find_map(|line| line.strip_prefix(&format!("{id} = "))).unwrap();
        let removals = ["passkeys-remove", "device-ids-remove"].map(|id| (id, "action-remove"));
        for (id, label) in
            ["linked-link", "linked-unlink", "passkeys-rename"].map(|id| (id, id)).into_iter().chain(removals)
        {
            assert!(line(&format!("{id}-named")).contains(line(label)), "{tag}: {id}");
        }
    }
}

/// The text up to the bracket that closes the one before it, and what follows.
fn until_closed(text: &str) -> (&str, &str) {
    let mut depth = 1;
    let end = text.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    (&text[..end.unwrap()], &text[end.unwrap() + 1..])
}

/// Each place that names a message, with the variables that it gives.
fn uses() -> Vec<(String, BTreeSet<String>)> {
    let sources = [("src", "rs"), ("templates", "html"), ("templates", "txt")];
    let files = sources.iter().flat_map(|(folder, ending)| files_under(&root().join(folder), ending)).map(read);
    let code: String = files
        .flat_map(|file| {
            file.lines()
                .filter(|line| !line.trim().starts_with("//"))
                .map(|line| line.trim().to_owned())
                .collect::<Vec<_>>()
        })
        .collect();
    let after = |opening: &'static str| {
        code.match_indices(opening).map(|(at, opening)| until_closed(&code[at + opening.len()..]))
    };
    let quoted = |text: &str| text.split('"').next().unwrap().to_owned();
    let mut found = Vec::new();
    for (call, _) in after("say!(\"") {
        let (mut depth, mut given) = (0, BTreeSet::new());
        for (at, c) in call.char_indices() {
            depth += i32::from(c == '(') - i32::from(c == ')');
            given.extend(
                call[at + 1..]
                    .split_once(" = ")
                    .filter(|_| c == ',' && depth == 0)
                    .map(|(name, _)| name.trim().to_owned()),
            );
        }
        found.push((quoted(call), given));
    }
    for (call, mut rest) in after("page.say(\"") {
        let mut given = BTreeSet::new();
        while let Some((_, arguments)) = rest.strip_prefix('.').and_then(|rest| rest.split_once("(\"")) {
            given.insert(quoted(arguments));
            rest = until_closed(arguments).1;
        }
        found.push((quoted(call), given));
    }
    let labels =
        after(".link(\"").filter(|(call, _)| call.contains(", ")).map(|(call, _)| call.rsplit('"').nth(1).unwrap());
    let plain = after("page.t(\"").chain(after("language.text(\"")).map(|(call, _)| call);
    found.extend(plain.chain(labels).map(|id| (quoted(id), BTreeSet::new())));
    found
}

#[test]
fn the_code_uses_every_english_message_and_no_other_and_gives_each_its_variables() {
    let (english, uses) = (messages("en"), uses());
    for (id, given) in &uses {
        assert!(english.contains_key(id), "{id} is missing");
        assert_eq!(variables(&english, id), given.iter().map(String::as_str).collect(), "{id}");
    }
    // The dashboard looks these up by name.
    let is_label = |id: &str| id.starts_with("entitlement-") || id.starts_with("restriction-");
    let unused: Vec<_> =
        english.keys().filter(|id| !is_label(id) && uses.iter().all(|(used, _)| used != *id)).collect();
    assert!(unused.is_empty(), "{unused:?}");
}
