//! Types, classes and kinds; the constraint generator; the solver.

mod check;
pub mod constraint;
pub mod declare;
mod elaboration;
mod env;
pub mod failure;
pub mod generate;
#[cfg(test)]
pub mod random;
pub mod solve;
mod ty;

pub use check::{Checked, check_method, check_module, check_value, superclass_evidence};
pub use declare::{DeclarationError, declare};
pub use elaboration::{DictId, Elaboration, Evidence};
pub use env::{
    Class, Constructor, Declarations, Env, Instance, InstanceId, InstanceSource, TypeBody, TypeDef,
};
pub use failure::{Failure, Fault, Hole, Site};
pub use ty::{Kind, Predicate, Scheme, Type};
