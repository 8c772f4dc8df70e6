//! Writing a JWKS without dropping a key that tokens still need.

use std::path::{Path, PathBuf};

use crate::alg::Algorithm;
use crate::base::{files, limit, redact, text};
use crate::error::{Error, Result};
use crate::json::{self, Json, Object, Value};
use crate::key::{Key, PublicKey, jwk};

/// The public half of a key, as it appears in a JWKS. No private part can get in here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Published {
    pub kid: String,
    pub alg: Algorithm,
    pub public: PublicKey,
}

impl Published {
    pub fn new(key: &Key, alg: Algorithm) -> Result<Self> {
        let public = key.public().ok_or_else(|| {
            let problem = format!(
                "{} is a shared secret, and publishing it would let anyone sign",
                key.label
            );
            Error::key(problem, "a JWKS is for key pairs; hand a secret to the vendor privately")
        })?;
        Ok(Self {
            kid: key.kid.clone().unwrap_or_else(|| public.thumbprint()),
            alg,
            public: public.clone(),
        })
    }

    fn jwk(&self) -> Value {
        let mut jwk = self.public.jwk();
        jwk.set("kid", self.kid.clone());
        jwk.set("alg", self.alg.name());
        jwk.set("use", "sig");
        Json::Object(jwk)
    }
}

pub fn render(keys: &[Published]) -> String {
    json::to_pretty(&Object::from_iter([("keys", keys.iter().map(Published::jwk).collect())]))
}

/// A JWKS file about to be replaced, and what it holds now.
pub struct JwksFile {
    pub path: PathBuf,
    /// `None` if there is no such file yet.
    current: Option<Vec<(Option<String>, Option<PublicKey>)>>,
}

impl JwksFile {
    /// Refuses a file that is something else, a private key above all, unless forced.
    pub fn inspect(path: &Path, force: bool) -> Result<Self> {
        let bytes = if path.is_file() { Some(files::read(path, limit::SMALL_FILE)?) } else { None };
        let Some(bytes) = bytes.filter(|bytes| !bytes.trim_ascii().is_empty()) else {
            return Ok(Self { path: path.into(), current: None });
        };
        let is_public = |entry: &Value| {
            entry.as_object().is_some_and(|jwk| {
                jwk.has("kty") && !jwk::PRIVATE_MEMBERS.iter().any(|name| jwk.has(name))
            })
        };
        let entries =
            super::entries(&bytes, false).ok().filter(|entries| entries.iter().all(is_public));
        if entries.is_none() && !force {
            let problem =
                format!("{} exists, and is not a JWKS of public keys", redact::path(path));
            return Err(Error::io(problem, "choose another name, or pass --force to replace it"));
        }
        let identify = |entry: &Value| {
            let kid = entry.as_object().and_then(|jwk| jwk.str("kid")).map(str::to_owned);
            (kid, jwk::read(entry).ok().and_then(|key| key.public().cloned()))
        };
        Ok(Self {
            path: path.into(),
            current: Some(entries.iter().flatten().map(identify).collect()),
        })
    }

    /// Whether the file exists and does not have this key.
    pub fn lacks(&self, key: &Published) -> bool {
        let is_it = |(kid, public): &(Option<String>, Option<PublicKey>)| {
            kid.as_ref() == Some(&key.kid) && public.as_ref() == Some(&key.public)
        };
        self.current.as_ref().is_some_and(|current| !current.iter().any(is_it))
    }

    /// Refuses to drop or replace a key that is neither among `kept` nor `is_released`.
    pub fn ensure_nothing_lost(
        &self,
        kept: &[Published],
        is_released: impl Fn(Option<&str>, Option<&PublicKey>) -> bool,
    ) -> Result<()> {
        let stays = |kid: Option<&str>, public: Option<&PublicKey>| {
            kept.iter()
                .any(|key| Some(&key.public) == public && kid.is_none_or(|kid| kid == key.kid))
        };
        let entries =
            self.current.iter().flatten().map(|(kid, public)| (kid.as_deref(), public.as_ref()));
        let lost: Vec<String> = entries
            .filter(|&(kid, public)| !stays(kid, public) && !is_released(kid, public))
            .map(|(kid, _)| {
                kid.map_or("a key with no kid".into(), |kid| format!("kid {}", Json::from(kid)))
            })
            .collect();
        if lost.is_empty() {
            return Ok(());
        }
        Err(Error::refused(
            format!(
                "this would remove {} from {}, and its live tokens would fail",
                text::list(lost, "and"),
                redact::path(&self.path)
            ),
            "publish that key too, under the same kid; or pass --force once its last token has expired",
        ))
    }
}
