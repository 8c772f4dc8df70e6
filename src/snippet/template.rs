//! The templates' two devices. A line that starts with `[a !b|c]` is kept where a holds, and b
//! does not or c does. `«name»` is a value.

pub fn fill(template: &str, flags: &[(&str, bool)], values: &[(&str, String)]) -> String {
    let holds =
        |flag: &str| flags.contains(&(flag.trim_start_matches('!'), !flag.starts_with('!')));
    let mut code = String::new();
    for line in template.split_inclusive('\n') {
        let (condition, line) =
            line.strip_prefix('[').and_then(|rest| rest.split_once(']')).unwrap_or(("", line));
        if condition.split_whitespace().all(|choice| choice.split('|').any(holds)) {
            // One pass, so that nothing in a value is taken for a name.
            for (index, piece) in line.split(['«', '»']).enumerate() {
                let value = values.iter().find(|(name, _)| index % 2 == 1 && *name == piece);
                code += value.map_or(piece, |(_, value)| value);
            }
        }
    }
    code
}

/// Text that cannot end a comment, or mean anything to a compiler inside one.
pub fn comment(text: &str) -> String {
    text.replace(|c: char| !c.is_ascii_alphanumeric() && !" .,_-()".contains(c), "?")
}
