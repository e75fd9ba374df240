//! Tests of the real binary. They make one executable, so that it is linked once.

mod cli;
mod coverage;
mod failures;
mod harness;
mod messages;
mod modules;
mod programs;
#[cfg(unix)]
mod pty;
mod slips;
mod verdicts;
