//! Checks each claim and header field against its own rule: presence, type and allowed values.

use std::fmt;

use super::near_miss;
use crate::json::{Json, Object};
use crate::policy::{Policy, SetBy};
use crate::profile::{Field, Pattern, Presence, Rule, Rules, Section, TIME_CLAIMS, Type, digits};
use crate::report::{Code, Finding, Fix, Severity};
use crate::text;
use crate::time::{self, TimeSpec};

/// Once a report has this many findings, more about nested values would add nothing.
const MAX_FINDINGS: usize = 100;

/// Checks the header or the claims against the profile's rules for them. A missing field is
/// reported only if that is at least as severe as `min_severity`.
pub fn check(
    policy: &Policy,
    section: Section,
    header: &Object<'_>,
    claims: &Object<'_>,
    min_severity: Severity,
    findings: &mut Vec<Finding>,
) {
    let object = if section == Section::Header { header } else { claims };
    FieldChecker { policy, section, header, claims, min_severity, findings }.check_members(
        policy.profile.rules(section),
        object,
        None,
    );
}

/// The path to the value being checked, as a linked list on the stack. It becomes a [`Field`] only
/// when a finding needs one, so that valid tokens cost no allocation.
#[derive(Clone, Copy)]
struct FieldPath<'a> {
    parent: Option<&'a FieldPath<'a>>,
    step: Step<'a>,
}

/// How a value is reached from its parent.
#[derive(Clone, Copy)]
enum Step<'a> {
    Member(&'a str),
    Item(usize),
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Member(name) => name.fmt(out),
            Self::Item(index) => index.fmt(out),
        }
    }
}

impl FieldPath<'_> {
    /// Returns whether this is a top-level claim that holds a time.
    fn is_time(&self, rule: &Rule) -> bool {
        self.parent.is_none()
            && (rule.expiry
                || matches!(self.step, Step::Member(name) if TIME_CLAIMS.contains(&name)))
    }

    /// Builds the full path of the field.
    fn field(&self, section: Section) -> Field {
        let name = self.step.to_string();
        self.parent
            .map_or_else(|| Field::new(section, &name), |parent| parent.field(section).child(&name))
    }
}

/// Walks the values of one section alongside their rules, and collects the findings.
struct FieldChecker<'a> {
    policy: &'a Policy,
    section: Section,
    header: &'a Object<'a>,
    claims: &'a Object<'a>,
    min_severity: Severity,
    findings: &'a mut Vec<Finding>,
}

