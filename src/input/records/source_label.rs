//! The labels that a tool puts before each line when it mixes the lines of several sources.

/// Returns whether the labels of two lines show that the second was not written right after the first.
pub fn sets_apart(line: &[u8], next: &[u8]) -> bool {
    let differ = |label: fn(&[u8]) -> Option<&[u8]>| {
        label(line).zip(label(next)).is_some_and(|(one, other)| one != other)
    };
    let skips_lines = || {
        grep_line_number(line)
            .zip(grep_line_number(next))
            .is_some_and(|(one, other)| one + 1 != other)
    };
    differ(compose_container)
        || differ(bracketed)
        || differ(stern_pod)
        || differ(grep_file)
        || skips_lines()
}

/// Reads the label in `web-1  | text`.
fn compose_container(line: &[u8]) -> Option<&[u8]> {
    let (name, rest) = line.split_at(memchr::memchr(b' ', line)?);
    (!name.is_empty() && rest.trim_ascii_start().starts_with(b"| ")).then_some(name)
}

/// Reads the label in `[pod/web-1/app] text`, as kubectl writes it. A thread's name has the same form.
fn bracketed(line: &[u8]) -> Option<&[u8]> {
    let word = &line[..memchr::memchr(b' ', line)?];
    matches!(word, [b'[', b'a'..=b'z' | b'A'..=b'Z', .., b']']).then_some(word)
}

/// Reads the label in `web-1 app text`, which names a pod and a container.
fn stern_pod(line: &[u8]) -> Option<&[u8]> {
    let is_name = |word: &&[u8]| {
        word.first().is_some_and(u8::is_ascii_lowercase)
            && word.iter().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
    };
    let mut names = line.split(|&byte| byte == b' ').take_while(is_name);
    let pod =
        names.next().filter(|name| name.contains(&b'-') && name.iter().any(u8::is_ascii_digit))?;
    let container_len = names.next().map_or(0, |name| " ".len() + name.len());
    Some(&line[..pod.len() + container_len])
}

/// Reads the label in `app.log:text`. A single space after the colon shows a field or an exception instead.
fn grep_file(line: &[u8]) -> Option<&[u8]> {
    let (name, rest) = line.split_at(memchr::memchr2(b':', b' ', line)?);
    let is_path = name.iter().any(|byte| b"./".contains(byte)) && !name.contains(&b'"');
    let is_field = matches!(rest, [b':'] | [b':', b' ', b'!'..=u8::MAX, ..]);
    (is_path && rest.starts_with(b":") && !is_field).then_some(name)
}

/// Reads the number in `12:text` or `app.log:12:text`.
fn grep_line_number(line: &[u8]) -> Option<u64> {
    let after_file = &line[grep_file(line).map_or(0, |name| name.len() + 1)..];
    let digits = &after_file[..memchr::memchr(b':', after_file)?];
    str::from_utf8(digits).ok()?.parse::<u32>().ok().map(u64::from)
}
