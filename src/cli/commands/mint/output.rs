//! Where minted tokens go: stdout, or a file that appears only when it is complete.

use std::io::{BufRead, BufReader, Read};
use std::ops::ControlFlow;
use std::path::Path;

use crate::base::files::{Access, Draft, Existing};
use crate::cli::input;
use crate::cli::ui::Ui;
use crate::error::Result;
use crate::mint::OutputForm;
use crate::token::find;

pub enum Output<'a> {
    Stdout(&'a Ui),
    /// The draft is made at the first write, so that an interrupted prompt leaves none behind.
    File {
        path: &'a Path,
        existing: Existing,
        draft: Option<Draft>,
    },
}

impl<'a> Output<'a> {
    pub fn new(ui: &'a Ui, path: Option<&'a Path>, form: &OutputForm, force: bool) -> Result<Self> {
        let Some(path) = path.filter(|path| !input::is_stdin(path)) else {
            return Ok(Self::Stdout(ui));
        };
        let existing = Existing::replace_if(force || holds_only_tokens(path, form));
        existing.check(path)?;
        Ok(Self::File { path, existing, draft: None })
    }

    pub fn is_stdout(&self) -> bool {
        matches!(self, Self::Stdout(_))
    }

    pub fn write(&mut self, text: &str) -> Result<ControlFlow<()>> {
        match self {
            Self::Stdout(ui) => ui.stream(text),
            Self::File { draft: Some(draft), .. } => {
                draft.append(text.as_bytes()).map(ControlFlow::Continue)
            }
            Self::File { path, existing, draft } => draft
                .insert(Draft::new(path, Access::Owner, *existing)?)
                .append(text.as_bytes())
                .map(ControlFlow::Continue),
        }
    }

    pub fn finish(mut self) -> Result<()> {
        let _ = self.write("")?;
        if let Self::File { draft: Some(draft), .. } = self { draft.commit() } else { Ok(()) }
    }
}

/// Whether a file is an earlier run's output, which can be minted again and so may be replaced.
fn holds_only_tokens(path: &Path, form: &OutputForm) -> bool {
    const SAMPLE_BYTES: u64 = 1 << 20;
    const SAMPLE_LINES: usize = 3;
    let template_start = if let OutputForm::Template(template) = form {
        template.split("{token}").next()
    } else {
        None
    };
    let is_ours = |line: &[u8]| {
        let before = find::tokens(line).next().map(|token| &line[..token.range.start]);
        [Some(""), Some("{\"token\":\""), template_start]
            .into_iter()
            .flatten()
            .any(|start| before == Some(start.as_bytes()))
    };
    let lines = path
        .is_file()
        .then(|| std::fs::File::open(path).ok())
        .flatten()
        .map(|file| BufReader::new(file.take(SAMPLE_BYTES)).split(b'\n'));
    lines.is_some_and(|lines| {
        lines.take(SAMPLE_LINES).all(|line| line.is_ok_and(|line| is_ours(&line)))
    })
}
