//! One module that has been accepted, with all that is known of it.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::diagnose::Accepted;
use crate::lower;
use crate::names::{Interface, Scope};
use crate::report::Diagnostic;
use crate::source::SourceFile;
use crate::syntax::ast::{Binding, Module};
use crate::syntax::{Global, Symbol};
use crate::types::{Elaboration, Env};

#[derive(Clone, Debug)]
pub enum Origin {
    Library,
    File(SourceFile),
    Prompt,
}

pub struct Unit {
    pub name: Symbol,
    pub origin: Origin,
    pub text: Arc<str>,
    pub module: Module,
    pub scope: Scope,
    pub interface: Arc<Interface>,
    /// Of its imports and itself.
    pub env: Env,
    /// None in the library, whose bodies are checked one by one.
    pub(super) elaboration: Option<Elaboration>,
    /// Where each top-level value is among `module.values.items`.
    pub(super) index: OnceLock<FxHashMap<Symbol, usize>>,
}

impl Unit {
    pub(super) fn accepted(origin: Origin, text: Arc<str>, accepted: Accepted) -> Unit {
        let Accepted { resolved, checked } = accepted;
        Unit {
            name: resolved.name,
            origin,
            text,
            module: resolved.module,
            scope: resolved.scope,
            interface: resolved.interface,
            env: checked.env,
            elaboration: Some(checked.elaboration),
            index: OnceLock::new(),
        }
    }

    /// For its missing and unreachable cases.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        lower::warnings(&self.module, &self.text, &self.env)
    }

    pub(super) fn binding(&self, name: Global) -> Option<&Binding> {
        let items = &self.module.values.items;
        let index = self.index.get_or_init(|| {
            let mut index = FxHashMap::default();
            for (place, binding) in items.iter().enumerate() {
                binding.each_binder(&mut |name, _| _ = index.insert(name.name, place));
            }
            index
        });
        index.get(&name.name).map(|&place| &items[place])
    }
}
