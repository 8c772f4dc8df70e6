//! Identifies text that is not a token. The text is never repeated, because it may be a secret.

use super::find::{self, USUAL_STARTS};
use crate::text::{b64, redact};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotAToken {
    PrivateKey,
    PublicKey,
    LoginPage,
    WebPage,
    Json,
    FileName,
    Variable,
    Placeholder,
    Shortened,
    Garbled,
    EncodedAgain,
    OneWord,
    Other,
}

/// What to tell someone who pasted such text.
pub struct Explanation {
    pub what_it_is: &'static str,
    pub remedy: &'static str,
}

impl NotAToken {
    /// Classifies `text`, or returns `None` if it could be a token, however damaged.
    pub fn of(text: &str) -> Option<Self> {
        let has = |part: &str| text.contains(part);
        let lower = text.to_lowercase();
        let last_word =
            text.rsplit([' ', '=']).next().unwrap_or_default().trim_matches(['"', '\'']);
        let has_extension = |text: &str| {
            let extensions = ["txt", "jwt", "log", "json", "har", "eml", "token", "pem", "csv"];
            text.rsplit_once('.').is_some_and(|(_, end)| extensions.contains(&end))
        };
        let mentions_login =
            || ["password", "sign in", "log in", "login"].iter().any(|word| lower.contains(word));
        let is_private_jwk = has("\"kty\"") && (has("\"d\"") || has("\"k\""));
        let is_variable = last_word.starts_with('$')
            || last_word.starts_with("{{")
            || (last_word.starts_with('%') && last_word.ends_with('%'));
        let kind = if has("PRIVATE KEY") || is_private_jwk {
            Self::PrivateKey
        } else if has("-----BEGIN") || has("\"kty\"") {
            Self::PublicKey
        } else if lower.starts_with('<') && mentions_login() {
            Self::LoginPage
        } else if lower.starts_with("<!doctype") || lower.contains("<html") {
            Self::WebPage
        } else if could_be_token(text) {
            return None;
        } else if let Some((_, after)) = USUAL_STARTS.iter().find_map(|it| text.split_once(it)) {
            let word = after.split(char::is_whitespace).next().unwrap_or_default();
            if word.contains("eyJ") || after.split_whitespace().any(is_payload) {
                Self::Garbled
            } else {
                Self::Shortened
            }
        } else if is_token_in_base64(text) {
            Self::EncodedAgain
        } else if text.starts_with(['{', '[']) && has("\"") {
            Self::Json
        } else if is_variable {
            Self::Variable
        } else if ["undefined", "null", "None", "nil", "Object]"].contains(&last_word) {
            Self::Placeholder
        } else if !has(" ") && (has_extension(text) || (has("/") && redact::is_plain(text))) {
            Self::FileName
        } else if !text.contains(char::is_whitespace) {
            Self::OneWord
        } else {
            Self::Other
        };
        Some(kind)
    }

    pub fn explain(self) -> Explanation {
        let (what_it_is, remedy) = match self {
            Self::PrivateKey => (
                "this is a private key",
                "pass the token instead. If this key came in a ticket or a chat, treat it as leaked, and replace it",
            ),
            Self::PublicKey => (
                "this is a public key or a certificate",
                "pass it with --key, and the token as the argument",
            ),
            Self::LoginPage => (
                "this looks like a login page",
                "the token endpoint may have returned this page: check that the request is signed in",
            ),
            Self::WebPage => ("this is a web page", "check the token endpoint's URL and status"),
            Self::Json => (
                "this is JSON with no JWT in it",
                "if it is an error response, pass it to `jwtsmith explain`",
            ),
            Self::FileName => (
                "this looks like the name of a file that does not exist",
                "check the name, and write '@FILE' to read a file",
            ),
            Self::Variable => {
                ("this looks like a variable that was not expanded", "check the quotes around it")
            }
            Self::Placeholder => (
                "this is what a program prints for a missing value",
                "find why the client had no token when it sent the request",
            ),
            Self::Shortened => (
                "this has only the first characters of a token",
                "ask for the whole token, since a logger or a person has shortened it",
            ),
            Self::Garbled => (
                "this has a token's header and payload, but they are not joined by one dot",
                "ask for the token again; if it was sent like this, fix the code that joins its three parts",
            ),
            Self::EncodedAgain => (
                "this is a token that was encoded in base64 once more",
                "if it was sent this way, send it as the signer returned it. To check the token inside, decode it with `base64 -d`",
            ),
            Self::OneWord => (
                "this lacks a JWT's three segments; it may be an API key or an opaque token",
                "pass the JWT itself",
            ),
            Self::Other => (
                "nothing in this text looks like a JWT",
                "ask for the failing request, copied as cURL",
            ),
        };
        Explanation { what_it_is, remedy }
    }
}

/// Returns whether a word is a whole JSON object in base64, and not another token's header.
fn is_payload(word: &str) -> bool {
    word.starts_with("eyJ")
        && !USUAL_STARTS.iter().any(|start| word.starts_with(start))
        && b64::decode_any(word).is_some_and(|json| json.ends_with(b"}"))
}

fn is_token_in_base64(text: &str) -> bool {
    b64::decode_any(text.replace(['\r', '\n'], ""))
        .is_some_and(|decoded| find::tokens(&decoded).next().is_some_and(|it| it.range.start == 0))
}

/// Returns whether `text` could be a damaged token: it starts with the base64 of `{"`, or it is one
/// long, dotted word that is nearly all base64.
fn could_be_token(text: &str) -> bool {
    let segments: Vec<&str> = text.split('.').take(6).collect();
    let is_long_enough = segments.len() >= 3
        && segments.iter().all(|segment| segment.is_empty() || segment.len() >= 3)
        && text.len() >= 40;
    let is_base64 =
        text.bytes().filter(|&byte| !b64::is_base64_char(byte) && !b".=".contains(&byte)).count()
            <= 3;
    text.starts_with("eyJ") || (is_long_enough && is_base64 && !text.contains(char::is_whitespace))
}
