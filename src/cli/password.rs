//! Reading a new password. It is never an argument, which other users of the machine could see.

use std::io::{IsTerminal, Read, stdin};

use anyhow::{Context, Result, ensure};

use crate::ground::secret::Secret;
use crate::ground::text::decode_file;

/// More than the longest password that the settings can allow, in any encoding.
const MOST_BYTES: u64 = 16 * 1024;

/// The password, and its repetition if a person typed it.
pub(super) fn read(from_stdin: bool) -> Result<(Secret, Option<Secret>)> {
    if stdin().is_terminal() {
        let ask = |prompt| rpassword::prompt_password(prompt).context("cannot read the password");
        return Ok((ask("Password: ")?.into(), Some(ask("Password again: ")?.into())));
    }
    ensure!(from_stdin, "there is no terminal to ask for the password: pipe it in, and add --password-stdin");
    let mut bytes = Vec::new();
    stdin().take(MOST_BYTES).read_to_end(&mut bytes).context("cannot read the password")?;
    // The line end is the shell's or the editor's. Spaces are the password's own.
    Ok((decode_file(&bytes).lines().next().unwrap_or_default().into(), None))
}
