//! `jwtsmith probe`: calls your own token endpoint, and checks its response and its token.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::cli::account_args::RuleArgs;
use crate::cli::args::{self, Checks};
use crate::cli::key_args::KeyArgs;
use crate::cli::ui::Ui;
use crate::cli::{Outcome, Status, render};
use crate::limit;
use crate::text::encoding;

use crate::http::{Request, TrustedCertificates};
use crate::lint::{Origin, RequestContext};
use crate::policy::{Overrides, Policy};
use crate::probe::{Probe, curl};
use crate::report::ReportJson;
use crate::token::Token;
use crate::{credential, io, json};

pub const EXAMPLES: &str = "\
Examples:
  jwtsmith probe \"$URL\" -p helpcenter --secret-env SECRET -H \"Cookie: session=$SESSION\"
  jwtsmith probe --curl request.txt -p helpcenter --origin https://app.example.com

It sends at most six requests: two as given, two from foreign origins, one with no credentials,
and a browser's preflight if --origin needs one. It never follows redirects or prints credentials.";

#[derive(clap::Args)]
pub struct Args {
    /// Your token endpoint: https, or http on this machine [default: the one in --curl]
    #[arg(required_unless_present = "curl")]
    url: Option<String>,
    /// A header to send, such as the signed-in user's cookie
    #[arg(short = 'H', long, value_name = "HEADER")]
    header: Vec<String>,
    /// Take the request from a browser's "Copy as cURL"
    #[arg(long, value_name = "FILE|-")]
    curl: Option<PathBuf>,
    /// A body to send, or @FILE. It is sent as JSON if it is a JSON object, and otherwise as a form
    #[arg(short, long, value_name = "BODY")]
    data: Option<String>,
    /// Trust this server or CA certificate instead of the system's certificates
    #[arg(long, value_name = "FILE")]
    cacert: Option<PathBuf>,
    /// The method [default: GET, or POST with --data]
    #[arg(short = 'X', long, value_name = "METHOD")]
    method: Option<String>,
    #[command(flatten)]
    rules: RuleArgs,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    keys: KeyArgs,
    #[command(flatten)]
    checks: Checks,
    /// The origin of the page that calls the endpoint and embeds the widget
    #[arg(long, help_heading = "Checks", value_parser = Origin::with_scheme)]
    origin: Option<Origin>,
    /// An origin on the platform's allow-list [default: the partner's origins]
    #[arg(long, value_name = "ORIGIN", help_heading = "Checks")]
    allow_origin: Vec<Origin>,
}

impl Args {
    pub fn run(self, ui: &Ui) -> Outcome {
        let account = self.rules.resolve(ui)?;
        let overrides = Overrides {
            origins: args::origins(&self.allow_origin),
            ..self.checks.overrides(&self.keys)
        };
        let policy = Policy::for_account(&account, &overrides)?;
        let linter = credential::linter(&ui.process, &account, &self.keys.options(), policy)?;
        let (origin, policy, environment) =
            (self.origin.as_ref(), &linter.policy, &ui.process.environment);
        let probe = Probe {
            request: self.request()?,
            origin,
            policy,
            keys: linter.keys.as_slice(),
            environment,
            clock: args::system_time,
        };
        let report = probe.run(|pasted| {
            let (token, ticket) = (Token::read(&pasted.token), pasted.clone().into());
            let context = RequestContext { origin, ..self.checks.context_for(&ticket)? };
            linter.judge(token, &pasted.wrapping, &context)
        })?;
        if self.json {
            ui.print_json(&ReportJson { report: &report, candidates: &[] })?;
        } else {
            ui.print_page(&render::report(&report, policy))?;
        }
        Ok(Status::rejected_if(
            report.findings.iter().any(|finding| finding.fails(self.checks.strict)),
        ))
    }

    /// Builds the HTTP request. It starts from the `--curl` file, if any, and applies the URL,
    /// body, method and headers that were given as arguments.
    fn request(&self) -> Result<Request> {
        let mut request = match &self.curl {
            Some(path) => {
                let text = encoding::decode_lossy(&io::read_input(path, limit::SMALL_FILE)?);
                curl::parse(&text).with_context(|| io::name(path))?
            }
            None => Request::get(""),
        };
        request.url = self.url.clone().unwrap_or(request.url);
        if let Some(data) = &self.data {
            request.body = match data.strip_prefix('@') {
                Some(path) => io::read_input(path.as_ref(), limit::SMALL_FILE)?.to_vec(),
                None => data.clone().into(),
            };
            let is_json = json::parse_object(&String::from_utf8_lossy(&request.body)).is_ok();
            let media_type =
                if is_json { "application/json" } else { "application/x-www-form-urlencoded" };
            request = request.with_header("Content-Type", media_type);
            if request.method == "GET" {
                request.method = "POST".into();
            }
        }
        if let Some(method) = &self.method {
            request.method = method.to_uppercase();
        }
        if let Some(path) = &self.cacert {
            let trusted = TrustedCertificates::parse(&io::read(path, limit::SMALL_FILE)?);
            request.trusted = Some(trusted.with_context(|| io::name(path))?);
        }
        Ok(request.with_header_lines(&self.header)?)
    }
}
