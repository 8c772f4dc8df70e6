//! The ways in which two copies of one secret come to differ.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use base64::Engine;
use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE, BASE64_URL_SAFE_NO_PAD};
use zeroize::Zeroizing;

use super::{Evidence, proved};
use crate::base::text;
use crate::key::{Key, Secret, SecretEncoding, VerifyingKeys};
use crate::report::{Cause, Finding};

const BOM: &[u8] = "\u{feff}".as_bytes();
const ENDINGS: [(&str, &str); 6] = [
    ("\n", "a trailing newline"),
    ("\r\n", "a Windows line end"),
    ("\r", "a trailing carriage return"),
    (" ", "a trailing space"),
    ("\t", "a trailing tab"),
    ("\n\n", "two trailing newlines"),
];

/// The mistaken forms of a linter's one secret, worked out when first needed.
#[derive(Default)]
pub struct Mistakes {
    all: OnceLock<Vec<Mistake>>,
    /// A log full of failures nearly always has one cause, so the last match is tried first.
    last_match: AtomicUsize,
}

struct Mistake {
    bytes: Zeroizing<Vec<u8>>,
    cause: Cause,
    /// Completes "signed with …".
    what: String,
    fix: String,
}

pub fn diagnose(evidence: &Evidence<'_>, key: &Key) -> Option<Finding> {
    let secret = key.secret().filter(|_| !evidence.has_impossible_length())?;
    let Mistakes { all, last_match } = &evidence.linter.mistakes;
    let list = || Forms::of(secret, key, evidence.linter.policy.profile.key.variable.as_deref());
    let mistakes = match evidence.linter.keys {
        VerifyingKeys::One(_) => all.get_or_init(list),
        _ => &list(),
    };
    let matches = |mistake: &Mistake| {
        Secret::verify_with(&mistake.bytes, evidence.alg, evidence.message(), evidence.signature)
    };
    let index = Some(last_match.load(Ordering::Relaxed))
        .filter(|&last| mistakes.get(last).is_some_and(matches));
    let index = index.or_else(|| mistakes.iter().position(matches))?;
    last_match.store(index, Ordering::Relaxed);

    let Mistake { cause, what, fix, .. } = &mistakes[index];
    let proof = match cause {
        Cause::SecretPlaceholder => {
            "The signature matches that text, which anyone could sign with.".into()
        }
        _ => format!("That form of {} gives this very signature.", key.label),
    };
    Some(proved(*cause, format!("signed with {what}"), proof, fix.clone()))
}

/// Collects the forms of one secret, likeliest first.
struct Forms<'a> {
    right: &'a [u8],
    label: &'a str,
    mistakes: Vec<Mistake>,
}

