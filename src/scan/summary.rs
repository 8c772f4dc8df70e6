//! Adding up a scan, so that a mass failure shows as one cause with a beginning.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use super::{ClockUsed, Judged};
use crate::base::time::Timestamp;
use crate::report::{Cause, Code, Finding, Severity, Verdict};

/// Claim names come from the tokens, so past this many groups they are no longer told apart.
const MOST_GROUPS: usize = 500;
const PLACES_KEPT: usize = 3;

/// It serialises as the `summary` of `scan --json`. Each map counts tokens.
#[derive(Default, Serialize)]
pub struct Summary {
    pub tokens: u64,
    pub accepted: u64,
    pub rejected: u64,
    pub unverified: u64,
    pub skipped: u64,
    codes: BTreeMap<Code, u64>,
    causes: BTreeMap<Cause, u64>,
    reasons: BTreeMap<String, u64>,
    pub clocks: BTreeMap<ClockUsed, u64>,
    pub profiles: BTreeMap<String, u64>,
    #[serde(skip)]
    pub not_checked: BTreeMap<String, u64>,
    #[serde(skip)]
    groups: HashMap<GroupKey, FindingGroup>,
}

type GroupKey = (Severity, Code, Option<Cause>, Option<String>, Option<String>);

/// The tokens that share one finding.
pub struct FindingGroup {
    pub count: u64,
    pub example: Finding,
    pub places: Vec<String>,
    pub earliest: Timestamp,
    pub latest: Timestamp,
    order: usize,
}

impl Summary {
    pub fn add(&mut self, judged: &Judged<'_>) {
        let report = &judged.report;
        self.tokens += 1;
        *match report.verdict {
            Verdict::Accepted => &mut self.accepted,
            Verdict::Rejected => &mut self.rejected,
            Verdict::Unverified => &mut self.unverified,
        } += 1;
        *self.clocks.entry(judged.clock).or_default() += 1;
        count(&mut self.profiles, &report.profile);
        if let Some(reason) = &report.reason {
            count(&mut self.reasons, reason);
        }
        for message in report.not_checked() {
            count(&mut self.not_checked, message);
        }

        let mut previous = None;
        for finding in report.findings.iter().filter(|finding| finding.severity != Severity::Note) {
            // Findings are sorted, so a code's repeats within one token are next to each other.
            if finding.is_error() && previous.replace(finding.code) != Some(finding.code) {
                *self.codes.entry(finding.code).or_default() += 1;
            }
            if let Some(cause) = finding.cause {
                *self.causes.entry(cause).or_default() += 1;
            }
            self.add_to_group(finding, judged);
        }
    }

    fn add_to_group(&mut self, finding: &Finding, judged: &Judged<'_>) {
        let (at, order) = (judged.report.at, self.groups.len());
        let mut key = (
            finding.severity,
            finding.code,
            finding.cause,
            finding.platform_code.clone(),
            finding.field.clone(),
        );
        if order >= MOST_GROUPS && !self.groups.contains_key(&key) {
            key.4 = None;
        }
        let group = self.groups.entry(key).or_insert_with(|| FindingGroup {
            count: 0,
            example: finding.clone(),
            places: Vec::new(),
            earliest: at,
            latest: at,
            order,
        });
        group.count += 1;
        (group.earliest, group.latest) = (group.earliest.min(at), group.latest.max(at));
        if group.places.len() < PLACES_KEPT {
            let entry = judged.entry.map(|entry| format!(" (entry {entry})")).unwrap_or_default();
            group.places.push(format!("{}:{}{entry}", judged.source, judged.line));
        }
    }

    /// Errors before warnings, and the commonest first.
    pub fn ranked(&self) -> Vec<&FindingGroup> {
        let mut groups: Vec<&FindingGroup> = self.groups.values().collect();
        groups.sort_by_key(|group| {
            (group.example.severity, std::cmp::Reverse(group.count), group.order)
        });
        groups
    }

    /// Whether the scan fails: on a rejection, or under `--strict` on a warning.
    pub fn fails(&self, strict: bool) -> bool {
        self.rejected > 0 || (strict && !self.groups.is_empty())
    }
}

fn count(counts: &mut BTreeMap<String, u64>, name: &str) {
    match counts.get_mut(name) {
        Some(count) => *count += 1,
        None => counts.extend([(name.into(), 1)]),
    }
}
