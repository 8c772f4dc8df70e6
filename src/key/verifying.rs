//! The keys that a platform checks signatures with.

use super::Key;
use crate::error::Result;

/// What the platform verifies with.
#[derive(Clone, Debug)]
pub enum VerifyingKeys {
    None,
    /// One key, whatever the token's `kid` says.
    One(Box<Key>),
    /// A JWKS, from which the `kid` chooses.
    Set(Vec<Key>),
}

impl VerifyingKeys {
    /// A set, except that a lone shared secret has no `kid` to be chosen by.
    pub fn from_set(mut keys: Vec<Key>) -> Self {
        match keys.as_slice() {
            [only] if only.secret().is_some() => Self::One(keys.remove(0).into()),
            _ => Self::Set(keys),
        }
    }

    pub fn as_slice(&self) -> &[Key] {
        match self {
            Self::None => &[],
            Self::One(key) => std::slice::from_ref(key),
            Self::Set(keys) => keys,
        }
    }

    pub fn try_map(self, change: impl Fn(Key) -> Result<Key>) -> Result<Self> {
        Ok(match self {
            Self::None => Self::None,
            Self::One(key) => Self::One(change(*key)?.into()),
            Self::Set(keys) => Self::Set(keys.into_iter().map(change).collect::<Result<_>>()?),
        })
    }
}
