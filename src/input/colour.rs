//! The colour codes that loggers and terminals leave in a text.

use std::borrow::Cow;

/// Removes ANSI colour codes, whether they are raw or escaped by JSON or syslog.
pub fn without_colour(line: &[u8]) -> Cow<'_, [u8]> {
    const ESCAPES: [&[u8]; 4] = [b"\x1b", b"\\u001b", b"\\x1b", b"#033"];
    let (mut plain, mut copied_to) = (Vec::new(), 0);
    for bracket in memchr::memchr_iter(b'[', line) {
        let Some(escape) =
            ESCAPES.iter().find(|escape| line[copied_to.min(bracket)..bracket].ends_with(escape))
        else {
            continue;
        };
        let length = line[bracket + 1..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit() || **byte == b';')
            .count();
        if !line.get(bracket + 1 + length).is_some_and(u8::is_ascii_alphabetic) {
            continue;
        }
        plain.extend_from_slice(&line[copied_to..bracket - escape.len()]);
        copied_to = bracket + length + 2;
    }
    if copied_to == 0 { line.into() } else { [&plain, &line[copied_to..]].concat().into() }
}
