//! Tests of the real binary. They make one executable, so that it is linked once.

mod cli;
mod harness;
#[cfg(unix)]
mod pty;
