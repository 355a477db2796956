//! The operator's Fluent files: `TAG.ftl`, or any number of them in a folder `TAG`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use fluent_syntax::parser::parse;
use unic_langid::LanguageIdentifier;

use super::english;
use super::language::{ENTITLEMENT, RESTRICTION};
use crate::ground::text::{decode_file, garbled_line};

const MAX_BYTES: u64 = 1024 * 1024;
const LANGUAGE_NAME: &str = "language-name";

pub(super) struct OwnFile {
    pub(super) language: LanguageIdentifier,
    pub(super) text: String,
    pub(super) language_name: Option<String>,
}

/// What a message or a term takes from outside.
#[derive(Default)]
struct Uses<'a> {
    variables: BTreeSet<&'a str>,
    /// Messages, and terms with their dash.
    references: BTreeSet<String>,
}

type Definitions<'a> = BTreeMap<String, Uses<'a>>;

/// A broader tag comes before a narrower one.
pub(super) fn read(folder: &Path, warnings: &mut Vec<String>) -> Result<Vec<OwnFile>> {
    let is_fluent = |path: &Path| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ftl"));
    let mut files = Vec::new();
    for entry in list(folder)? {
        let paths = if entry.is_dir() { list(&entry)? } else { vec![entry.clone()] };
        for path in paths {
            if !is_fluent(&path) {
                if is_fluent(&path.with_extension("")) {
                    warnings.push(format!("{} is ignored, since its name does not end in .ftl.", path.display()));
                }
                continue;
            }
            let file = tag_of(&entry).and_then(|language| read_one(&path, language, warnings));
            files.push(file.with_context(|| path.display().to_string())?);
        }
    }
    files.sort_by_key(|file| file.language.to_string().len());
    Ok(files)
}

/// Without hidden files, which editors, macOS and Kubernetes leave there.
fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = std::fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let entries = entries.with_context(|| format!("cannot read the folder {}", folder.display()))?;
    let shown = entries.iter().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    Ok(shown.map(std::fs::DirEntry::path).collect::<BTreeSet<_>>().into_iter().collect())
}

fn tag_of(entry: &Path) -> Result<LanguageIdentifier> {
    let tag = entry.file_stem().and_then(|stem| stem.to_str()?.parse::<LanguageIdentifier>().ok());
    let tag = tag.filter(|tag| !tag.language.is_empty() && tag.language.as_str().len() <= 3);
    tag.context("it must be named after a language tag, as de.ftl, pt-BR.ftl or de/game.ftl are")
}

fn read_one(path: &Path, language: LanguageIdentifier, warnings: &mut Vec<String>) -> Result<OwnFile> {
    ensure!(std::fs::metadata(path)?.len() <= MAX_BYTES, "it is larger than 1 MiB");
    let bytes = std::fs::read(path)?;
    if let Some(line) = garbled_line(&bytes) {
        bail!("line {line} is not in UTF-8");
    }
    let text = decode_file(&bytes).replace("\r\n", "\n").replace('\r', "\n");
    let (own, originals) = (definitions(&text)?, definitions(&english().sources[0])?);
    for (id, uses) in &own {
        let line = || lines_of(&text, id).next().unwrap_or_default();
        if let Some(unknown) = uses.references.iter().find(|id| !own.contains_key(*id) && !originals.contains_key(*id))
        {
            bail!("line {}: {id} refers to {unknown}, which is neither in this file nor in the English one", line());
        }
        let is_referred_to = own.values().any(|other| other.references.contains(id));
        let is_open = id == LANGUAGE_NAME || [ENTITLEMENT, RESTRICTION].iter().any(|prefix| id.starts_with(prefix));
        if !originals.contains_key(id) && !is_open {
            if !is_referred_to {
                warnings.push(format!("{}, line {}: {id} is not a message, and is ignored.", path.display(), line()));
            }
        } else if let Some(unknown) = variables(id, &own, 0).difference(&variables(id, &originals, 0)).next() {
            bail!("line {}: {id} has no variable ${unknown}", line());
        }
    }
    let name_line = lines_of(&text, LANGUAGE_NAME).next().and_then(|line| text.lines().nth(line - 1));
    let language_name = name_line.and_then(|line| Some(line.split_once('=')?.1.trim().to_owned()));
    Ok(OwnFile { language, language_name: language_name.filter(|name| !name.is_empty()), text })
}

fn definitions(text: &str) -> Result<Definitions<'_>> {
    let resource = parse(text).map_err(|(_, errors)| {
        // The parser may notice an open brace only in the entry after it.
        let start = errors.first().map_or(0, |error| error.slice.as_ref().unwrap_or(&error.pos).start);
        let line = text.bytes().take(start).filter(|byte| *byte == b'\n').count() + 1;
        anyhow::anyhow!("line {line}: {}", errors.first().map(ToString::to_string).unwrap_or_default())
    })?;
    let mut all = Definitions::new();
    for entry in &resource.body {
        let (id, pattern) = match entry {
            Entry::Message(message) => (message.id.name.to_owned(), message.value.as_ref()),
            Entry::Term(term) => (format!("-{}", term.id.name), Some(&term.value)),
            _ => continue,
        };
        let mut uses = Uses::default();
        pattern.inspect(|pattern| uses.of_pattern(pattern));
        if all.insert(id.clone(), uses).is_some() {
            bail!("line {}: {id} is there twice", lines_of(text, &id).nth(1).unwrap_or_default());
        }
    }
    Ok(all)
}

fn lines_of<'a>(text: &'a str, id: &'a str) -> impl Iterator<Item = usize> + 'a {
    let defines = move |line: &str| line.strip_prefix(id).is_some_and(|rest| rest.trim_start().starts_with('='));
    (1..).zip(text.lines()).filter(move |(_, line)| defines(line)).map(|(number, _)| number)
}

/// With those of the messages that it refers to. A term's are its own.
fn variables<'a>(id: &str, all: &Definitions<'a>, depth: usize) -> BTreeSet<&'a str> {
    let Some(uses) = all.get(id).filter(|_| depth < 3 && !id.starts_with('-')) else {
        return BTreeSet::new();
    };
    let referred = uses.references.iter().flat_map(|other| variables(other, all, depth + 1));
    referred.chain(uses.variables.iter().copied()).collect()
}

impl<'a> Uses<'a> {
    fn of_pattern(&mut self, pattern: &Pattern<&'a str>) {
        for element in &pattern.elements {
            if let PatternElement::Placeable { expression } = element {
                self.of_expression(expression);
            }
        }
    }

    fn of_expression(&mut self, expression: &Expression<&'a str>) {
        match expression {
            Expression::Inline(inline) => self.of_inline(inline),
            Expression::Select { selector, variants } => {
                self.of_inline(selector);
                for variant in variants {
                    self.of_pattern(&variant.value);
                }
            }
        }
    }

    fn of_inline(&mut self, inline: &InlineExpression<&'a str>) {
        match inline {
            InlineExpression::VariableReference { id } => drop(self.variables.insert(id.name)),
            InlineExpression::MessageReference { id, .. } => drop(self.references.insert(id.name.to_owned())),
            InlineExpression::TermReference { id, .. } => drop(self.references.insert(format!("-{}", id.name))),
            InlineExpression::FunctionReference { id, arguments } => {
                self.references.extend((id.name != "NUMBER").then(|| format!("{}()", id.name)));
                arguments.positional.iter().for_each(|argument| self.of_inline(argument));
            }
            InlineExpression::Placeable { expression } => self.of_expression(expression),
            InlineExpression::StringLiteral { .. } | InlineExpression::NumberLiteral { .. } => {}
        }
    }
}
