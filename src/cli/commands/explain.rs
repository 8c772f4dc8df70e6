//! `jwtsmith explain`.

use crate::base::{redact, text};
use crate::cli::account_args::RuleArgs;
use crate::cli::args::Suggesting;
use crate::cli::ui::{BOLD, Page, Ui};
use crate::cli::{Outcome, Status};
use crate::error::Error;
use crate::glossary::{Meaning, completions, meanings};
use crate::profile::{self, builtin};

pub const EXAMPLES: &str = "\
Examples:
  jwtsmith explain jwt_too_old
  jwtsmith explain secret-whitespace";

#[derive(clap::Args)]
pub struct Args {
    /// The code [default: list them all]
    #[arg(value_parser = Suggesting::<String>::new(completions), hide_possible_values = true)]
    code: Option<String>,
    #[command(flatten)]
    rules: RuleArgs,
    /// Print the explanations as JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, ui: &Ui) -> Outcome {
        let profiles = match self.rules.resolve(ui)?.profile_name {
            Some(name) => vec![profile::load(&name)?],
            None => builtin::all()?,
        };
        let all = meanings(&profiles);
        let query = self.code.as_deref().map(str::trim);
        let found: Vec<&Meaning<'_>> =
            all.iter().filter(|meaning| query.is_none_or(|query| meaning.answers(query))).collect();
        if let Some(query) = query.filter(|_| found.is_empty()) {
            let remedy =
                match text::nearest(query, all.iter().map(|meaning| meaning.code)).as_slice() {
                    [] => "`jwtsmith explain` lists them all".into(),
                    nearest => format!("did you mean {}?", text::list(nearest, "or")),
                };
            return Err(Error::input(
                format!("jwtsmith knows no code {}", redact::word(query)),
                remedy,
            )
            .into());
        }
        if self.json {
            ui.print_json(&found)?;
            return Ok(Status::Done);
        }
        let mut page = Page::default();
        if query.is_none() {
            let groups = found.chunk_by(|a, b| a.owner == b.owner);
            page.columns(
                "",
                groups.map(|group| {
                    (
                        group[0].profile.unwrap_or(group[0].kind),
                        group.iter().map(|meaning| meaning.code).collect::<Vec<_>>().join(", "),
                    )
                }),
            );
        }
        for meaning in found.iter().filter(|_| query.is_some()) {
            let related = Some(meaning.related.join(", ")).filter(|related| !related.is_empty());
            let label = if meaning.profile.is_some() { "reported as" } else { "vendors say" };
            let rows = [
                ("means", Some(meaning.meaning.to_owned())),
                ("usually", meaning.usually.clone()),
                ("fix", Some(meaning.fix.clone())),
                (label, related),
            ];
            page.gap().lead(BOLD, meaning.code, format_args!(", {}", meaning.owner));
            page.columns("  ", rows.into_iter().filter_map(|(label, text)| Some((label, text?))));
        }
        ui.print_page(&page)?;
        Ok(Status::Done)
    }
}
