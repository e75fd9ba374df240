//! The prompt on a real terminal: editing, history, and single keys for the menu.
//!
//! No key is lost, and none that was typed before the menu appeared is taken as an answer to it.

use std::io;
use std::path::PathBuf;

use colored::Colorize;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor, Event, EventHandler};

use super::assistant::{Assistant, coloured};
use super::keys::{END_OF_INPUT, Keys, MenuKey, Mode};
use super::margin;
use crate::console::{Screen, Streams};
use crate::eval::Stream;
use crate::report::prompt;
use crate::session::{Progress, State};

const HISTORY_ENTRIES: usize = 5000;
/// How long after Esc the rest of an escape sequence may arrive.
const ESCAPE_MILLISECONDS: u16 = 40;
const ERASE_LINE_ABOVE: &str = "\x1b[A\r\x1b[K";

pub struct Terminal {
    editor: Editor<Assistant, FileHistory>,
    screen: Screen,
    keys: Keys,
    history: Option<PathBuf>,
    /// Keys that have been read and not yet acted on.
    typed_ahead: String,
    /// What the next input starts with, before and after the cursor.
    draft: (String, String),
}

impl Terminal {
    /// There is none if the terminal cannot move its cursor.
    pub fn open() -> Option<Terminal> {
        let kind = std::env::var("TERM").unwrap_or_default().to_lowercase();
        if matches!(&*kind, "dumb" | "emacs" | "cons25") {
            return None;
        }
        let screen = Screen::new(Stream::Output);
        let config = Config::builder()
            .max_history_size(HISTORY_ENTRIES)
            .ok()?
            .color_mode(match screen.look().colour {
                true => ColorMode::Forced,
                false => ColorMode::Disabled,
            })
            .completion_type(CompletionType::List)
            .keyseq_timeout(Some(ESCAPE_MILLISECONDS))
            .build();
        let mut editor = Editor::with_config(config).ok()?;
        let keys = Keys::new();
        editor.bind_sequence(
            Event::Any,
            EventHandler::Conditional(Box::new(keys.clone())),
        );
        let history = dirs::data_local_dir().map(|folder| folder.join("hmend").join("history"));
        if let Some(path) = &history {
            // A first run has no history, and a damaged one is no reason not to start.
            let _ = editor.load_history(path);
        }
        Some(Terminal {
            editor,
            screen,
            keys,
            history,
            typed_ahead: String::new(),
            draft: Default::default(),
        })
    }

    /// Starts the next input with this text, and the cursor at this offset.
    pub fn reopen(&mut self, text: &str, cursor: usize) {
        self.draft = (text[..cursor].into(), text[cursor..].into());
    }

