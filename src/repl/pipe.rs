//! Reads piped lines as if they were typed, and no further than the input needs: the rest may be
//! meant for a program's `getLine`.

use crate::console::{Streams, guarded};
use crate::eval::Console;
use crate::session::{Progress, State};
use crate::source::decode;

/// The next input; `None` at the end.
pub fn read(state: &State) -> Option<String> {
    let mut text = line()?;
    while guarded(|| state.progress(&text)).is_ok_and(|progress| progress != Progress::Complete)
        && let Some(next) = line()
    {
        text = text + "\n" + &next;
    }
    Some(text)
}

fn line() -> Option<String> {
    let (mut streams, mut bytes) = (Streams::default(), Vec::new());
    while bytes.last() != Some(&b'\n') {
        let before = bytes.len();
        streams.read(&mut bytes).ok()?;
        if bytes.len() == before {
            break;
        }
    }
    (!bytes.is_empty()).then(|| decode(&bytes).trim_end_matches('\n').to_owned())
}