impl Forms<'_> {
    fn of(secret: &Secret, key: &Key, usual_variable: Option<&str>) -> Vec<Mistake> {
        let mut forms = Forms { right: secret.bytes(), label: &key.label, mistakes: Vec::new() };
        let bare = forms.our_extras();
        forms.their_extras(&bare);
        forms.encodings(secret, &bare, key.kid.as_deref());
        forms.env_file_damage(&bare);
        forms.placeholders(key.names.iter().map(String::as_str).chain(usual_variable));
        forms.mistakes
    }

    fn add(
        &mut self,
        parts: &[&[u8]],
        cause: Cause,
        what: impl Into<String>,
        fix: impl Into<String>,
    ) {
        let bytes = Zeroizing::new(parts.concat());
        if *bytes != self.right && self.mistakes.iter().all(|known| known.bytes != bytes) {
            self.mistakes.push(Mistake { bytes, cause, what: what.into(), fix: fix.into() });
        }
    }

    /// The secret given to jwtsmith may be the one with something extra. Returns it without.
    fn our_extras(&mut self) -> Zeroizing<Vec<u8>> {
        let right = self.right;
        let fix = |extra: &str| {
            format!(
                "remove the {extra} from {}, and from the platform's copy if it has the same; the signer's is clean",
                self.label
            )
        };
        let (whitespace_fix, quotes_fix) = (fix("whitespace"), fix("quotes"));
        let unmarked = right.strip_prefix(BOM).unwrap_or(right);
        let trimmed = unmarked.trim_ascii();
        let without_newline = right.strip_suffix(b"\n").unwrap_or(right);
        for form in
            [trimmed, unmarked, right.trim_ascii_end(), right.trim_ascii_start(), without_newline]
        {
            let extra =
                if form == unmarked { "its byte-order mark" } else { "the whitespace around it" };
            self.add(
                &[form],
                Cause::SecretWhitespace,
                format!("your secret less {extra}"),
                &whitespace_fix,
            );
        }
        let ([b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\'']) = trimmed else {
            return trimmed.to_vec().into();
        };
        let also = if trimmed == right { "" } else { " and whitespace" };
        self.add(
            &[inner],
            Cause::SecretQuotes,
            format!("your secret less the quotes{also} around it"),
            quotes_fix,
        );
        inner.to_vec().into()
    }

    fn their_extras(&mut self, bare: &[u8]) {
        const TRIM: &str = "trim the secret where your backend loads it";
        const UNQUOTE: &str = "remove the quotes where your backend's secret is set; Docker and many dashboards keep them";
        for (ending, name) in ENDINGS {
            for start in [bare, self.right] {
                self.add(
                    &[start, ending.as_bytes()],
                    Cause::SecretWhitespace,
                    format!("your secret plus {name}"),
                    TRIM,
                );
            }
        }
        let plain_or_line_end = || {
            [("", String::new())]
                .into_iter()
                .chain(ENDINGS[..3].iter().map(|(ending, name)| (*ending, format!(", and {name}"))))
        };
        for (ending, also) in plain_or_line_end() {
            let ending = ending.as_bytes();
            for (start, name) in [
                (BOM, "a byte-order mark"),
                (b" ", "a leading space"),
                (b"\n", "a leading newline"),
            ] {
                self.add(
                    &[start, bare, ending],
                    Cause::SecretWhitespace,
                    format!("your secret plus {name}{also}"),
                    TRIM,
                );
            }
            for (quote, name) in [(b"\"", "double"), (b"'", "single")] {
                self.add(
                    &[quote, bare, quote, ending],
                    Cause::SecretQuotes,
                    format!("your secret in {name} quotes{also}"),
                    UNQUOTE,
                );
            }
        }
        self.add(
            &[b" ", bare, b" "],
            Cause::SecretWhitespace,
            "your secret plus a space on each side",
            TRIM,
        );
        self.add(
            &[bare, b" \r\n"],
            Cause::SecretWhitespace,
            "your secret plus a space and a Windows line end",
            TRIM,
        );
    }

    fn encodings(&mut self, secret: &Secret, bare: &[u8], id: Option<&str>) {
        for (encoding, cause) in
            [(SecretEncoding::Hex, Cause::SecretHex), (SecretEncoding::Base64, Cause::SecretBase64)]
        {
            if secret.encoding() == Some(encoding) {
                let (what, fix) = (
                    format!("your secret's {encoding} text, not decoded"),
                    format!("make the signer decode the secret from {encoding}"),
                );
                self.add(&[secret.held()], cause, &what, &fix);
                self.add(
                    &[secret.held().trim_ascii(), b"\n"],
                    cause,
                    format!("{what}, and a trailing newline"),
                    &fix,
                );
                if let Some(id) = id {
                    self.add(
                        &[id.as_bytes(), b":", secret.held()],
                        cause,
                        "the whole credential as text",
                        format!("split off the id, and {fix}"),
                    );
                }
            }
            if let Some(decoded) = encoding.decode(bare) {
                let fix = format!(
                    "make the signer use the secret as text; if the platform decodes it too, pass --secret-encoding {encoding}"
                );
                self.add(&[&decoded], cause, format!("your secret decoded from {encoding}"), &fix);
                self.add(
                    &[decoded.trim_ascii_end()],
                    cause,
                    format!("your secret decoded from {encoding} and trimmed"),
                    &fix,
                );
            }
        }
        // Kubernetes and some SDKs want a secret encoded, and someone then forgets to decode it.
        let with_newline = Zeroizing::new([bare, b"\n"].concat());
        let base64 = [
            BASE64_STANDARD.encode(bare),
            BASE64_URL_SAFE.encode(bare),
            BASE64_URL_SAFE_NO_PAD.encode(bare),
            BASE64_STANDARD.encode(&with_newline),
        ];
        let hex = [hex::encode(bare), hex::encode_upper(bare)];
        for (texts, cause, name) in
            [(&base64[..], Cause::SecretBase64, "base64"), (&hex[..], Cause::SecretHex, "hex")]
        {
            for text in texts {
                self.add(
                    &[text.as_bytes()],
                    cause,
                    format!("your secret encoded as {name}"),
                    format!("make the signer decode its copy from {name}"),
                );
            }
        }
    }

    fn env_file_damage(&mut self, bare: &[u8]) {
        const QUOTE: &str = "put the value in single quotes in your backend's env file, or use a secret of letters and digits";
        for at in memchr::memchr_iter(b'#', bare).take(8) {
            for form in [&bare[..at], bare[..at].trim_ascii_end()] {
                self.add(&[form], Cause::SecretCut, "your secret cut off at a #", QUOTE);
            }
        }
        for dialect in [Dialect::Shell, Dialect::Compose, Dialect::Dotenv] {
            self.add(
                &[&expand(bare, dialect)],
                Cause::SecretExpanded,
                "your secret less a $name, which was taken for a variable",
                QUOTE,
            );
        }
    }

    fn placeholders<'a>(&mut self, names: impl Iterator<Item = &'a str>) {
        const SET: &str =
            "set the variable where your backend runs, and make it refuse to start without one";
        self.add(&[], Cause::SecretPlaceholder, "an empty secret", SET);
        for word in ["undefined", "null", "None"] {
            self.add(
                &[word.as_bytes()],
                Cause::SecretPlaceholder,
                format!("the word \"{word}\" for a secret"),
                SET,
            );
        }
        for name in names {
            for form in ["{}", "${}", "${{}}", "%{}%", "process.env.{}", "@{}"]
                .map(|form| form.replace("{}", name))
            {
                let what =
                    format!("the name \"{}\" in place of the secret itself", text::brief(&form));
                self.add(
                    &[form.as_bytes()],
                    Cause::SecretPlaceholder,
                    what,
                    "make the signer read the variable or file, not use its name",
                );
            }
        }
    }
}

