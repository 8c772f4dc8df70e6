//! Deriving edge cases from a profile. Each differs from a sound token in one way.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::signing::{Signer, b64};
use crate::{NOW, Setup, jwtsmith};

/// In place of a value: leave the field out.
const ABSENT: &str = "(absent)";
const USUAL_FIELDS: [&str; 9] =
    ["header.typ", "header.kid", "iss", "sub", "aud", "jti", "iat", "nbf", "exp"];

/// Tokens by the name of their case.
pub fn derive(
    name: &str,
    profile: &Value,
    setup: &Setup,
    signer: &Signer,
) -> BTreeMap<String, String> {
    let mut sound: Value =
        serde_json::from_str(&jwtsmith(&format!("mint -p {name} --sample --json --at {NOW}")))
            .unwrap();
    if profile["header"]["kid"]["mint"] != true {
        change(&mut sound, "header.kid", &json!(ABSENT));
    }
    for (field, value) in &setup.account {
        change(&mut sound, field, &json!(value));
    }
    let mut cases = Cases { sound, signer, tokens: BTreeMap::new() };
    cases.add("sound", []);
    cases.of_each_field(profile, setup);
    cases.of_each_time_limit(&profile["time"]);
    for alg in ["HS256", "HS384", "HS512", "RS256", "RS384", "PS256", "none"] {
        cases.add(&format!("alg {alg}"), [("header.alg", json!(alg))]);
    }
    cases.of_each_form();
    for (name, changes) in &setup.cases {
        cases.add(name, changes.iter().map(|(field, value)| (field.as_str(), value.clone())));
    }
    cases.tokens
}

struct Cases<'a> {
    /// An object with `header` and `claims`.
    sound: Value,
    signer: &'a Signer,
    tokens: BTreeMap<String, String>,
}

impl Cases<'_> {
    fn add<'a>(&mut self, name: &str, changes: impl IntoIterator<Item = (&'a str, Value)>) {
        self.add_edited(name, changes, |claims| claims, |token| token);
    }

    fn add_edited<'a>(
        &mut self,
        name: &str,
        changes: impl IntoIterator<Item = (&'a str, Value)>,
        edit_claims: impl Fn(String) -> String,
        edit_token: impl Fn(String) -> String,
    ) {
        let mut token = self.sound.clone();
        // A verifier may remember each jti.
        if token["claims"].get("jti").is_some() {
            change(&mut token, "jti", &json!(format!("case {name}")));
        }
        changes.into_iter().for_each(|(field, value)| change(&mut token, field, &value));
        let message = format!(
            "{}.{}",
            b64(token["header"].to_string()),
            b64(edit_claims(token["claims"].to_string()))
        );
        let signed = self.signer.sign(token["header"]["alg"].as_str().unwrap(), &message);
        self.tokens.insert(name.into(), edit_token(signed));
    }

    fn of_each_field(&mut self, profile: &Value, setup: &Setup) {
        let mut fields: BTreeSet<String> = USUAL_FIELDS.map(Into::into).into();
        fields.extend(setup.other_fields.iter().cloned());
        add_names(&profile["header"], "header.", &mut fields);
        add_names(&profile["claims"], "", &mut fields);
        let values = json!([ABSENT, null, "", "other", 0, 7, true, false, [], [7], ["other"], {}]);
        for field in &fields {
            for value in values.as_array().unwrap() {
                let shown = if value == ABSENT { "absent".into() } else { value.to_string() };
                self.add(&format!("{field} {shown}"), [(field.as_str(), value.clone())]);
            }
        }
        if let Some(audience) = self.sound["claims"].get("aud").cloned() {
            self.add("aud among others", [("aud", json!(["other", audience]))]);
            self.add("aud beside a number", [("aud", json!([7, audience]))]);
        }
    }

    fn of_each_time_limit(&mut self, time: &Value) {
        let skew = seconds(&time["skew"]).unwrap_or(0);
        let limit = |name: &str| seconds(&time[name]["limit"]);
        let mut edges = vec![
            ("exp", -skew),
            ("nbf", skew),
            ("iat", skew),
            ("iat", -86_400),
            ("exp", 86_400 * 400),
        ];
        edges.extend(limit("max_age").map(|age| ("iat", -age)));
        edges.extend(limit("max_remaining").or(limit("max_lifetime")).map(|cap| ("exp", cap)));
        for (claim, edge) in edges {
            for step in [-1.0, -0.5, 0.0, 0.5, 1.0] {
                let offset = edge as f64 + step;
                let time = NOW as f64 + offset;
                let value = if time.fract() == 0.0 { json!(time as i64) } else { json!(time) };
                self.add(&format!("{claim} now{offset:+}"), [(claim, value)]);
            }
        }
        for claim in ["iat", "nbf", "exp"] {
            self.add(&format!("{claim} in milliseconds"), [(claim, json!(NOW * 1000))]);
            for offset in [-200, 200] {
                self.add(
                    &format!("{claim} now{offset:+} as text"),
                    [(claim, json!((NOW + offset).to_string()))],
                );
            }
        }
    }

    fn of_each_form(&mut self) {
        let same = |text| text;
        let padded = |token: String| {
            let signature = token.rsplit('.').next().unwrap().len();
            token + &"=".repeat(signature.next_multiple_of(4) - signature)
        };
        // The last character of a signature is one of a few, and the next one up has a spare bit.
        let with_spare_bit = |mut token: String| {
            let last = token.pop().unwrap();
            token + &char::from(last as u8 + 1).to_string()
        };
        let forged = |token: String| {
            let (message, signature) = token.rsplit_once('.').unwrap();
            format!("{message}.{}", "A".repeat(signature.len()))
        };
        self.add_edited("padding", [], same, padded);
        self.add_edited("spare bits", [], same, with_spare_bit);
        self.add_edited("wrong signature", [], same, forged);
        self.add_edited("no signature", [], same, |token| token.rsplit_once('.').unwrap().0.into());
        self.add_edited(
            "repeated name",
            [],
            |claims| claims.replacen('{', r#"{"x":1,"x":2,"#, 1),
            same,
        );
        self.add_edited("claims not JSON", [], |claims| claims.replace('"', "'"), same);
        self.add("unknown crit", [("header.crit", json!(["x"])), ("header.x", json!(1))]);
    }
}

fn add_names(rules: &Value, prefix: &str, names: &mut BTreeSet<String>) {
    for (name, rule) in rules.as_object().into_iter().flatten() {
        names.insert(format!("{prefix}{name}"));
        add_names(&rule["fields"], &format!("{prefix}{name}."), names);
    }
}

fn change(token: &mut Value, field: &str, value: &Value) {
    let path = if field.starts_with("header.") { field.into() } else { format!("claims.{field}") };
    let (parents, name) = path.rsplit_once('.').unwrap();
    let parent = parents.split('.').fold(token, |object, name| &mut object[name]);
    parent[name] = value.clone();
    parent.as_object_mut().unwrap().retain(|_, value| value != ABSENT);
}

/// A profile's duration, where it has one unit.
fn seconds(duration: &Value) -> Option<i64> {
    let text = duration.as_str()?;
    let (count, unit) = text.split_at(text.len() - 1);
    Some(count.parse::<i64>().unwrap() * [1, 60, 3600, 86_400]["smhd".find(unit).unwrap()])
}
