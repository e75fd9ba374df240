//! Ctrl-C, and the signals that end the process. Whichever comes, the terminal is put back.

use std::sync::atomic::{AtomicBool, Ordering};

/// Set by Ctrl-C.
pub static INTERRUPT: AtomicBool = AtomicBool::new(false);

/// What a shell reports for a process that Ctrl-C has ended.
pub const INTERRUPTED_STATUS: u8 = 130;

/// What Ctrl-C does while the last one has not been acted on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SecondInterrupt {
    /// There is a session to lose.
    Waits,
    Exits,
}

pub fn catch_signals(second: SecondInterrupt) {
    let restore = terminal_restorer();
    // Without the handler Ctrl-C ends the process, which is the next best thing.
    let _ = ctrlc::set_handler(move || {
        if INTERRUPT.swap(true, Ordering::Relaxed) && second == SecondInterrupt::Exits {
            restore();
            std::process::exit(INTERRUPTED_STATUS.into());
        }
    });
}

/// Gives a way to put the terminal back as it is now, and sees that a kill does so too.
#[cfg(unix)]
fn terminal_restorer() -> impl Fn() + Send {
    use std::io::{IsTerminal, stdin, stdout};

    use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};
    use signal_hook::consts::{SIGQUIT, SIGTERM};

    const BRACKETED_PASTE_OFF: &[u8] = b"\x1b[?2004l";
    let mode = tcgetattr(stdin()).ok();
    let has_terminal = mode.is_some();
    let restore = move || {
        if let Some(mode) = &mode {
            let _ = tcsetattr(stdin(), OptionalActions::Now, mode);
        }
        if stdout().is_terminal() {
            // Another thread may hold the lock of stdout.
            let _ = rustix::io::write(stdout(), BRACKETED_PASTE_OFF);
        }
    };
    if has_terminal && let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGQUIT, SIGTERM])
    {
        let restore = restore.clone();
        std::thread::spawn(move || {
            for signal in &mut signals {
                restore();
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
    restore
}

#[cfg(not(unix))]
fn terminal_restorer() -> impl Fn() + Send {
    || {}
}
