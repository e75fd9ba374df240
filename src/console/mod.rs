//! What the front ends share: the standard streams, Ctrl-C, and the guard against our own faults.

mod guard;
mod screen;
mod streams;

pub use guard::{guarded, with_big_stack};
pub use screen::{PAGE, Screen, menu_entries};
pub use streams::{INTERRUPT, Streams, catch_interrupts};
