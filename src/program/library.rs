//! The modules of `prelude/`, embedded in the binary.
//!
//! Each is read at most once in a process, when it is first imported, and only as far as its
//! declarations: `lower` checks a body when the machine first needs it.

use std::sync::{Arc, LazyLock, OnceLock};

use super::{Imports, Origin, Unit};
use crate::names::{self, Scope};
use crate::report::{self, Diagnostic};
use crate::source::LineIndex;
use crate::syntax::ast::Extensions;
use crate::syntax::{self, Symbol};
use crate::types;

/// Sets a library module's name apart from any that a user can write.
pub const PREFIX: &str = "lib:";

/// The module that the others are built on.
const BASE: &str = "Base";

/// Each module's name and text, sorted by name.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

static UNITS: LazyLock<Vec<OnceLock<Arc<Unit>>>> =
    LazyLock::new(|| SOURCES.iter().map(|_| OnceLock::new()).collect());

/// The names of the modules that users can import, sorted.
pub fn library_modules() -> impl Iterator<Item = &'static str> {
    SOURCES
        .iter()
        .map(|row| row.0)
        .filter(|name| is_public(name))
}

/// The library modules that export a value, constructor, type or class of this name. The modules
/// that define it come first, then those with short names.
pub fn exporters(name: Symbol) -> Vec<Symbol> {
    let mut found: Vec<_> = library_modules()
        .filter_map(|module| {
            let unit = unit(module)?;
            let passed_on = unit.interface.exported(name)?.module != unit.name;
            Some((passed_on, module.len(), Symbol::new(module)))
        })
        .collect();
    found.sort();
    found.into_iter().map(|(_, _, module)| module).collect()
}

pub fn public_unit(name: &str) -> Option<Arc<Unit>> {
    is_public(name).then(|| unit(name))?
}

fn is_public(name: &str) -> bool {
    name != BASE && !name.starts_with("Internal.")
}

pub fn unit(name: &str) -> Option<Arc<Unit>> {
    let index = SOURCES.binary_search_by_key(&name, |row| row.0).ok()?;
    let unit = UNITS[index].get_or_init(|| match read(name, SOURCES[index].1) {
        Ok(unit) => Arc::new(unit),
        Err(fault) => panic!("the library is well formed, but {name} is not:\n{fault}"),
    });
    Some(unit.clone())
}

pub fn base() -> Arc<Unit> {
    unit(BASE).expect("the library has a base")
}

pub fn options() -> syntax::Options {
    syntax::Options {
        extensions: Extensions::library(),
        library: true,
        literate: false,
    }
}

fn read(name: &str, text: &'static str) -> Result<Unit, String> {
    let mut module = syntax::parse_module(text, options())
        .map_err(|error| fault(text, [report::syntax_error(&error, text)]))?;
    let mut imports = Imports::default();
    for import in &module.imports {
        let imported = import.module.name.as_str();
        imports.add(&*unit(imported).ok_or_else(|| format!("there is no {imported}"))?);
    }
    let name = Symbol::new(&format!("{PREFIX}{name}"));
    let resolution = names::resolve(&mut module, name, &Scope::default(), &imports.interfaces);
    if !resolution.errors.is_empty() {
        let errors = resolution.errors.iter();
        return Err(fault(text, errors.map(|e| report::name_error(e, text))));
    }
    let mut env = imports.env;
    let (declarations, errors) = types::declare(&module, name, &env);
    if !errors.is_empty() {
        let errors = errors.iter();
        return Err(fault(
            text,
            errors.map(|e| report::declaration_error(e, text)),
        ));
    }
    env.add(name, Arc::new(declarations));
    Ok(Unit {
        name,
        origin: Origin::Library,
        text: text.into(),
        module,
        scope: resolution.scope,
        interface: resolution.interface,
        env,
        elaboration: None,
        index: OnceLock::new(),
    })
}

/// Tells whoever is editing the library what they broke.
fn fault(text: &str, errors: impl IntoIterator<Item = Diagnostic>) -> String {
    let lines = LineIndex::new(text);
    let describe = |error: Diagnostic| {
        let line = lines.line_span(lines.line(error.span.start)).of(text);
        format!("{}\n    {line}\n", error.message)
    };
    errors.into_iter().map(describe).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::{Definitions, Name};
    use crate::program::Program;
    use crate::report::{Category, Diagnostic};

    fn units() -> impl Iterator<Item = Arc<Unit>> {
        SOURCES.iter().filter_map(|row| unit(row.0))
    }

    #[test]
    fn every_body_has_the_type_of_its_signature() {
        let mut faults = String::new();
        for unit in units() {
            let declarations = unit.env.module(unit.name).unwrap().as_ref().clone();
            let mut errors = Vec::new();
            for binding in &unit.module.values.items {
                binding.each_binder(&mut |name, _| {
                    if !declarations.values.contains_key(&name.global().unwrap()) {
                        errors.push(Diagnostic::error(Category::Type, name.span, "no signature"));
                    }
                });
            }
            let checked = types::check_module(&unit.module, unit.name, declarations, &unit.env);
            errors.extend(checked.failures.iter().map(|failure| {
                let span = failure.origin.span;
                Diagnostic::error(Category::Type, span, format!("{}: {failure:?}", unit.name))
            }));
            assert!(checked.holes.is_empty());
            faults += &fault(&unit.text, errors);
        }
        assert!(faults.is_empty(), "{faults}");
    }

    /// This checks each body alone, as a run does, and the derived methods too.
    #[test]
    fn every_definition_can_be_linked() {
        let (program, mut count) = (Program::default(), 0);
        for unit in units() {
            let declarations = unit.env.module(unit.name).unwrap();
            let members = declarations.instances.iter().flat_map(|instance| {
                (0..program.members(instance.id)).map(|index| Name::Member(instance.id, index))
            });
            let values = declarations.values.keys().copied().map(Name::Value);
            count += values
                .chain(members)
                .map(|name| program.definition(name))
                .count();
        }
        assert!(count > 1000);
    }
}
