//! The words of one mail. `letters` and `notices` write them all.

use crate::ground::secret::Digest;
use crate::ground::words::Words;

pub(crate) struct Letter {
    /// Each recipient gets only so many of one kind.
    pub(super) kind: &'static str,
    /// Never holds a player's text.
    pub(super) subject: Words,
    pub(super) paragraphs: Vec<Words>,
    /// Label and address.
    pub(super) button: Option<(Words, String)>,
    pub(super) code: Option<String>,
    pub(super) footnote: Words,
    /// The hash of a token. The mail is sent only while that is good.
    pub(super) dies_with: Option<Digest>,
}
