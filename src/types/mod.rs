//! Types, classes and kinds; the constraint generator; the solver.

pub mod declare;
mod elaboration;
mod env;
mod ty;

pub use declare::{DeclarationError, declare};
pub use elaboration::{DictId, Elaboration, Evidence};
pub use env::{
    Class, Constructor, Declarations, Env, Instance, InstanceId, InstanceSource, TypeBody, TypeDef,
};
pub use ty::{Kind, Predicate, Scheme, Type};
