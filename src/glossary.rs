//! What each code means: our findings and causes, and the vendors' own errors.

use serde::Serialize;

use crate::profile::{Profile, VendorCode, builtin};
use crate::report::{Cause, Code, Explanation};

/// One meaning of a code. Platforms may share a code, and mean different things by it.
#[derive(Serialize)]
pub struct Meaning<'a> {
    pub code: &'a str,
    /// `finding`, `cause` or `platform`.
    pub kind: &'static str,
    pub profile: Option<&'a str>,
    pub meaning: &'a str,
    pub usually: Option<String>,
    pub fix: String,
    /// For a vendor's code, the findings that lead to it. For a finding, the vendors' codes for it.
    pub related: Vec<String>,
    #[serde(skip)]
    pub owner: String,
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

impl Meaning<'_> {
    /// Also answers to a numbered code's name, and to a whole message that holds a known fragment.
    pub fn answers(&self, query: &str) -> bool {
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

pub fn meanings(profiles: &[Profile]) -> Vec<Meaning<'_>> {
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
