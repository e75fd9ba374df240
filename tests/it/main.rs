//! Tests of the real binary. They make one executable, so that it is linked once.

mod cli;
mod harness;
mod programs;
#[cfg(unix)]
mod pty;
mod slips;