/// Programs differ on what follows a `$` and is not a plain name.
#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    /// `$1` is a variable of one digit.
    Shell,
    /// `$1` stays, and `$$` is a `$`.
    Compose,
    /// A name may start with a digit.
    Dotenv,
}

/// The text with each variable replaced by nothing.
fn expand(text: &[u8], dialect: Dialect) -> Zeroizing<Vec<u8>> {
    let mut expanded = Zeroizing::new(Vec::with_capacity(text.len()));
    let mut rest = text;
    while let [first, after @ ..] = rest {
        let name_len = || {
            after.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count()
        };
        let (keep, skip) = match (first, after.first()) {
            (b'$', Some(b'{')) => memchr::memchr(b'}', &after[..after.len().min(256)])
                .map_or((true, 0), |close| (false, close + 1)),
            (b'$', Some(b'$')) if dialect == Dialect::Compose => (true, 1),
            (b'$', Some(b'0'..=b'9')) if dialect == Dialect::Shell => (false, 1),
            (b'$', Some(b'0'..=b'9')) if dialect == Dialect::Compose => (true, 0),
            (b'$', _) => (name_len() == 0, name_len()),
            _ => (true, 0),
        };
        expanded.extend(keep.then_some(*first));
        rest = &after[skip..];
    }
    expanded
}
