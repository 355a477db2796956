//! Keeps a CSV value from running as a spreadsheet formula, in a way that the import can undo.

/// A spreadsheet that expects another separator starts a new cell after these, even inside our quotes.
const CELL_BREAKS: [char; 4] = [';', '\t', '\r', '\n'];

/// Puts an apostrophe before whatever could start a formula.
pub(crate) fn defuse(value: &str) -> String {
    let pieces = value.split_inclusive(CELL_BREAKS);
    pieces.flat_map(|piece| [if leads_to_formula(piece) { "'" } else { "" }, piece]).collect()
}

/// The inverse of [`defuse`].
pub(super) fn restore(value: &str) -> String {
    if !value.contains('\'') {
        return value.to_owned();
    }
    let pieces = value.split_inclusive(CELL_BREAKS);
    pieces.map(|piece| piece.strip_prefix('\'').filter(|rest| leads_to_formula(rest)).unwrap_or(piece)).collect()
}

/// Looks past apostrophes too, so that one the player typed is never taken for ours.
fn leads_to_formula(piece: &str) -> bool {
    let rest = piece.trim_start_matches(|c: char| c.is_whitespace() || c == '\'' || c == '"');
    rest.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}
