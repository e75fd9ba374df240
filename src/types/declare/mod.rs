mod error;

pub use error::{Arity, DeclarationError, HeadFault, Lack, Problem, Underivable};

use super::{Declarations, Env};
use crate::syntax::{Symbol, ast::Module};

pub fn declare(_: &Module, _: Symbol, _: &Env) -> (Declarations, Vec<DeclarationError>) {
    todo!()
}
