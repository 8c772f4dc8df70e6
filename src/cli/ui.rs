//! The terminal: results on stdout, all else on stderr, and colour and wrapping only for people.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::ops::ControlFlow;

use anstream::AutoStream;
use anstyle::{AnsiColor, Style};
use clap::ColorChoice;
use dialoguer::console::{Term, measure_text_width};
use serde::Serialize;

use crate::base::text;
use crate::error::Result;
use crate::io;
use crate::json;
use crate::report::Severity;

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();

pub fn style_of(severity: Severity) -> Style {
    match severity {
        Severity::Error => BAD,
        Severity::Warning => DOUBTFUL,
        Severity::Note => AnsiColor::Cyan.on_default().bold(),
    }
}

/// Text for people. All that goes in is escaped, so nothing from a token can drive the terminal.
#[derive(Default)]
pub struct Page(String);

impl Page {
    pub fn line(&mut self, text: impl Display) -> &mut Self {
        self.lead(Style::new(), "", text)
    }

    /// A line whose first words are styled.
    pub fn lead(&mut self, style: Style, first: impl Display, rest: impl Display) -> &mut Self {
        let (first, rest) = (first.to_string(), rest.to_string());
        self.0 += &format!("{style}{}{style:#}{}\n", text::escape(&first), text::escape(&rest));
        self
    }

    /// One empty line between blocks, and none at the top.
    pub fn gap(&mut self) -> &mut Self {
        if !self.0.is_empty() && !self.0.ends_with("\n\n") {
            self.0.push('\n');
        }
        self
    }

    /// A command to copy. It is never wrapped.
    pub fn command(&mut self, command: impl Display) -> &mut Self {
        self.line(format_args!("{COMMAND_START}{command}"))
    }

    /// Rows whose labels are padded to one width.
    pub fn columns<L: Display, T: Display>(
        &mut self,
        indent: &str,
        rows: impl IntoIterator<Item = (L, T)>,
    ) -> &mut Self {
        let rows: Vec<(String, T)> = rows
            .into_iter()
            .map(|(label, text)| (text::escape(&label.to_string()).into_owned(), text))
            .collect();
        let width = rows
            .iter()
            .map(|(label, _)| label.chars().count())
            .filter(|width| *width <= 32)
            .max()
            .unwrap_or(0);
        for (label, text) in rows {
            self.lead(BOLD, format_args!("{indent}{label:width$}"), format!("  {text}").trim_end());
        }
        self
    }
}

/// Rows for [`Page::columns`] that share a label, which only the first shows.
pub fn under<T>(
    label: &str,
    texts: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = (&str, T)> {
    [label].into_iter().chain(std::iter::repeat("")).zip(texts)
}

const COMMAND_START: &str = "  jwtsmith ";

pub struct Ui {
    color: anstream::ColorChoice,
    no_input: bool,
}

impl Ui {
    pub fn new(color: ColorChoice, no_input: bool) -> Self {
        let color = match color {
            ColorChoice::Auto => anstream::ColorChoice::Auto,
            ColorChoice::Always => anstream::ColorChoice::Always,
            ColorChoice::Never => anstream::ColorChoice::Never,
        };
        if color != anstream::ColorChoice::Auto {
            dialoguer::console::set_colors_enabled_stderr(color == anstream::ColorChoice::Always);
        }
        Self { color, no_input }
    }

    pub fn can_prompt(&self) -> bool {
        !self.no_input && std::io::stdin().is_terminal() && std::io::stderr().is_terminal()
    }

    /// Writes part of a long result, and breaks once nobody is reading.
    pub fn stream(&self, bytes: impl AsRef<[u8]>) -> Result<ControlFlow<()>> {
        io::write_stdout(bytes.as_ref())
    }

    /// Writes a result exactly as it is.
    pub fn print(&self, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.stream(bytes).map(drop)
    }

    pub fn print_json(&self, value: &impl Serialize) -> Result<()> {
        self.print(json::to_pretty(value))
    }

    pub fn print_page(&self, page: &Page) -> Result<()> {
        let text = wrap(&page.0, std::io::stdout().is_terminal().then(Term::stdout));
        let mut rendered = AutoStream::new(Vec::new(), self.resolve(&std::io::stdout()));
        let _ = rendered.write_all(text.as_bytes());
        self.print(rendered.into_inner())
    }

    /// Writes to stderr. If that fails there is nowhere left to say so.
    pub fn tell(&self, page: &Page) {
        let text = wrap(&page.0, std::io::stderr().is_terminal().then(Term::stderr));
        let _ = AutoStream::new(std::io::stderr().lock(), self.color).write_all(text.as_bytes());
    }

    pub fn note(&self, message: impl Display) {
        self.tell(Page::default().lead(
            style_of(Severity::Note),
            "note:",
            format_args!(" {message}"),
        ));
    }

    pub fn warn(&self, message: impl Display) {
        self.tell(Page::default().lead(DOUBTFUL, "warning:", format_args!(" {message}")));
    }

    pub fn error(&self, problem: &str, remedy: Option<&str>) {
        let mut page = Page::default();
        page.lead(BAD, "error:", format_args!(" {problem}"));
        if let Some(remedy) = remedy {
            page.lead(BOLD, "  fix:", format_args!(" {remedy}"));
        }
        self.tell(&page);
    }

    fn resolve(&self, stream: &std::io::Stdout) -> anstream::ColorChoice {
        if self.color == anstream::ColorChoice::Auto {
            AutoStream::choice(stream)
        } else {
            self.color
        }
    }
}

/// Breaks long lines at spaces, and hangs the rest under the line's last column.
fn wrap(text: &str, terminal: Option<Term>) -> String {
    let Some(width) = terminal
        .and_then(|term| term.size_checked())
        .map(|(_, columns)| usize::from(columns).clamp(40, 110))
    else {
        return text.into();
    };
    let mut wrapped = String::new();
    for line in text.lines() {
        let plain = anstream::adapter::strip_str(line).to_string();
        let last_column = plain
            .rmatch_indices("  ")
            .map(|(at, _)| at + 2)
            .find(|at| *at <= width / 2)
            .unwrap_or(0);
        let indent = if plain.starts_with("  fix: ") { 7 } else { last_column.max(2) };
        let mut column = 0;
        for (index, word) in line.split(' ').enumerate() {
            let size = measure_text_width(word);
            if index > 0
                && column > indent
                && column + 1 + size > width
                && !line.starts_with(COMMAND_START)
            {
                wrapped += &format!("\n{:indent$}", "");
                column = indent;
            } else if index > 0 {
                wrapped.push(' ');
                column += 1;
            }
            wrapped += word;
            column += size;
        }
        wrapped.push('\n');
    }
    wrapped
}
