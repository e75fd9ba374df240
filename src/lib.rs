//! A Haskell interpreter that answers type errors with ranked, verified repairs.
//!
//! The modules follow the pipeline; `docs/architecture.md` has the map.

mod core;
mod diagnose;
mod eval;
mod explain;
mod lower;
mod names;
mod program;
mod repair;
mod report;
mod source;
mod syntax;
mod types;
mod cli;
mod console;
mod repl;
mod session;

pub use cli::main;
