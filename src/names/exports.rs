//! The names that an export list gives to other modules.

use super::imports::{listed_members, namespace};
use super::resolver::Resolver;
use super::{Entity, Interface, Namespace, Problem, Usage};
use crate::syntax::ast::{Ident, Item, ItemKind};

impl Resolver<'_> {
    pub fn exports(&mut self, items: &mut [Item]) -> Interface {
        let mut interface = Interface::default();
        for item in items {
            let entities = self.exported_by(item).into_iter();
            let clashes = entities.filter(|&entity| {
                (interface.insert(entity)).is_some_and(|other| other.global != entity.global)
            });
            if let Some(name) = clashes.map(|entity| entity.global.name).min() {
                self.errors.push(Problem::ExportClash(name).at(item.span));
            }
        }
        interface
    }

    fn exported_by(&mut self, item: &mut Item) -> Vec<Entity> {
        let usage = match (&item.kind, namespace(item)) {
            (ItemKind::Module, _) => return self.whole_module(&item.name),
            (_, Namespace::Value) => Usage::Variable,
            (_, Namespace::Type) => Usage::Type,
        };
        let Some(entity) = self.global(&mut item.name, usage) else {
            return Vec::new();
        };
        let members = self.scope.members(entity.global);
        let mut entities = listed_members(item, entity.global, members, &mut self.errors);
        entities.push(entity);
        entities
    }

    /// `module M` stands for all that can be written both as `x` and as `M.x`.
    fn whole_module(&mut self, module: &Ident) -> Vec<Entity> {
        let scope = self.scope;
        // The name of a library module has a prefix that its own text does not write.
        let is_meant = |written: &str| written.rsplit(':').next() == Some(module.name.as_str());
        let mut layers = (scope.layers().filter(|l| is_meant(l.qualifier.as_str()))).peekable();
        if layers.peek().is_none() {
            self.errors
                .push(Problem::NotImported(module.name).at(module.span));
        }
        let is_unqualified = |entity: &Entity| {
            let meanings = scope.meanings(entity.namespace(), (None, entity.global.name));
            meanings.contains(&entity)
        };
        let mut entities = Vec::new();
        for layer in layers {
            let all = layer.names.entities();
            entities.extend(all.filter(|entity| !layer.qualified_only || is_unqualified(entity)));
        }
        entities
    }
}
