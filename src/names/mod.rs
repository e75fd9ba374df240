//! Modules, scopes, fixity and binding groups.
//!
//! Resolving is total: whatever the errors, the tree is left with no `Chain` and with all its
//! groups, and a name that cannot be resolved keeps `Target::Unresolved`.

mod error;
mod interface;
mod scope;

use std::sync::Arc;

pub use error::{Declared, NameError, Operator, Problem, Usage};
pub use interface::{Entity, Interface, Namespace, Role};
pub use scope::{Scope, Spelling};

use crate::syntax::Symbol;
use crate::syntax::ast::{Associativity, Bindings, Expr, Fixity, Module, QualifiedType};

/// The fixity of `:`, which no module declares.
const CONS: Fixity = Fixity {
    associativity: Associativity::Right,
    precedence: 5,
};

pub struct Resolution {
    pub scope: Scope,
    pub interface: Arc<Interface>,
    /// In source order.
    pub errors: Vec<NameError>,
}

/// Resolves a module called `name`, given an interface for each of its imports.
///
/// `outer` is empty for a file. At the prompt it is the scope so far, whose names the module's
/// definitions then hide.
pub fn resolve(
    module: &mut Module,
    name: Symbol,
    outer: &Scope,
    interfaces: &[Arc<Interface>],
) -> Resolution {
    todo!()
}

/// Resolves some of the top-level bindings of the module `name` again, in that module's scope.
pub fn resolve_values(values: &mut Bindings, name: Symbol, scope: &Scope) -> Vec<NameError> {
    todo!()
}

pub fn resolve_expression(expr: &mut Expr, scope: &Scope) -> Vec<NameError> {
    todo!()
}

pub fn resolve_type(ty: &mut QualifiedType, scope: &Scope) -> Vec<NameError> {
    todo!()
}
