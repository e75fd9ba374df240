//! What the front ends share: the standard streams, Ctrl-C, and the guard against our own faults.

mod guard;
mod screen;
mod signals;
mod streams;

pub use guard::{guarded, with_big_stack};
pub use screen::{PAGE, Screen, menu_entries};
pub use signals::{INTERRUPT, INTERRUPTED_STATUS, SecondInterrupt, catch_signals};
pub use streams::Streams;
