//! The small language that the machine runs, and its optimiser.

mod expr;

pub use expr::{Arm, Con, Definitions, Expr, Label, Name, Pattern, Site, Var};
