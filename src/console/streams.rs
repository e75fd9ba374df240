//! The standard streams, shared by the prompt and by the programs that it runs.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use super::INTERRUPT;
use crate::eval::{Console, Stream};

/// Whether a program has left a line of stdout unfinished.
static MID_LINE: AtomicBool = AtomicBool::new(false);

/// What has been read from stdin beyond the last line that was handed out.
static UNREAD: Mutex<VecDeque<u8>> = Mutex::new(VecDeque::new());

#[derive(Default)]
pub struct Streams {
    #[cfg(unix)]
    original_mode: Option<rustix::termios::Termios>,
}

impl Streams {
    /// Ends the line that a program left unfinished, which the next prompt would overwrite.
    pub fn finish_line() {
        if MID_LINE.load(Ordering::Relaxed) {
            let _ = Streams::default().write(Stream::Output, b"\n");
        }
    }
}

impl Console for Streams {
    fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        if let (Stream::Output, Some(&last)) = (stream, bytes.last()) {
            MID_LINE.store(last != b'\n', Ordering::Relaxed);
        }
        write(stream, bytes)
    }

    fn read(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let mut unread = UNREAD.lock().unwrap_or_else(PoisonError::into_inner);
        if unread.is_empty() {
            let mut buffer = [0; 1 << 15];
            let count = read_stdin(&mut buffer)?;
            unread.extend(&buffer[..count]);
            // The terminal has echoed the line end.
            if unread.back() == Some(&b'\n') && io::stdin().is_terminal() {
                MID_LINE.store(false, Ordering::Relaxed);
            }
        }
        let line_end = unread.iter().position(|&byte| byte == b'\n');
        let count = line_end.map_or(unread.len(), |end| end + 1);
        bytes.extend(unread.drain(..count));
        Ok(())
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        match stream {
            Stream::Input => io::stdin().is_terminal(),
            Stream::Output => io::stdout().is_terminal(),
            Stream::Error => io::stderr().is_terminal(),
        }
    }

    #[cfg(unix)]
    fn set_input_mode(&mut self, echo: bool, by_line: bool) {
        use rustix::termios::{
            LocalModes, OptionalActions, SpecialCodeIndex, tcgetattr, tcsetattr,
        };
        let original = self.original_mode.take();
        let Some(mut mode) = original.or_else(|| tcgetattr(io::stdin()).ok()) else {
            return;
        };
        if !(echo && by_line) {
            self.original_mode = Some(mode.clone());
            mode.local_modes.set(LocalModes::ECHO, echo);
        }
        if !by_line {
            mode.local_modes.remove(LocalModes::ICANON);
            mode.special_codes[SpecialCodeIndex::VMIN] = 1;
            mode.special_codes[SpecialCodeIndex::VTIME] = 0;
        }
        let _ = tcsetattr(io::stdin(), OptionalActions::Now, &mode);
    }
}

/// A run that ends in a panic has not put the terminal back.
#[cfg(unix)]
impl Drop for Streams {
    fn drop(&mut self) {
        if self.original_mode.is_some() {
            self.set_input_mode(true, true);
        }
    }
}

pub(super) fn write(stream: Stream, bytes: &[u8]) -> io::Result<()> {
    if stream == Stream::Error {
        return io::stderr().write_all(bytes);
    }
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush())
}

/// Waits in short spells, since the handler of Ctrl-C does not break a read.
#[cfg(unix)]
fn read_stdin(buffer: &mut [u8]) -> io::Result<usize> {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    const SPELL: Timespec = Timespec {
        tv_sec: 0,
        tv_nsec: 40_000_000,
    };
    let stdin = io::stdin();
    while !INTERRUPT.load(Ordering::Relaxed) {
        match poll(&mut [PollFd::new(&stdin, PollFlags::IN)], Some(&SPELL)) {
            Ok(0) | Err(rustix::io::Errno::INTR) => {}
            _ => return Ok(rustix::io::read(&stdin, buffer)?),
        }
    }
    Err(io::ErrorKind::Interrupted.into())
}

#[cfg(not(unix))]
fn read_stdin(buffer: &mut [u8]) -> io::Result<usize> {
    io::Read::read(&mut io::stdin(), buffer)
}
