//! Undoes what Proofpoint's URL Defense does to a token when it rewrites a link in a mail.

use super::find;

/// Returns the token that was in the link, if `found` is one that was rewritten. `before` and
/// `after` are the text around it.
pub fn original(before: &[u8], found: &str, after: &[u8]) -> Option<String> {
    let token = if before.ends_with(b"-3D") {
        without_hyphen_escapes(found)
    } else if after.starts_with(b";") {
        // Version 3 leaves the URL as it is, between `__` and `__;`.
        found.strip_suffix("__")?.to_owned()
    } else {
        return None;
    };
    let is_complete = find::tokens(token.as_bytes()).next()?.is_complete();
    if is_complete && token != found { Some(token) } else { None }
}

/// Version 2 percent-encodes the URL, and then writes each `%` as `-` and each `/` as `_`. The token
/// ends at the first character that it cannot hold.
fn without_hyphen_escapes(found: &str) -> String {
    let mut parts = found.split('_').next().unwrap_or_default().split('-');
    let first = parts.next().unwrap_or_default().to_owned();
    let unescaped = parts.map_while(|part| match part.split_at_checked(2)? {
        ("2D", rest) => Some(format!("-{rest}")),
        ("5F", rest) => Some(format!("_{rest}")),
        ("2B", rest) => Some(format!("+{rest}")),
        ("3D", rest) => Some(format!("={rest}")),
        _ => None,
    });
    std::iter::once(first).chain(unescaped).collect()
}