    /// The next input; `None` at Ctrl-D. Ctrl-C gives an empty one.
    pub fn read(&mut self, prompt: &str, state: &State) -> Option<String> {
        let margin = margin::under(prompt);
        if let Some(input) = self.input_typed_ahead(state) {
            self.echo(prompt, &input);
            return Some(input);
        }
        if self.typed_ahead.starts_with(END_OF_INPUT) {
            return None;
        }
        let (mut before, after) = std::mem::take(&mut self.draft);
        before.extend(self.typed_ahead.drain(..).filter(|&c| c != END_OF_INPUT));
        let (before, after) = (margin::add(&before, &margin), margin::add(&after, &margin));
        self.editor
            .set_helper(Some(Assistant::new(Some(state.clone()))));
        self.keys.switch(Mode::Editing {
            state: Box::new(state.clone()),
            margin,
            typing: false,
        });
        let prompt = (prompt, prompt.bold().to_string());
        match (self.editor).readline_with_initial(&prompt, (&before, &after)) {
            Ok(buffer) => {
                self.remember(&buffer);
                Some(margin::remove(&buffer))
            }
            Err(ReadlineError::Interrupted) => Some(String::new()),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                self.screen.fail(&prompt::not_utf8());
                Some(String::new())
            }
            Err(_) => None,
        }
    }

    /// Shows an input as if it had just been typed, and puts it in the history.
    pub fn echo(&mut self, prompt: &str, input: &str) {
        let buffer = margin::add(input, &margin::under(prompt));
        self.screen.write(&match self.screen.look().colour {
            true => format!("{}{}\n", prompt.bold(), coloured(&buffer, None)),
            false => format!("{prompt}{buffer}\n"),
        });
        self.remember(&buffer);
    }

    /// Starts the next input with a key that was no answer to the menu.
    pub fn type_ahead(&mut self, keys: &str) {
        self.typed_ahead.insert_str(0, keys);
    }

    fn input_typed_ahead(&mut self, state: &State) -> Option<String> {
        let mut ends = self.typed_ahead.match_indices('\n').map(|(end, _)| end);
        let end =
            ends.find(|&end| state.progress(&self.typed_ahead[..end]) == Progress::Complete)?;
        let input = self.typed_ahead[..end].to_owned();
        self.typed_ahead.drain(..=end);
        Some(input)
    }

    /// Appends at once, so that the history outlives a kill and is shared by open prompts.
    fn remember(&mut self, buffer: &str) {
        let blank = |c: char| c.is_whitespace() || c == margin::RULE;
        let added = self
            .editor
            .add_history_entry(buffer.trim_end_matches(blank));
        if let (Ok(true), Some(path)) = (added, &self.history) {
            // The prompt is of use even where its history cannot be kept.
            let _ = path.parent().map(std::fs::create_dir_all);
            let _ = self.editor.append_history(path);
        }
    }

    /// Shows a text, and waits for one key at a question that it then takes away. If keys are
    /// waiting already, it shows nothing.
    pub fn ask(&mut self, text: &str, question: &str) -> MenuKey {
        self.editor.set_helper(Some(Assistant::new(None)));
        self.drain();
        if !self.typed_ahead.is_empty() {
            return MenuKey::Preempted;
        }
        self.screen.write(&format!("{text}\n"));
        let key = self.read_key(question);
        self.screen.write(ERASE_LINE_ABOVE);
        key
    }

    fn read_key(&mut self, question: &str) -> MenuKey {
        let _ = self
            .editor
            .readline(&(question, question.cyan().to_string()));
        self.screen.write(ERASE_LINE_ABOVE);
        let Mode::Menu(Some(key)) = self.keys.switch(Mode::Menu(None)) else {
            return MenuKey::Skip(String::new());
        };
        match &key {
            MenuKey::Skip(start) if start.contains('\n') => self.draft.0 = start.clone(),
            MenuKey::Skip(start) => self.typed_ahead = start.clone(),
            MenuKey::Digit(digit) => {
                // A terminal that does not mark its pastes gives them away by their speed.
                self.drain();
                if !self.typed_ahead.trim_matches('\n').is_empty() {
                    self.type_ahead(&digit.to_string());
                    return MenuKey::Skip(String::new());
                }
                self.typed_ahead.clear();
            }
            _ => {}
        }
        key
    }

    /// Takes the keys that are waiting, without waiting for more. Some may be in the editor's own
    /// buffer, so it is the editor that must read them.
    fn drain(&mut self) {
        Streams::finish_line();
        self.keys.switch(Mode::Draining(String::new()));
        without_waiting(|| _ = self.editor.readline(""));
        self.screen.write(ERASE_LINE_ABOVE);
        if let Mode::Draining(keys) = self.keys.switch(Mode::Menu(None)) {
            self.typed_ahead.push_str(&keys);
        }
    }
}

/// Runs `read` with a standard input that fails where it would block.
#[cfg(unix)]
fn without_waiting(read: impl FnOnce()) {
    use rustix::fs::{OFlags, fcntl_getfl, fcntl_setfl};
    if let Ok(flags) = fcntl_getfl(io::stdin())
        && fcntl_setfl(io::stdin(), flags | OFlags::NONBLOCK).is_ok()
    {
        read();
        let _ = fcntl_setfl(io::stdin(), flags);
    }
}

#[cfg(not(unix))]
fn without_waiting(_: impl FnOnce()) {
    Screen::new(Stream::Output).write("\n");
}
