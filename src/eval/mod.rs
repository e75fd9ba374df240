//! The lazy machine.

mod console;

use std::sync::atomic::AtomicBool;

pub use console::{Console, Stream};

use crate::core::{Definitions, Expr, Name, Site};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub stack_bytes: usize,
    pub heap_bytes: usize,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            stack_bytes: 1 << 30,
            heap_bytes: 4 << 30,
        }
    }
}

/// Why a run ended early. The machine stays usable, and what was cut short can be evaluated again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Nothing caught it. The site is the innermost known place in the user's source.
    Exception {
        message: String,
        site: Option<Site>,
    },
    Exit(i32),
    Interrupted,
    StackLimit,
    HeapLimit,
    /// A preview ran out of steps, or came to input or output.
    Abandoned,
    /// Nobody reads stdout any more.
    ClosedPipe,
}

/// What a run needs from outside.
pub struct Context<'a> {
    pub definitions: &'a dyn Definitions,
    pub console: &'a mut dyn Console,
    /// Stops the run when it is set. The machine never clears it.
    pub interrupt: &'a AtomicBool,
    /// The program's name, and then its arguments.
    pub args: &'a [String],
}

/// The start of a string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Preview {
    pub text: String,
    pub complete: bool,
}

/// Compiled code, and the values of the globals that have been used. A new one is cheap.
pub struct Machine {
    limits: Limits,
}

impl Machine {
    pub fn new(limits: Limits) -> Machine {
        Machine { limits }
    }

    /// Runs a closed expression of type `IO a`, and flushes what it wrote.
    pub fn run(&mut self, _action: Expr, _context: Context) -> Result<(), Stop> {
        todo!()
    }

    /// Runs an action, and makes its result the value of a name that has not been used yet.
    pub fn bind(&mut self, _name: Name, _action: Expr, _context: Context) -> Result<(), Stop> {
        todo!()
    }

    /// Evaluates at most `width` characters of a `String`, in a few milliseconds' worth of steps
    /// and with no input or output. `definitions` may be a snapshot that is then thrown away, as
    /// long as the names of its new modules are never used again.
    pub fn preview(
        &mut self,
        _string: Expr,
        _definitions: &dyn Definitions,
        _width: usize,
    ) -> Result<Preview, Stop> {
        todo!()
    }
}
