//! Totals for a scan. Findings are grouped, so that a mass failure shows as one cause with a start
//! time.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde::Serialize;

use super::{ClockUsed, SAMPLE_SIZE, ScanEvent, ScannedToken, Timeline};
use crate::error::Error;
use crate::json::Object;
use crate::profile::Profile;
use crate::profile::detect::{self, Guess};
use crate::report::{Cause, Code, Finding, Severity, Verdict};

/// Past this many groups, new findings are no longer grouped by field. Field names come from the
/// tokens, so there could be any number of them.
const MAX_GROUPS: usize = 500;
const MAX_LOCATIONS: usize = 3;

/// The totals of a scan, serialised as the `summary` of `scan --json`. Each map counts tokens.
#[derive(Default, Serialize)]
pub struct Summary {
    pub tokens: u64,
    pub accepted: u64,
    pub rejected: u64,
    pub unverified: u64,
    pub skipped: u64,
    /// The tokens that were not rejected, but have a warning.
    #[serde(skip)]
    pub warned: u64,
    /// The tokens that were cut, masked or damaged so that nothing could be checked.
    pub shortened: u64,
    /// Where the first of those was found.
    #[serde(skip)]
    pub first_shortened: Option<String>,
    /// The tokens whose record gave no time.
    pub untimed: u64,
    /// Where the first few of those were found whose time lacks only an unambiguous zone.
    #[serde(skip)]
    pub places_needing_zone: Vec<String>,
    /// The tokens that were judged at a time which may date something other than their record.
    pub doubtful_times: u64,
    /// Where the first few of those were found.
    #[serde(skip)]
    pub doubtful_places: Vec<String>,
    /// How often a client sent `Bearer undefined` or the like.
    pub placeholders: u64,
    #[serde(skip)]
    pub first_placeholder: Option<String>,
    /// How often a client sent a `Bearer` token that is no JWT. Other services' keys are common in a
    /// log, so these do not make a scan fail.
    pub not_jwts: u64,
    #[serde(skip)]
    pub first_not_jwt: Option<String>,
    /// The inputs, and the parts of inputs, that could not be read to their end.
    pub unread: u64,
    /// Why the first input that the user named, if any, could not be read to its end.
    #[serde(skip)]
    pub unread_named_input: Option<Error>,
    codes: BTreeMap<Code, u64>,
    causes: BTreeMap<Cause, u64>,
    reasons: BTreeMap<String, u64>,
    pub clocks: BTreeMap<ClockUsed, u64>,
    pub profiles: BTreeMap<String, u64>,
    #[serde(skip)]
    pub not_checked: BTreeMap<String, u64>,
    #[serde(skip)]
    groups: HashMap<GroupKey, FindingGroup>,
    /// Every token that had a time.
    #[serde(skip)]
    pub timeline: Timeline,
    #[serde(skip)]
    pub has_har: bool,
    /// The headers and claims of a few tokens.
    #[serde(skip)]
    sample: Vec<(Object<'static>, Object<'static>)>,
}

/// What findings must share to be counted as one group.
#[derive(PartialEq, Eq, Hash)]
struct GroupKey {
    severity: Severity,
    code: Code,
    cause: Option<Cause>,
    platform_code: Option<String>,
    field: Option<String>,
    /// This is set only for `token-wrapped`, whose one code covers unrelated faults.
    headline: Option<String>,
}

/// The tokens that share one finding.
pub struct FindingGroup {
    pub count: u64,
    pub example: Finding,
    /// Where the first few tokens were found, as `source:line`.
    pub places: Vec<String>,
    /// When the group's tokens were logged, for those that had a time.
    pub timeline: Timeline,
    /// How many groups were created before this one, which breaks ties in the ranking.
    pub order: usize,
    /// The number of the last token that was counted, since one token can have a finding twice.
    last_token: u64,
}

impl Summary {
    /// Adds one event of a scan to the totals.
    pub fn count(&mut self, event: &ScanEvent<'_>) {
        match event {
            ScanEvent::Token(judged) => self.add(judged),
            ScanEvent::Oversized { .. } => self.skipped += 1,
            ScanEvent::Unread(_) => self.unread += 1,
            ScanEvent::PartFinished { source, fragments, is_har } => {
                self.placeholders += fragments.placeholders.count;
                self.not_jwts += fragments.not_jwts.count;
                self.shortened += fragments.shortened + fragments.headless;
                for (first, line) in [
                    (&mut self.first_shortened, fragments.first_damaged_line),
                    (&mut self.first_placeholder, fragments.placeholders.first),
                    (&mut self.first_not_jwt, fragments.not_jwts.first),
                ] {
                    *first = first.take().or_else(|| Some(format!("{source}:{}", line?)));
                }
                self.has_har |= is_har;
            }
        }
    }

