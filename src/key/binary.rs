//! The binary containers, whether they come bare or inside PEM.

use super::contents::Reading;
use super::{Key, der, pkcs12, ssh};
use crate::error::Result;

/// `None` if the bytes are no container that we know of.
pub fn read(bytes: &[u8], reading: Reading<'_>) -> Option<Result<Key>> {
    (pkcs12::read(bytes, reading))
        .or_else(|| der::read(bytes, reading))
        .or_else(|| ssh::read_private(bytes, reading.passphrase))
}
