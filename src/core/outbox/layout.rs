//! A letter as text and as HTML, in its reader's language and the site's look.

use askama::Template;

use super::letter::Letter;
use crate::core::Result;
use crate::ground::config::Site;
use crate::ground::mail::Mail;
use crate::ground::words::{Language, Words, say};

#[derive(Template)]
#[template(path = "mail/letter.html")]
struct HtmlPart<'a> {
    site: &'a Site,
    language: &'a Language,
    letter: &'a Letter,
}

#[derive(Template)]
#[template(path = "mail/letter.txt")]
struct TextPart<'a> {
    site: &'a Site,
    language: &'a Language,
    letter: &'a Letter,
}

impl TextPart<'_> {
    fn above_link(&self, label: &Words) -> String {
        self.language.say(&say!("mail-label", label = label.clone()))
    }
}

pub(super) fn mail(site: &Site, language: &Language, to: &str, letter: &Letter) -> Result<Mail> {
    Ok(Mail {
        to: to.to_owned(),
        // An operator's phrase may run over several lines.
        subject: language.say_unmarked(&letter.subject).replace('\n', " "),
        text: TextPart { site, language, letter }.render()?,
        html: HtmlPart { site, language, letter }.render()?,
    })
}
