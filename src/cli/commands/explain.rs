//! `jwtsmith explain`.

use serde::Serialize;

use crate::base::{redact, text};
use crate::cli::args::Suggesting;
use crate::cli::setup::{self, RuleArgs};
use crate::cli::ui::{BOLD, Page, Ui};
use crate::cli::{Outcome, Status};
use crate::error::Error;
use crate::profile::{Profile, VendorCode, builtin};
use crate::report::{Cause, Code, Explanation};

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

/// One meaning of a code. Platforms may share a code, and mean different things by it.
#[derive(Serialize)]
struct Meaning<'a> {
    code: &'a str,
    /// `finding`, `cause` or `platform`.
    kind: &'static str,
    profile: Option<&'a str>,
    meaning: &'a str,
    usually: Option<String>,
    fix: String,
    /// For a vendor's code, the findings that lead to it. For a finding, the vendors' codes for it.
    related: Vec<String>,
    #[serde(skip)]
    owner: String,
}

/// The codes that a shell can complete without quoting.
pub fn completions() -> Vec<String> {
    let profiles = builtin::all().unwrap_or_default();
    let is_word = |code: &&str| code.starts_with(char::is_alphabetic) && !code.contains([' ', ':']);
    let mut codes: Vec<String> = meanings(&profiles)
        .iter()
        .map(|meaning| meaning.code)
        .filter(is_word)
        .map(Into::into)
        .collect();
    codes.sort();
    codes.dedup();
    codes
}

impl Args {
    pub fn run(self, ui: &Ui) -> Outcome {
        let profiles = match self.rules.resolve()?.profile_name {
            Some(name) => vec![setup::load_profile(&name)?],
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

impl Meaning<'_> {
    /// Also answers to a numbered code's name, and to a whole message that holds a known fragment.
    fn answers(&self, query: &str) -> bool {
        let name = self
            .meaning
            .split_once(": ")
            .map(|(name, _)| name)
            .filter(|_| self.code.starts_with(|c: char| c.is_ascii_digit()));
        self.code.eq_ignore_ascii_case(query)
            || name.is_some_and(|name| name.eq_ignore_ascii_case(query))
            || (self.code.contains(' ') && query.contains(self.code))
    }
}

fn meanings(profiles: &[Profile]) -> Vec<Meaning<'_>> {
    let vendors = || {
        profiles.iter().flat_map(|profile| profile.codes.iter().map(move |code| (profile, code)))
    };
    let ours = |code, kind, owner: &str, Explanation { meaning, usually, fix }, related| Meaning {
        code,
        kind,
        profile: None,
        meaning,
        usually: Some(usually.into()),
        fix: fix.into(),
        related,
        owner: owner.into(),
    };
    let findings = Code::ALL.iter().map(|code| {
        let theirs = vendors().filter(|(_, vendor)| mapped(vendor).any(|mapped| mapped == *code));
        let related =
            theirs.map(|(profile, vendor)| format!("{} ({})", vendor.code, profile.name)).collect();
        ours(code.as_str(), "finding", "a finding", code.explanation(), related)
    });
    let causes = Cause::ALL.iter().map(|cause| {
        ours(
            cause.as_str(),
            "cause",
            "a cause of signature-invalid",
            cause.explanation(),
            Vec::new(),
        )
    });
    let theirs = vendors().map(|(profile, vendor)| {
        // Advice for one finding would mislead where a code stands for many.
        let explanation =
            mapped(vendor).next().filter(|_| vendor.findings.len() <= 2).map(Code::explanation);
        let lint = format!("Run `jwtsmith lint -p {}` on the token, with your key.", profile.name);
        Meaning {
            code: &vendor.code,
            kind: "platform",
            profile: Some(&profile.name),
            meaning: &vendor.meaning,
            usually: explanation.map(|explanation| explanation.usually.into()),
            fix: vendor.fix.clone().unwrap_or_else(|| {
                explanation
                    .map_or(lint.clone(), |explanation| format!("{} {lint}", explanation.fix))
            }),
            related: vendor
                .findings
                .iter()
                .map(
                    |pattern| {
                        if pattern == "*" {
                            "any error in the token".into()
                        } else {
                            pattern.clone()
                        }
                    },
                )
                .collect(),
            owner: format!("from {} ({})", profile.title, profile.name),
        }
    });
    findings.chain(causes).chain(theirs).collect()
}

fn mapped(vendor: &VendorCode) -> impl Iterator<Item = Code> {
    vendor.findings.iter().filter_map(|pattern| Code::named(pattern.split(':').next()?))
}
