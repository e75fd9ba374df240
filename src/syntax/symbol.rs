//! Interned names. Two symbols are equal exactly when their texts are, in every thread.

use std::cell::RefCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

type Table = FxHashMap<&'static str, Symbol>;

/// An interned string: one word, compared by address.
#[derive(Clone, Copy)]
pub struct Symbol(&'static &'static str);

impl Symbol {
    pub fn new(text: &str) -> Symbol {
        static SHARED: LazyLock<Mutex<Table>> = LazyLock::new(Mutex::default);
        thread_local!(static SEEN: RefCell<Table> = RefCell::default());
        SEEN.with_borrow_mut(|seen| {
            if let Some(symbol) = seen.get(text) {
                return *symbol;
            }
            let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
            let symbol = shared.get(text).copied().unwrap_or_else(|| {
                let text: &'static str = Box::leak(text.into());
                let symbol = Symbol(Box::leak(Box::new(text)));
                shared.insert(text, symbol);
                symbol
            });
            seen.insert(symbol.as_str(), symbol);
            symbol
        })
    }

    pub fn as_str(self) -> &'static str {
        self.0
    }

    /// Whether it has the form of a constructor's or a type's name, like `Just` or `:+`.
    pub fn is_capitalised(self) -> bool {
        self.0.starts_with(|c: char| c.is_uppercase() || c == ':')
    }

    /// Whether the name is made of symbols, like `++`, and so is written infix.
    pub fn is_operator(self) -> bool {
        self.0
            .starts_with(|c: char| !c.is_alphanumeric() && !"_([".contains(c))
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

/// Hashes the address, so the order of a hash map of symbols differs from run to run: sort
/// before showing.
impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> std::cmp::Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }
}

/// A top-level value, constructor, type or class, named by the module that defines it.
///
/// Each input at the prompt counts as a module, so a redefinition is a different `Global`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Global {
    pub module: Symbol,
    pub name: Symbol,
}

impl Global {
    /// The module that `prelude/Base/` makes up. No source file can declare this name.
    pub const BASE: &'static str = "lib:Base";

    /// Something that the compiler knows by name. The built-in syntax lives here too, as
    /// `->`, `[]`, `:`, `()`, `(,)`, `(,,)` and so on.
    pub fn base(name: &str) -> Global {
        Global {
            module: Symbol::new(Global::BASE),
            name: Symbol::new(name),
        }
    }

    /// The type and the constructor of tuples of this width; `()` for 0.
    pub fn tuple(width: usize) -> Global {
        Global::base(&format!("({})", ",".repeat(width.saturating_sub(1))))
    }

    pub fn tuple_width(self) -> Option<usize> {
        let commas = self.name.as_str().strip_prefix('(')?.len() - 1;
        Some(if commas == 0 { 0 } else { commas + 1 })
    }

    pub fn is_base(self, name: &str) -> bool {
        self.name.as_str() == name && self.module.as_str() == Global::BASE
    }

    /// Whether a module in `prelude/` defines it. Their names start with `lib:`.
    pub fn is_library(self) -> bool {
        self.module.as_str().starts_with("lib:")
    }
}

impl fmt::Debug for Global {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}.{}", self.module, self.name)
    }
}
