//! What follows a token, which shows why it stops there if it is incomplete.

use crate::token::marks;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ending {
    /// An ellipsis, or the end of a link's text: it was shortened for display.
    Shortened,
    /// The end of a word or of a field's value: it may have been sent like this.
    EndOfValue,
    /// A colour code or a search's highlight, without which another search reads the token whole.
    Formatting,
    #[default]
    Other,
}

impl Ending {
    pub fn of(token: &str, after: &[u8]) -> Self {
        let ends_link =
            ["](", "</a", " <http", "<http"].iter().any(|it| after.starts_with(it.as_bytes()));
        if marks::is_shown_as_cut(token, after) || ends_link {
            return Self::Shortened;
        }
        if ["\x1b", "@kibana-", "@/kibana-", "{"].iter().any(|it| after.starts_with(it.as_bytes()))
        {
            return Self::Formatting;
        }
        let ends_value = match after {
            // This is the next parameter, unless it is an HTML entity.
            [b'&', rest @ ..] => rest.iter().take(40).find(|it| b"=;".contains(it)) == Some(&b'='),
            [next, ..] => next.is_ascii_whitespace() || b"\"',;)}".contains(next),
            [] => true,
        };
        if ends_value { Self::EndOfValue } else { Self::Other }
    }
}
