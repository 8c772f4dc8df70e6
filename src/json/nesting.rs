//! Following the structure of JSON that is too large to parse, one byte at a time.

#[derive(Debug, Default)]
pub struct Nesting {
    /// How many objects and arrays are open.
    pub depth: usize,
    pub in_string: bool,
    escaped: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    Opened,
    Closed,
    StringEnded,
}

impl Nesting {
    /// Whether only a quote or a backslash could change the state.
    pub fn is_in_plain_text(&self) -> bool {
        self.in_string && !self.escaped
    }

    pub fn step(&mut self, byte: u8) -> Option<Boundary> {
        if self.in_string {
            self.in_string = self.escaped || byte != b'"';
            self.escaped = !self.escaped && byte == b'\\';
            return (!self.in_string).then_some(Boundary::StringEnded);
        }
        self.in_string = byte == b'"';
        let (depth, boundary) = match byte {
            b'{' | b'[' => (self.depth + 1, Boundary::Opened),
            b'}' | b']' => (self.depth.saturating_sub(1), Boundary::Closed),
            _ => return None,
        };
        self.depth = depth;
        Some(boundary)
    }
}
