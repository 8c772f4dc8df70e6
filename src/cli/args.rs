//! Arguments that several commands share, and helpers that convert them to the library's types.

use std::ffi::OsStr;
use std::str::FromStr;
use std::time::{SystemTime, UNIX_EPOCH};

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};

use super::key_args::KeyArgs;
use crate::alg::Algorithm;
use crate::error::Error;
use crate::input::ticket::Ticket;
use crate::json::Json;
use crate::lint::{ChosenTime, Origin, RequestContext};
use crate::policy::Overrides;
use crate::profile::builtin;
use crate::time::{Span, TimeSpec, Timestamp, Zone};

/// Returns the current time in Unix seconds.
pub fn system_time() -> Timestamp {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |elapsed| elapsed.as_secs() as Timestamp)
}

#[derive(clap::Args, Clone, Copy)]
pub struct At {
    /// Use this as the current time: Unix seconds, RFC 3339, "YYYY-MM-DD HH:MM:SS", -2h or +5m
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = TimeSpec::for_clock)]
    pub at: Option<TimeSpec>,
}

impl At {
    /// Returns the time given with `--at`, or else the current time.
    pub fn now(self) -> Timestamp {
        self.at.unwrap_or(TimeSpec::Relative(0)).resolve(system_time())
    }
}

/// A flag's value of the form `NAME=VALUE`.
#[derive(Clone)]
pub struct Assignment {
    pub name: String,
    pub value: String,
}

impl FromStr for Assignment {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, value) = text
            .split_once('=')
            .filter(|(name, _)| !name.is_empty())
            .ok_or("write it as NAME=VALUE")?;
        Ok(Self { name: name.into(), value: value.into() })
    }
}

/// Collects assignments as `(name, value)` pairs.
pub fn pairs<T: FromIterator<(String, String)>>(flags: &[Assignment]) -> T {
    flags.iter().map(|flag| (flag.name.clone(), flag.value.clone())).collect()
}

/// Returns the `aud` claim for the given values: a string for one, and an array for several.
pub fn audience(values: &[String]) -> Option<Json<'static>> {
    match values {
        [] => None,
        [only] => Some(only.clone().into()),
        several => Some(several.iter().cloned().collect()),
    }
}

// The checks that `lint`, `verify`, `scan` and `probe` apply to a token. This is not a doc comment,
// because clap would use one as the help text of those commands.
#[derive(clap::Args)]
#[command(next_help_heading = "Checks")]
pub struct Checks {
    /// The issuer that the token must have
    #[arg(long, value_name = "ISSUER")]
    iss: Option<String>,
    /// The audience that the token must have; repeat the flag to accept any of several
    #[arg(long, value_name = "AUDIENCE")]
    aud: Vec<String>,
    /// Require a claim to have this value; for a header field, write header.NAME
    #[arg(long, value_name = "NAME=VALUE")]
    expect: Vec<Assignment>,
    /// Use your account's name for a claim, if the platform lets you rename it
    #[arg(long, value_name = "CLAIM=NAME")]
    rename: Vec<Assignment>,
    /// Allow only this algorithm
    #[arg(long, value_parser = algorithms(), hide_possible_values = true)]
    alg: Option<Algorithm>,
    /// The maximum token age, counted from iat, such as 10m
    #[arg(long, value_name = "DURATION")]
    max_age: Option<Span>,
    /// The clock skew to allow, such as 30s
    #[arg(long, value_name = "DURATION")]
    skew: Option<Span>,
    /// Check the token as of this time: a log timestamp, Unix seconds or milliseconds, -2h, `iat` (when it was issued) or `record` (the time of its log line)
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    pub at: Option<ChosenTime>,
    /// The time zone for timestamps that have none, such as America/New_York or +01:00 [default: UTC]
    #[arg(long, value_name = "ZONE", allow_hyphen_values = true)]
    pub zone: Option<Zone>,
    /// Exit 1 on warnings as well as errors
    #[arg(long)]
    pub strict: bool,
}

impl Checks {
    /// Returns the rules that these flags set in place of the profile's and the partner's.
    pub fn overrides(&self, keys: &KeyArgs) -> Overrides {
        Overrides {
            values: pairs(&self.expect),
            rename: pairs(&self.rename),
            issuer: self.iss.clone(),
            audience: audience(&self.aud),
            alg: self.alg,
            max_age: self.max_age,
            skew: self.skew,
            secret_encoding: keys.secret_encoding,
            ..Overrides::default()
        }
    }

    /// Returns the context in which to judge a ticket's token, according to `--at` and `--zone`.
    pub fn context_for<'a>(&self, ticket: &'a Ticket) -> Result<RequestContext<'a>, Error> {
        RequestContext::of_ticket(ticket, self.at, self.zone.as_ref(), system_time())
    }
}

pub fn origins(listed: &[Origin]) -> Vec<String> {
    listed.iter().map(Origin::to_string).collect()
}

/// A clap value parser that accepts anything `FromStr` does, and offers common values to shell
/// completion.
#[derive(Clone)]
pub struct Suggesting<T> {
    suggestions: fn() -> Vec<String>,
    parse: fn(&str) -> Result<T, String>,
}

impl<T: FromStr<Err: ToString>> Suggesting<T> {
    pub fn new(suggestions: fn() -> Vec<String>) -> Self {
        Self { suggestions, parse: |text| text.parse().map_err(|error: T::Err| error.to_string()) }
    }
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Suggesting<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<T, clap::Error> {
        let parse = self.parse;
        StringValueParser::new().try_map(move |text| parse(&text)).parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new((self.suggestions)().into_iter().map(PossibleValue::new)))
    }
}

/// Returns a value parser that suggests the names of the algorithms.
pub fn algorithms() -> Suggesting<Algorithm> {
    Suggesting::new(|| Algorithm::ALL.map(|alg| alg.to_string()).into())
}

/// Returns a value parser that suggests the built-in profiles, but also accepts a path.
pub fn profiles() -> Suggesting<String> {
    Suggesting::new(|| builtin::names().map(Into::into).collect())
}
