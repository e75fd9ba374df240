//! The types written inside definitions: local signatures and annotations.

use super::Declarer;
use crate::syntax::ast::Module;

impl Declarer<'_> {
    pub(super) fn annotations(&mut self, _module: &Module) {}
}
