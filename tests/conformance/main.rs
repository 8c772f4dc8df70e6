//! Our verdicts against those of the vendors' real verifiers.
//!
//! Cases are derived from each profile, and `records/` holds what its verifier said of them. This
//! replays the records, with no network. `tests/conformance/record` makes them again.

mod cases;
mod signing;
mod verifier;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use jwtsmith::{Linter, Policy, Verdict};
use serde::Deserialize;
use serde_json::Value;
use signing::Signer;

/// The time at which every verifier's clock is stopped.
const NOW: i64 = 1_800_000_000;
const ACCEPTED: &str = "accepted";

/// What `setups/NAME.toml` says of a verifier, beyond the profile.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Setup {
    /// The account's values, with which the verifier is set up too.
    account: BTreeMap<String, String>,
    /// Fields that the verifier knows and the profile may not.
    other_fields: Vec<String>,
    /// More cases, each a table of changes to a sound token.
    cases: BTreeMap<String, BTreeMap<String, Value>>,
    differences: Vec<Difference>,
}

/// Cases that the verifier accepts, and that we reject on purpose.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Difference {
    cases: Vec<String>,
    reason: String,
}

fn here(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conformance").join(path)
}

fn jwtsmith(arguments: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_jwtsmith"));
    let output = command.env_clear().args(arguments.split(' ')).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The profiles that claim a kind of outside check.
fn checked_against(check: &str) -> Vec<String> {
    let listed: Vec<Value> = serde_json::from_str(&jwtsmith("profile list --json")).unwrap();
    let claiming = listed.iter().filter(|profile| profile["checked_against"] == check);
    claiming.map(|profile| profile["name"].as_str().unwrap().into()).collect()
}

#[test]
fn each_profile_claims_the_check_that_it_has() {
    let records = here("records").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut recorded: Vec<String> =
        records.map(|path| path.file_stem().unwrap().to_string_lossy().into()).collect();
    recorded.sort();
    assert_eq!(checked_against("verifier"), recorded);

    let suite = std::fs::read_to_string(here("../interop/signers.mjs")).unwrap();
    let entries =
        suite.lines().filter_map(|line| line.strip_prefix("    profile: \"")?.strip_suffix("\","));
    let mut signed: Vec<&str> =
        entries.filter(|name| !recorded.contains(&name.to_string())).collect();
    signed.sort_unstable();
    signed.dedup();
    assert_eq!(checked_against("signer"), signed);
}

#[test]
fn our_verdicts_are_the_verifiers() {
    let faults: Vec<String> =
        checked_against("verifier").iter().flat_map(|name| compare(name)).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// Every way in which a profile falls below the bar.
fn compare(name: &str) -> Vec<String> {
    let setup: Setup =
        toml::from_str(&std::fs::read_to_string(here(format!("setups/{name}.toml"))).unwrap())
            .unwrap();
    let profile: Value = toml::from_str(&jwtsmith(&format!("profile show {name} --toml"))).unwrap();
    let signer = Signer::for_profile(&profile);
    let cases = cases::derive(name, &profile, &setup, &signer);
    let answers = verifier::answers(name, &setup, &signer, &cases);
    assert!(
        answers.keys().eq(cases.keys()),
        "{name}'s cases have changed: run tests/conformance/record {name}"
    );

    let fix = |policy: Policy, (field, value): (&String, &String)| policy.with_value(field, value);
    let policy = setup.account.iter().fold(Policy::builtin(name).unwrap(), fix);
    let linter = Linter::new(policy).with_key(signer.key()).unwrap();
    let mut excused: Vec<&String> =
        setup.differences.iter().flat_map(|difference| &difference.cases).collect();
    assert!(
        setup.differences.len() <= 5
            && setup.differences.iter().all(|difference| !difference.reason.is_empty())
    );

    let (mut faults, mut rejections, mut named) = (Vec::new(), 0, 0);
    for (case, token) in &cases {
        let (report, theirs) = (linter.lint(token, NOW).unwrap(), &answers[case]);
        let mut fault =
            |what: &str| faults.push(format!("{name}, {case}: {what}; the verifier says {theirs}"));
        match (report.verdict() == Verdict::Accepted, theirs == ACCEPTED) {
            (true, true) => {}
            (true, false) => fault("false accept"),
            (false, true) if excused.contains(&case) => excused.retain(|known| *known != case),
            (false, true) => fault(&format!("false reject ({})", report.findings()[0])),
            (false, false) => {
                rejections += 1;
                match report.reason() {
                    Some(reason) if theirs.contains(reason) => named += 1,
                    // A crash has no code to agree with.
                    _ if theirs.starts_with("crash") => rejections -= 1,
                    Some(reason) => fault(&format!("wrong code {reason}")),
                    None => println!("{name}, {case}: no code; the verifier says {theirs}"),
                }
            }
        }
    }
    println!(
        "{name}: {} cases; the vendor's code in {named} of {rejections} rejections",
        cases.len()
    );
    faults.extend(excused.iter().map(|case| format!("{name}, {case}: no longer a difference")));
    faults.extend(
        (named * 100 < rejections * 95)
            .then(|| format!("{name}: a code in {named} of {rejections}")),
    );
    faults
}