    pub fn group_count(&self) -> usize {
        self.groups.len()
    }

    fn add(&mut self, judged: &ScannedToken) {
        let report = &judged.report;
        self.tokens += 1;
        *match report.verdict {
            Verdict::Accepted => &mut self.accepted,
            Verdict::Rejected => &mut self.rejected,
            Verdict::Unverified => &mut self.unverified,
        } += 1;
        let is_warning = |finding: &Finding| finding.severity == Severity::Warning;
        if report.verdict != Verdict::Rejected && report.findings.iter().any(is_warning) {
            self.warned += 1;
        }
        *self.clocks.entry(judged.clock).or_default() += 1;
        if has_time(judged) {
            self.timeline.add(report.at)
        } else {
            self.untimed += 1
        }
        if judged.needs_zone {
            add_place(&mut self.places_needing_zone, judged);
        }
        if report.is_time_in_doubt() {
            self.doubtful_times += 1;
            add_place(&mut self.doubtful_places, judged);
        }
        if self.sample.len() < SAMPLE_SIZE {
            self.sample.extend(report.header.clone().zip(report.claims.clone()));
        }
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

    fn add_to_group(&mut self, finding: &Finding, judged: &ScannedToken) {
        let (at, order) = (judged.report.at, self.groups.len());
        let mut key = GroupKey {
            severity: finding.severity,
            code: finding.code,
            cause: finding.cause,
            platform_code: finding.platform_code.clone(),
            field: finding.field.clone(),
            headline: (finding.code == Code::TokenWrapped)
                .then(|| finding.message.headline.clone()),
        };
        if order >= MAX_GROUPS && !self.groups.contains_key(&key) {
            key.field = None;
        }
        let group = self.groups.entry(key).or_insert_with(|| FindingGroup {
            count: 0,
            example: finding.clone(),
            places: Vec::new(),
            timeline: Timeline::default(),
            order,
            last_token: 0,
        });
        if std::mem::replace(&mut group.last_token, self.tokens) == self.tokens {
            return;
        }
        group.count += 1;
        if has_time(judged) {
            group.timeline.add(at);
        }
        add_place(&mut group.places, judged);
    }

    /// Returns the groups with errors before warnings, and the commonest first.
    pub fn ranked(&self) -> Vec<&FindingGroup> {
        let mut groups: Vec<&FindingGroup> = self.groups.values().collect();
        groups.sort_by_key(|group| {
            (group.example.severity, std::cmp::Reverse(group.count), group.order)
        });
        groups
    }

    /// Returns the platforms that one of the first tokens clearly belongs to.
    pub fn likely_platforms<'a>(&self, profiles: &'a [Profile]) -> Vec<&'a Profile> {
        let guesses = self
            .sample
            .iter()
            .map(|(header, claims)| detect::guess(profiles.iter(), header, claims));
        let marked = guesses
            .filter_map(|guess| if let Guess::Likely(index) = guess { Some(index) } else { None });
        BTreeSet::from_iter(marked).into_iter().map(|index| &profiles[index]).collect()
    }

    /// Returns whether the scan fails: on a rejection, or under `--strict` on a warning or on
    /// anything that was not judged.
    pub fn fails(&self, strict: bool) -> bool {
        let not_judged = self.unread + self.skipped + self.shortened + self.placeholders;
        self.rejected > 0 || (strict && (!self.groups.is_empty() || not_judged > 0))
    }
}

/// Adds where a token was found, as `source:line`, unless there are enough places already.
fn add_place(places: &mut Vec<String>, judged: &ScannedToken) {
    if places.len() < MAX_LOCATIONS {
        let entry = judged.entry.map(|entry| format!(" (entry {entry})")).unwrap_or_default();
        let place = format!("{}:{}{entry}", judged.source, judged.line);
        if !places.contains(&place) {
            places.push(place);
        }
    }
}

/// Returns whether the token was judged at a logged or chosen time, rather than a fallback.
fn has_time(judged: &ScannedToken) -> bool {
    !matches!(judged.clock, ClockUsed::Iat | ClockUsed::Now)
}

/// Adds one to the count for `name`, allocating only when the name is new.
fn count(counts: &mut BTreeMap<String, u64>, name: &str) {
    match counts.get_mut(name) {
        Some(count) => *count += 1,
        None => counts.extend([(name.into(), 1)]),
    }
}
