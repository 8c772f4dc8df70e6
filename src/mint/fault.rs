//! Tokens with exactly one fault, for testing a client's error paths.

use std::fmt;
use std::str::FromStr;

use super::{Minter, TokenEncoder};
use crate::alg::Algorithm;
use crate::base::time::Timestamp;
use crate::base::{b64, text};
use crate::error::{Error, Result};
use crate::json::{Object, Style};
use crate::lint::Linter;
use crate::profile::{Field, Section};
use crate::report::Code;

/// How far past a limit a fault goes, so that it is still there on a clock that is a little off.
const OVERSHOOT: i64 = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    code: Code,
    /// The claim to leave out, for `claim-missing`.
    claim: Option<String>,
}

impl Fault {
    pub const CODES: [Code; 9] = [
        Code::Expired,
        Code::NotYetValid,
        Code::IssuedInFuture,
        Code::TooOld,
        Code::SignatureInvalid,
        Code::AlgNotAllowed,
        Code::IssuerMismatch,
        Code::AudienceMismatch,
        Code::ClaimMissing,
    ];
}

impl FromStr for Fault {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, claim) = text
            .split_once(':')
            .map_or((text, None), |(name, claim)| (name, Some(claim.to_owned())));
        let code = Code::named(name).filter(|code| {
            Self::CODES.contains(code) && (*code == Code::ClaimMissing) == claim.is_some()
        });
        code.map(|code| Self { code, claim })
            .ok_or_else(|| format!("use {}:NAME", text::list(Self::CODES, "or")))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.code.fmt(out)?;
        self.claim.iter().try_for_each(|claim| write!(out, ":{}", text::brief(claim)))
    }
}

impl Minter {
    /// A token that the linter rejects for `fault`, and for nothing that a sound one would not be.
    pub(crate) fn mint_broken(&self, fault: &Fault, now: Timestamp) -> Result<String> {
        let mut policy = self.policy.clone();
        let mut claims = self.start();
        self.shift_times(fault.code, &mut claims, now);
        self.complete(&mut claims, now);
        match (fault.code, &fault.claim) {
            (Code::IssuerMismatch | Code::AudienceMismatch, _) => {
                let name = if fault.code == Code::IssuerMismatch { "iss" } else { "aud" };
                let right = claims.get(name).map(|right| right.to_value()).ok_or_else(|| {
                    Error::input(
                        format!("there is no {name} for this token to get wrong"),
                        format!("pass the right one with --{name}"),
                    )
                })?;
                let field = Field::new(Section::Claims, name);
                if policy.expectation(&field).is_none() {
                    policy.expect(field, right);
                }
                claims.set(name, format!("wrong-{name}.invalid"));
            }
            (_, Some(name)) => claims.remove_path(&policy.profile.claim(name).path),
            _ => {}
        }

        let sound: Vec<Code> = self.sound_errors(now);
        let token = self.sign_with_fault(fault.code, &claims)?;
        let report = Linter::new(policy).with_key(self.key.clone())?.lint(&token, now)?;
        let mut new_errors: Vec<Code> =
            report.errors().map(|error| error.code).filter(|code| !sound.contains(code)).collect();
        new_errors.dedup();
        let title = self.policy.title();
        let problem = match new_errors[..] {
            [code] if code == fault.code => return Ok(token),
            [] => format!("{title} has no rule that rejects a token for {fault}"),
            _ => format!(
                "for {title}, {fault} cannot be the only fault: it gives {}",
                text::list(new_errors, "and")
            ),
        };
        Err(Error::input(
            problem,
            format!("`jwtsmith profile show {}` lists its rules", report.profile),
        ))
    }

    fn sound_errors(&self, now: Timestamp) -> Vec<Code> {
        let mut claims = self.start();
        self.complete(&mut claims, now);
        self.review(&claims, now)
            .iter()
            .filter(|finding| finding.is_error())
            .map(|finding| finding.code)
            .collect()
    }

    /// Moves the times so that one limit is passed, while the others still hold.
    fn shift_times(&self, code: Code, claims: &mut Object<'_>, now: Timestamp) {
        let policy = &self.policy;
        let skew = policy.skew.or(policy.profile.time.skew).unwrap_or_default().0;
        let lifetime = policy.lifetime().0;
        let shortest = policy.profile.time.min_lifetime.as_ref().map_or(0, |bound| bound.limit.0);
        let max_age = policy.max_age().map(|bound| bound.limit.0);
        let has = |name| policy.profile.generates(Section::Claims, name) || self.claims.has(name);
        let mut set = |name: &'static str, time: Timestamp| claims.set(name, time);
        match (code, max_age) {
            (Code::Expired, _) => {
                // Within a maximum age, a third of the room goes to each side of `exp`.
                let room = max_age.map(|age| (age - skew) / 3);
                let exp = now - skew - room.map_or(OVERSHOOT, |room| room.clamp(1, OVERSHOOT));
                let start = exp - room.map_or(lifetime, |room| room.clamp(1, lifetime.max(1)));
                for name in ["iat", "nbf"].into_iter().filter(|name| has(name)) {
                    set(name, start);
                }
                set("exp", exp);
            }
            (Code::NotYetValid, _) => set("nbf", now + skew + (lifetime / 2).max(OVERSHOOT)),
            (Code::IssuedInFuture, _) => {
                let iat = now + skew + 2 * OVERSHOOT;
                set("iat", iat);
                set("exp", (now + lifetime).max(iat + shortest.max(OVERSHOOT)));
            }
            (Code::TooOld, Some(age)) => {
                set("iat", now - age - skew - OVERSHOOT);
                set("exp", now + lifetime);
            }
            _ => {}
        }
    }

    fn sign_with_fault(&self, code: Code, claims: &Object<'_>) -> Result<String> {
        let mut token = String::new();
        if code == Code::AlgNotAllowed {
            let mut header = self.header.borrowed(0);
            let is_refused =
                |alg: &Algorithm| self.policy.algorithms().all(|allowed| allowed != *alg);
            let other = self.key.kind().algorithms().find(is_refused);
            header.set("alg", other.map_or("none", Algorithm::name));
            match other {
                Some(alg) => {
                    TokenEncoder::new(header, self.key.signer(alg)?).encode(claims, &mut token)?
                }
                None => {
                    token = [&header, claims]
                        .map(|object| b64::encode(object.styled(Style::default())) + ".")
                        .concat()
                }
            }
            return Ok(token);
        }
        self.encoder()?.encode(claims, &mut token)?;
        if code == Code::SignatureInvalid {
            // Well inside the signature, so that its length and its encoding stay sound.
            let at = token.len() - 10;
            let other = if &token[at..=at] == "A" { "B" } else { "A" };
            token.replace_range(at..=at, other);
        }
        Ok(token)
    }
}
