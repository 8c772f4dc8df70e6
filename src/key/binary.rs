//! The binary containers, whether they come bare or inside PEM.

use super::{Key, der, ssh};
use crate::error::Result;

/// `None` if the bytes are no container that we know of.
pub fn read(bytes: &[u8], passphrase: Option<&[u8]>) -> Option<Result<Key>> {
    der::read(bytes, passphrase).or_else(|| ssh::read_private(bytes, passphrase))
}
