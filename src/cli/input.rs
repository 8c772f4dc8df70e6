//! Reads input from an argument, a file or stdin, and shows progress while a long input is read.

use std::io::{Cursor, IsTerminal, Read};
use std::path::Path;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::ui::Ui;
use crate::error::{Error, Result};
use crate::input::distinct_tokens;
use crate::input::ticket::{self, Ticket};
use crate::io;
use crate::limit;
use crate::stream::Stream;
use crate::stream::interrupt::Interrupt;
use crate::text::{self, encoding, redact};
use crate::token::paste::{self, Pasted};

/// Reads a ticket from the argument itself, from `@FILE`, or from stdin (`-` or no argument).
pub fn ticket(ui: &Ui, argument: Option<&str>) -> Result<Ticket> {
    let ticket = match Source::of(ui, argument)? {
        Source::Text(text) => ticket::from_text(&text)?,
        Source::File(path) => {
            if !io::is_dash(path) {
                io::ensure_readable(path)?;
            }
            ticket::read(path, &io::open_input)?
        }
    };
    for unread in &ticket.unread {
        ui.warn(format_args!("not checked: {unread}; {}", unread.remedy()));
    }
    Ok(ticket)
}

/// Reads up to `limit` tokens from the same places as [`ticket`].
pub fn tokens(ui: &Ui, argument: &str, limit: usize) -> Result<Vec<String>> {
    match Source::of(ui, Some(argument))? {
        Source::Text(text) => {
            distinct_tokens(Path::new("-"), &|_| Ok(Box::new(Cursor::new(text.clone()))), limit)
        }
        Source::File(path) => distinct_tokens(path, &io::open_input, limit),
    }
}

/// Reads a token from the same places as [`ticket`], but opens no container and repairs nothing.
pub fn unrepaired_token(ui: &Ui, argument: Option<&str>) -> Result<Pasted> {
    paste::extract_unrepaired(&match Source::of(ui, argument)? {
        Source::Text(text) => text,
        Source::File(path) => encoding::decode_lossy(&io::read_input(path, limit::PASTE)?),
    })
}

enum Source<'a> {
    Text(String),
    /// A file, or stdin for `-`.
    File(&'a Path),
}

impl<'a> Source<'a> {
    fn of(ui: &Ui, argument: Option<&'a str>) -> Result<Self> {
        let argument = argument.unwrap_or("-");
        match (argument.strip_prefix('@'), argument) {
            (Some(path), _) => Ok(Self::File(Path::new(path))),
            (None, "-") if std::io::stdin().is_terminal() => read_from_terminal(ui).map(Self::Text),
            (None, "-") => Ok(Self::File(Path::new("-"))),
            (None, text) if text.len() < 200 && Path::new(text).is_file() => {
                let path = redact::path(Path::new(text));
                Err(Error::input(
                    format!("{path} is a file, not a token"),
                    format!(
                        "write {} to read the token in it",
                        text::shell_word(&format!("@{path}"))
                    ),
                ))
            }
            (None, text) => Ok(Self::Text(text.into())),
        }
    }
}

/// Reads text that the user pastes into the terminal, and fails if the terminal truncated it.
fn read_from_terminal(ui: &Ui) -> Result<String> {
    // A terminal drops the part of a line that does not fit its buffer. The token would then seem
    // to have a truncated signature.
    const LINE_BUFFER: usize = if cfg!(target_os = "linux") { 4095 } else { 1023 };
    if ui.can_prompt() {
        ui.note("paste the token or any text that contains it, then press Enter and Ctrl-D");
    }
    let text = encoding::decode_lossy(&io::read_input(Path::new("-"), limit::PASTE)?);
    if text.lines().any(|line| line.len() == LINE_BUFFER) {
        return Err(Error::limit(
            "the terminal truncated a long line of the pasted text",
            format!("save it to a file and pass {}, or pipe it in", text::AT_FILE),
        ));
    }
    Ok(text)
}

/// A progress bar that shows how much input has been read. It appears only on a terminal, and only
/// after half a second.
#[derive(Clone)]
pub struct Progress {
    bar: ProgressBar,
    is_enabled: bool,
    /// Abandons a blocked read from a pipe when no more input is needed.
    pub interrupt: Interrupt,
}

impl Progress {
    /// Creates a hidden bar for reading `paths`. Pass `stdout_is_busy` if results stream to stdout:
    /// the bar then stays off when stdout is a terminal, where it would garble them.
    pub fn new(paths: &[&Path], stdout_is_busy: bool) -> Self {
        let size = |path: &&Path| match path.metadata() {
            Ok(metadata) if metadata.is_file() && !io::is_dash(path) => Some(metadata.len()),
            _ => None,
        };
        let total: Option<u64> = paths.iter().map(size).sum();
        let template = if total.is_some() {
            "{wide_bar} {percent}%, {eta} left"
        } else {
            "{spinner} {bytes} read"
        };
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        bar.set_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
        Self {
            bar,
            interrupt: Interrupt::default(),
            is_enabled: std::io::stderr().is_terminal()
                && !(stdout_is_busy && std::io::stdout().is_terminal()),
        }
    }

    /// Opens a file, or stdin for `-`, so that reading from it advances the bar.
    pub fn open(&self, path: &Path) -> Result<Stream<'static>> {
        let mut stream = io::open_input(path)?;
        let real_path = if io::is_dash(path) { Path::new("/dev/stdin") } else { path };
        if !real_path.is_file() {
            stream = self.interrupt.guard(stream);
        }
        Ok(Box::new(ProgressReader { stream, bar: self.bar.clone(), is_enabled: self.is_enabled }))
    }

    pub fn has_read_nothing(&self) -> bool {
        self.bar.position() == 0
    }

    /// Runs `print` with the bar out of the way.
    pub fn suspend(&self, print: impl FnOnce()) {
        self.bar.suspend(print);
    }

    pub fn finish(&self) {
        self.bar.finish_and_clear();
    }
}

/// A reader that adds the bytes it reads to a progress bar.
struct ProgressReader {
    stream: Stream<'static>,
    bar: ProgressBar,
    is_enabled: bool,
}

impl Read for ProgressReader {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = self.stream.read(buffer)?;
        if self.is_enabled
            && self.bar.is_hidden()
            && self.bar.elapsed() > Duration::from_millis(500)
        {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(count as u64);
        Ok(count)
    }
}
