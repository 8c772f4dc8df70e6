//! The largest inputs that jwtsmith takes. Each is enforced while reading.

use crate::error::Error;

/// The maximum nesting depth of JSON.
pub const JSON_DEPTH: usize = 64;

/// A size limit, and the advice for someone who exceeds it.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub bytes: usize,
    applies_to: &'static str,
    remedy: &'static str,
}

pub const TOKEN: Limit = Limit {
    bytes: 256 << 10,
    applies_to: "one token",
    remedy: "move large values out of the claims; many servers refuse a header above 8 KiB",
};

pub const PASTE: Limit = Limit {
    bytes: 4 << 20,
    applies_to: "pasted input",
    remedy: "use `jwtsmith scan`, which reads logs and HAR files of any size",
};

pub const TICKET_CONTAINER: Limit = Limit {
    bytes: 32 << 20,
    applies_to: "all the text in a ticket's folder, archive or mail",
    remedy: PASTE.remedy,
};

pub const SMALL_FILE: Limit = Limit {
    bytes: 1 << 20,
    applies_to: "a key, secret, JWKS, claims, profile or config file",
    remedy: "check that this is the file you meant",
};

pub const ROW: Limit = Limit {
    bytes: 1 << 20,
    applies_to: "one row",
    remedy: "look for a quote or bracket that opens on this line and never closes",
};

/// The limit for inputs that `scan` has to buffer in memory because it cannot stream them.
pub const IN_MEMORY_FILE: Limit = Limit {
    bytes: 12 << 20,
    applies_to: "one mail, a nested or piped zip archive, or an archive member that `lint` reads",
    remedy: "save its attachments or members as files, and scan those",
};

/// A keyring keeps every key that it ever held, so it may outgrow any one key file.
pub const KEYRING: Limit =
    Limit { bytes: 64 << 20, applies_to: "a keyring", remedy: "restore the keyring from a backup" };

/// Refuses an excessive number of named fields. Fields are looked up by linear search, which is
/// fastest for the dozen in a real token but slow for many thousands.
pub fn check_field_count(count: usize) -> Result<(), Error> {
    const MAX_COUNT: usize = 2000;
    if count <= MAX_COUNT {
        return Ok(());
    }
    Err(Error::limit(
        format!(
            "more than {MAX_COUNT} named fields, the limit for a table, a partner or a profile"
        ),
        "check that this is the file you meant",
    ))
}

impl Limit {
    /// Returns this limit, lowered to `bytes` if the containers around an input leave only that much.
    pub fn at_most(self, bytes: usize) -> Self {
        if bytes < self.bytes {
            Self { bytes, applies_to: "content nested this deep in mail or archives", ..self }
        } else {
            self
        }
    }

    /// Returns an error if `size`, in bytes, exceeds this limit.
    pub fn check(self, size: usize) -> Result<(), Error> {
        if size <= self.bytes {
            return Ok(());
        }
        let limit = match self.bytes >> 20 {
            0 => format!("{} KiB", self.bytes >> 10),
            mebibytes => format!("{mebibytes} MiB"),
        };
        Err(Error::limit(
            format!("larger than {limit}, the limit for {}", self.applies_to),
            self.remedy,
        ))
    }
}