impl FieldChecker<'_> {
    /// Checks each member that `rules` names, whether or not `object` has it.
    fn check_members(
        &mut self,
        rules: &Rules,
        object: &Object<'_>,
        parent: Option<&FieldPath<'_>>,
    ) {
        for (name, rule) in rules.iter() {
            let path = FieldPath { parent, step: Step::Member(name) };
            match (object.get(name), rule.presence.severity()) {
                (Some(value), _) => self.check_value(rule, value, &path),
                (None, _) if self.is_at_alternate_location(rule, object, parent) => {}
                (None, Some(severity)) if severity <= self.min_severity => {
                    self.report_missing(rule, severity, &path, rules, object)
                }
                (None, _) => {}
            }
        }
    }

    /// Returns whether the token has the field at the other location that its rule allows.
    fn is_at_alternate_location(
        &self,
        rule: &Rule,
        object: &Object<'_>,
        parent: Option<&FieldPath<'_>>,
    ) -> bool {
        rule.also_at.as_deref().is_some_and(|other| match parent {
            Some(_) => object.has(other),
            None => self.policy.profile.field(other).get(self.header, self.claims).is_some(),
        })
    }

    /// Checks one value against its rule, and then the members or items inside it.
    fn check_value(&mut self, rule: &Rule, value: &Json<'_>, path: &FieldPath<'_>) {
        if matches!(value, Json::Null) && rule.types.contains(&Type::Null) {
            return;
        }
        if rule.presence == Presence::Forbidden {
            return self.report_forbidden(rule, value, path);
        }
        let is_blank =
            value.is_empty() || value.as_str().is_some_and(|text| text.trim_start().is_empty());
        if is_blank && self.check_blank(rule, value, path) {
            return;
        }
        let is_unreadable_time = || {
            value.as_str().is_some_and(|text| digits(text).is_none())
                && rule.accepts_digit_string()
                && path.is_time(rule)
        };
        if !rule.admits_type(value) || is_unreadable_time() {
            return self.report_wrong_type(rule, value, path);
        }
        if !rule.one_of.values.is_empty()
            || rule.pattern.is_some()
            || rule.min.is_some()
            || rule.max_bytes.is_some()
        {
            self.check_constraints(rule, value, path);
        }
        if let Some(pattern) = &rule.not_pattern {
            self.check_not_pattern(rule, pattern, value, path);
        }
        let parent = Some(path);
        if let Json::Object(object) = value {
            self.check_members(&rule.fields, object, parent);
        }
        let Some(item_rule) = rule.items.as_deref() else { return };
        for (index, item) in value.as_array().into_iter().flatten().enumerate() {
            self.check_value(item_rule, item, &FieldPath { parent, step: Step::Item(index) });
        }
        for (name, item) in value
            .as_object()
            .into_iter()
            .flat_map(Object::iter)
            .filter(|(name, _)| rule.fields.get(name).is_none())
        {
            self.check_value(item_rule, item, &FieldPath { parent, step: Step::Member(name) });
        }
    }

    /// Reports a field that the platform refuses.
    fn report_forbidden(&mut self, rule: &Rule, value: &Json<'_>, path: &FieldPath<'_>) {
        let field = path.field(self.section);
        // The field is allowed after all if the account has configured a value for it.
        if rule.account && self.policy.expectation(&field).is_some() {
            return;
        }
        let (shown, title) = (text::excerpt(&field.to_string()), self.policy.title());
        let (unless, or_else) = if rule.account {
            (" unless your account sets one", format!("; if it does, pass --expect {shown}=VALUE"))
        } else {
            ("", String::new())
        };
        let headline = format!(
            "the token has {shown}, which {title} {}{}{unless}",
            refusal_verb(rule.fault_severity()),
            rule.condition_suffix()
        );
        let code = self.code(Code::ClaimForbidden);
        let finding = Finding::new(
            rule.fault_severity(),
            code,
            headline,
            format!("leave {shown} out{or_else}"),
        );
        let reason =
            if rule.description.is_empty() { None } else { Some(rule.description.clone()) };
        self.report(&field, finding.detail(reason).actual(value.borrowed()));
    }

    /// Reports text that matches a pattern which the platform refuses.
    fn check_not_pattern(
        &mut self,
        rule: &Rule,
        pattern: &Pattern,
        value: &Json<'_>,
        path: &FieldPath<'_>,
    ) {
        if !value.one_or_many().iter().filter_map(Json::as_str).any(|text| pattern.matches(text)) {
            return;
        }
        let field = path.field(self.section);
        let severity = pattern.severity.unwrap_or(rule.fault_severity());
        let headline = format!(
            "{} is {value}; {} {} {}{}",
            text::excerpt(&field.to_string()),
            self.policy.title(),
            refusal_verb(severity),
            pattern.means,
            rule.condition_suffix()
        );
        let fix = pattern.fix.clone().unwrap_or_else(|| format!("do not send {}", pattern.means));
        let finding = Finding::new(severity, self.wrong_value_code(&field), headline, fix);
        self.report(&field, finding.actual(value.borrowed()));
    }

    /// Reports an absent field, and points out a member that was probably meant to be it.
    fn report_missing(
        &mut self,
        rule: &Rule,
        severity: Severity,
        path: &FieldPath<'_>,
        rules: &Rules,
        object: &Object<'_>,
    ) {
        let field = path.field(self.section);
        let (is_audience, title) = (field.is(Section::Claims, "aud"), self.policy.title());
        // The check of expected values reports an absent `aud` or optional field as a mismatch, so
        // reporting it here would give two findings.
        if self.policy.expectation(&field).is_some_and(|known| known.authority != SetBy::Key)
            && (is_audience || rule.presence != Presence::Required)
        {
            return;
        }
        let (name, shown) = (path.step.to_string(), text::excerpt(&field.to_string()));
        let headline = match rule.presence {
            Presence::Required => {
                format!("{shown} is missing; {title} requires it{}", rule.condition_suffix())
            }
            _ if shown == "exp" && self.policy.max_age().is_none() => {
                "exp is missing, so the token never expires".into()
            }
            Presence::Expected => {
                format!("{shown} is missing; {title} expects it, but is not known to require it")
            }
            _ => format!("{shown} is missing; {title} recommends it"),
        };
        let code = match self.section {
            Section::Header => Code::HeaderMissing,
            Section::Claims if is_audience && rule.presence == Presence::Required => {
                Code::AudienceMismatch
            }
            Section::Claims => Code::ClaimMissing,
        };
        let is_top_level_claim = self.section == Section::Claims && path.parent.is_none();
        let in_header = if is_top_level_claim && self.header.has(&name) {
            Some(format!("header.{name}"))
        } else {
            None
        };
        let (detail, fix) = match (near_miss::name(&name, object, rules).or(in_header), &rule.value)
        {
            (Some(found), _) if shown == "exp" && text::fold_name(&found) == "expiresin" => (
                Some(format!("The token has {found} instead.")),
                format!("pass {found} as an option of your library's signing function, and not as a claim").into(),
            ),
            (Some(found), _) => (
                Some(format!("The token has {found} instead.")),
                format!("send {found} as {shown}").into(),
            ),
            (None, Some(value)) => (None, format!("add {shown} with the value {value}").into()),
            (None, None) => (None, Fix::supply(field.to_string())),
        };
        let finding = Finding::new(severity, code, headline, fix).detail(detail);
        self.report(&field, Finding { expected: rule.value.clone(), ..finding });
    }

    /// Reports a value that is null, empty or only whitespace. Returns `true` if the caller should
    /// skip the value's remaining checks.
    fn check_blank(&mut self, rule: &Rule, value: &Json<'_>, path: &FieldPath<'_>) -> bool {
        let field = path.field(self.section);
        if field.is(Section::Claims, "aud") && self.policy.expectation(&field).is_some() {
            return true;
        }
        let is_required = rule.presence == Presence::Required;
        let is_wrong_type = !rule.admits_type(value) || path.is_time(rule);
        if !is_required && is_wrong_type && wrong_type_severity(rule, path) == Severity::Error {
            return false;
        }
        let profile_severity = if value.as_str() == Some("") { rule.if_empty } else { None };
        let severity =
            profile_severity.unwrap_or(Severity::error_if(is_required && value.is_empty()));
        let rejected = severity == Severity::Error;
        let state = match value {
            Json::Null => "null",
            _ if value.is_empty() => "empty",
            _ => "only whitespace",
        };
        let demand = if rejected {
            format!("; {} requires a value", self.policy.title())
        } else {
            String::new()
        };
        let fix = if is_required {
            "give it a value, with a fallback for users who have none"
        } else {
            "leave it out when there is no value"
        };
        let headline = format!("{} is {state}{demand}", text::excerpt(&field.to_string()));
        self.report(
            &field,
            Finding::new(severity, self.code(Code::ClaimEmpty), headline, fix)
                .actual(value.borrowed()),
        );
        value.is_empty()
    }

    /// Reports a value of the wrong JSON type. It is only a warning if the platform tolerates that
    /// type.
    fn report_wrong_type(&mut self, rule: &Rule, value: &Json<'_>, path: &FieldPath<'_>) {
        let field = path.field(self.section);
        let is_time = path.is_time(rule);
        let is_unreadable = is_time
            && rule.accepts_digit_string()
            && value.as_str().is_some_and(|text| digits(text).is_none());
        let severity = if rule.tolerates(value) && !is_unreadable {
            Severity::Warning
        } else {
            wrong_type_severity(rule, path)
        };
        let wanted = if is_unreadable { "a number".into() } else { text::list(&rule.types, "or") };
        let authority = if rule.implicit { "RFC 7519" } else { self.policy.title() };
        let headline = format!(
            "{} is {}; {authority} expects {}",
            text::excerpt(&field.to_string()),
            value.describe(),
            wanted
        );
        let finding = Finding::new(
            severity,
            self.code(Code::ClaimType),
            headline,
            wrong_type_fix(rule, value, is_time),
        );
        self.report(&field, finding.expected(rule.type_names()).actual(value.borrowed()));
    }

    /// Reports the first constraint that a value breaks: pattern, length, minimum or allowed
    /// values.
    fn check_constraints(&mut self, rule: &Rule, value: &Json<'_>, path: &FieldPath<'_>) {
        let texts = || value.one_or_many().iter().filter_map(Json::as_str);
        // A pattern applies to arrays too: at least one item must be a string that matches.
        let is_text = value.as_str().is_some() || value.as_array().is_some();
        let unmatched = rule
            .pattern
            .as_ref()
            .filter(|pattern| is_text && !texts().any(|text| pattern.matches(text)));
        let too_long =
            rule.max_bytes.filter(|max_bytes| texts().any(|text| text.len() > *max_bytes));
        let too_small =
            rule.min.filter(|min| value.as_f64().is_some_and(|number| number < *min as f64));
        let (wanted, expected, severity): (String, Json<'_>, _) = if let Some(pattern) = unmatched {
            (pattern.means.clone(), pattern.means.as_str().into(), pattern.severity)
        } else if let Some(max_bytes) = too_long {
            (format!("{max_bytes} bytes at most"), max_bytes.into(), None)
        } else if let Some(min) = too_small {
            (format!("{min} or more"), min.into(), None)
        } else if rule.one_of.values.is_empty()
            || rule.one_of.values.iter().any(|choice| choice.same_as(value))
        {
            return;
        } else {
            (text::list(&rule.one_of.values, "or"), Json::Array(rule.one_of.values.clone()), None)
        };
        let field = path.field(self.section);
        let severity = severity.unwrap_or(rule.fault_severity());
        let headline = format!(
            "{} is {value}; {} {} {wanted}{}",
            text::excerpt(&field.to_string()),
            self.policy.title(),
            if severity == Severity::Error { "accepts" } else { "expects" },
            rule.condition_suffix()
        );
        let as_number = value
            .as_str()
            .filter(|text| text.parse::<u64>().is_ok() && rule.types.contains(&Type::Integer));
        let fix = match (as_number, unmatched.and_then(|pattern| pattern.fix.as_ref())) {
            (Some(digits), _) => format!("send the number {digits} without quotes"),
            (None, Some(fix)) => fix.clone(),
            (None, None) => format!("send {wanted}"),
        };
        let finding = Finding::new(severity, self.wrong_value_code(&field), headline, fix)
            .detail(rule.one_of.values.iter().find_map(|choice| near_miss::value(choice, value)));
        self.report(&field, finding.expected(expected).actual(value.borrowed()));
    }

    fn wrong_value_code(&self, field: &Field) -> Code {
        if field.is(Section::Claims, "aud") {
            Code::AudienceMismatch
        } else {
            self.code(Code::ClaimValue)
        }
    }

    /// Returns `for_claim`, or in the header `header-invalid`, which covers every wrong value
    /// there.
    fn code(&self, for_claim: Code) -> Code {
        if self.section == Section::Header { Code::HeaderInvalid } else { for_claim }
    }

    /// Adds a finding about `field`. Past [`MAX_FINDINGS`], one about a nested value is dropped,
    /// unless it is the first error and so decides the verdict.
    fn report(&mut self, field: &Field, finding: Finding) {
        let is_first_error = finding.is_error() && !self.findings.iter().any(Finding::is_error);
        if self.findings.len() < MAX_FINDINGS || field.path.len() == 1 || is_first_error {
            self.findings.push(finding.at(field));
        }
    }
}

/// Returns the verb for a refusal. A warning must not sound certain, since `mint` lets it through.
fn refusal_verb(severity: Severity) -> &'static str {
    if severity == Severity::Error { "refuses" } else { "may refuse" }
}

/// Returns the severity of a wrong type. A time that is not a number cannot be judged, so that is
/// an error on every platform.
fn wrong_type_severity(rule: &Rule, path: &FieldPath<'_>) -> Severity {
    if path.is_time(rule) { Severity::Error } else { rule.fault_severity() }
}

/// Returns the fix for a value of the wrong type, with the converted value if there is an obvious
/// one.
fn wrong_type_fix(rule: &Rule, value: &Json<'_>, is_time: bool) -> String {
    let converted = match value {
        Json::String(text) if is_time => {
            let meant = match TimeSpec::for_clock(text) {
                Ok(TimeSpec::Absolute(seconds)) if time::guess_unit(seconds as f64).is_some() => {
                    format!(": {seconds}")
                }
                _ => String::new(),
            };
            return format!("send Unix seconds as a number{meant}");
        }
        Json::Number(number) if is_time => {
            let meant =
                time::guess_unit(number.as_f64()).map(|guess| format!(": {}", guess.seconds));
            return format!("send whole seconds{}", meant.unwrap_or_default());
        }
        _ if is_time => return "send Unix seconds as a number".into(),
        Json::String(text) => rule.typed(text),
        Json::Number(_) | Json::Bool(_) => value.compact().into(),
        Json::Array(items) if items.is_empty() => Json::Object(Object::default()),
        Json::Array(items) if items.len() == 1 => items[0].borrowed(),
        _ => Json::Null,
    };
    if rule.admits_type(&converted) {
        format!("send {converted}")
    } else {
        format!("send {}", text::list(&rule.types, "or"))
    }
}
