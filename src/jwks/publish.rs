//! Writes a JWKS without dropping a key, or a member of a key, that live tokens still need.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use zeroize::Zeroizing;

use crate::alg::Algorithm;
use crate::error::{Error, Result};
use crate::io::{self, Access, IfExists};
use crate::json::{self, Json, Object, Value};
use crate::key::{Key, PRIVATE_KEY_MARK, PublicKey, jwk};
use crate::limit;
use crate::policy::Policy;
use crate::report::Notices;
use crate::text::{self, redact};

/// The members by which a verifier may find or trust a key. They cannot be derived from the key, so
/// they are copied from the entry that is being replaced.
const CERTIFICATE_MEMBERS: [&str; 4] = ["x5c", "x5t", "x5t#S256", "x5u"];

/// The public half of a key, as it appears in a JWKS. This type cannot hold private material.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PublicJwk {
    pub kid: String,
    pub alg: Algorithm,
    /// Whether `alg` is only the first of several that would do. If so, an `alg` that is already
    /// published for the key is kept.
    pub alg_is_default: bool,
    pub public: PublicKey,
}

impl PublicJwk {
    /// Takes the public half of `key`. A key with no kid gets its thumbprint as one.
    pub fn new(key: &Key, alg: Algorithm) -> Result<Self> {
        let public = key.public().ok_or_else(|| secret_cannot_be_published(key.label()))?;
        let kid = key.kid.clone().unwrap_or_else(|| public.thumbprint());
        Ok(Self { kid, alg, alg_is_default: false, public: public.clone() })
    }

    /// Returns the public half of each signing key, without duplicates, with the algorithm that the
    /// platform would use. Two different keys of one type may not share a kid.
    pub fn all(keys: &[Key], policy: &Policy, notices: &Notices) -> Result<Vec<Self>> {
        let mut published: Vec<Self> = Vec::new();
        for key in keys {
            if !key.usage.verify {
                notices.warn(format!("{} is not for signatures, and was left out", key.label()));
                continue;
            }
            let alg_is_default = policy.algorithms().filter(|&alg| key.fits(alg)).count() > 1;
            let candidate = Self { alg_is_default, ..Self::new(key, policy.algorithm_for(key)?)? };
            let has_same_kid_and_type = |known: &&Self| {
                known.kid == candidate.kid
                    && known.public.kind().kty() == candidate.public.kind().kty()
            };
            match published.iter().find(has_same_kid_and_type) {
                Some(known) if known.public == candidate.public => {}
                Some(_) => {
                    let problem =
                        format!("two keys have the kid {}", text::excerpt(&candidate.kid));
                    return Err(Error::refused(problem, "give each key a unique kid"));
                }
                None => {
                    notices.findings(policy.check_strength(key));
                    published.push(candidate);
                }
            }
        }
        if published.is_empty() {
            return Err(Error::key("there is no signing key to publish", "pass one with --key"));
        }
        Ok(published)
    }

    /// Returns whether a verifier that holds the keys in `served` would accept this key's tokens.
    pub fn is_served_in(&self, served: &[Key]) -> bool {
        served.iter().any(|key| {
            key.kid.as_ref() == Some(&self.kid)
                && key.public() == Some(&self.public)
                && key.usage.verify
                && key.fits(self.alg)
        })
    }

    /// Builds the key's JWKS entry. `previous` is its entry in the set that is being replaced.
    fn jwk(&self, previous: Option<&Object<'static>>) -> Value {
        let mut jwk = self.public.jwk();
        jwk.set("kid", self.kid.clone());
        // An entry with no `alg` allows every algorithm, so adding one could break live tokens.
        match previous.map(|previous| previous.get("alg")) {
            Some(None) => {}
            Some(Some(alg)) if self.alg_is_default => jwk.set("alg", alg.clone()),
            _ => jwk.set("alg", self.alg.name()),
        }
        jwk.set("use", "sig");
        for name in CERTIFICATE_MEMBERS {
            if let Some(value) = previous.and_then(|previous| previous.get(name)) {
                jwk.set(name, value.clone());
            }
        }
        Json::Object(jwk)
    }
}

pub fn secret_cannot_be_published(label: &str) -> Error {
    Error::key(
        format!("{label} is a shared secret, and publishing it would let anyone sign"),
        "a JWKS is for key pairs; send a shared secret to the vendor privately",
    )
}

/// Returns the JSON text of a JWKS that holds `keys`.
pub fn render(keys: &[PublicJwk]) -> String {
    render_replacing(keys, |_| None)
}

/// Returns the JSON text of a JWKS that replaces another. `previous` finds a key's old entry.
fn render_replacing<'a>(
    keys: &[PublicJwk],
    previous: impl Fn(&PublicJwk) -> Option<&'a Object<'static>>,
) -> String {
    let entries = keys.iter().map(|key| key.jwk(previous(key))).collect();
    json::to_pretty(&Object::from_iter([("keys", entries)]))
}

/// A JWKS file about to be replaced, and what it holds now.
pub struct JwksFile {
    pub path: PathBuf,
    /// The keys now in the file, by kid. It is `None` if the file is missing or is not a JWKS.
    current: Option<HashMap<Option<String>, Vec<CurrentKey>>>,
}

struct CurrentKey {
    public: Option<PublicKey>,
    jwk: Object<'static>,
}

impl JwksFile {
    /// Reads the file at `path`, if there is one. Unless `force` is set, refuses a file that is not
    /// a JWKS of public keys. A private key's file is refused even then.
    pub fn inspect(path: &Path, force: bool) -> Result<Self> {
        let bytes = if path.is_file() && !io::is_stream(path) {
            Some(io::read_for_update(path, limit::SMALL_FILE)?)
        } else {
            None
        };
        let bytes = bytes.filter(|bytes| !bytes.trim_ascii().is_empty());
        let file = Self {
            path: path.into(),
            current: bytes.as_ref().and_then(|bytes| parse_public_set(bytes)),
        };
        file.if_exists().check(path)?;
        if bytes.as_ref().is_some_and(|bytes| is_a_private_key_file(bytes)) {
            return Err(Error::io(
                format!(
                    "{} holds a private key, and may be the only copy of that key",
                    redact::path(path)
                ),
                "write the JWKS to another file; a private key is never replaced with a JWKS, even with --force",
            ));
        }
        if bytes.is_some() && file.current.is_none() && !force {
            let mut problem =
                format!("{} exists, and is not a JWKS of public keys", redact::path(path));
            if bytes.as_ref().is_some_and(|bytes| holds_private_material(bytes)) {
                problem +=
                    ": it holds a private key, which you must revoke if the file was ever served";
            }
            return Err(Error::io(problem, "choose another name, or pass --force to replace it"));
        }
        Ok(file)
    }

    fn if_exists(&self) -> IfExists {
        if self.current.is_some() { IfExists::Update } else { IfExists::Replace }
    }

    /// Returns the file's entry that has the same kid and public key as `key`.
    fn entry_for(&self, key: &PublicJwk) -> Option<&Object<'static>> {
        let named = self.current.as_ref()?.get(&Some(key.kid.clone()))?;
        let found = named.iter().find(|entry| entry.public.as_ref() == Some(&key.public));
        found.map(|entry| &entry.jwk)
    }

    /// Returns the keys that the file holds now, and skips any entry that cannot be read.
    pub fn keys(&self) -> Vec<Key> {
        let entries = self.current.iter().flat_map(HashMap::values).flatten();
        super::keys(&entries.map(|entry| Json::Object(entry.jwk.clone())).collect::<Vec<_>>())
    }

    /// Returns whether the file is a JWKS that does not have this key.
    pub fn lacks(&self, key: &PublicJwk) -> bool {
        self.current.is_some() && self.entry_for(key).is_none()
    }

    /// Refuses an update that would break live tokens. Every key now in the file must be among
    /// `kept` with the same algorithm, unless `is_released` allows its removal. `remedy` tells the
    /// user how to keep a key that would be lost.
    pub fn ensure_nothing_lost(
        &self,
        kept: &[PublicJwk],
        is_released: impl Fn(Option<&str>, Option<&PublicKey>) -> bool,
        remedy: &str,
    ) -> Result<()> {
        let is_kept = |kid: Option<&str>, public: Option<&PublicKey>| {
            kept.iter()
                .any(|key| kid.is_none_or(|kid| kid == key.kid) && Some(&key.public) == public)
        };
        let entries = self.current.iter().flatten().flat_map(|(kid, entries)| {
            entries.iter().map(|entry| (kid.as_deref(), entry.public.as_ref()))
        });
        let mut lost: Vec<String> = entries
            .filter(|&(kid, public)| !is_kept(kid, public) && !is_released(kid, public))
            .map(|(kid, _)| {
                kid.map_or("a key with no kid".into(), |kid| format!("kid {}", Json::from(kid)))
            })
            .collect();
        lost.sort();
        if !lost.is_empty() {
            let path = redact::path(&self.path);
            return Err(Error::refused(
                format!(
                    "this would remove {} from {path}, and its live tokens would fail",
                    text::list(lost, "and")
                ),
                format!("{remedy}; or pass --force once its last token has expired"),
            ));
        }
        kept.iter().filter(|key| !key.alg_is_default).try_for_each(|key| self.ensure_same_alg(key))
    }

    fn ensure_same_alg(&self, key: &PublicJwk) -> Result<()> {
        let previous = self.entry_for(key).and_then(|entry| entry.str("alg"));
        let Some(previous) = previous.filter(|name| Algorithm::from_header(name) != Some(key.alg))
        else {
            return Ok(());
        };
        let (kid, previous) = (Json::from(key.kid.as_str()), text::excerpt(previous));
        Err(Error::refused(
            format!(
                "this would change the alg of kid {kid} from {previous} to {}, and its live tokens would fail",
                key.alg
            ),
            format!(
                "keep {previous} for that key; or pass --force once its last token has expired"
            ),
        ))
    }

    /// Writes the keys with `write`, and returns whether that changed the file.
    pub fn publish(
        &self,
        keys: &[PublicJwk],
        write: impl FnOnce(&Path, &[u8], Access, IfExists) -> Result<()>,
    ) -> Result<bool> {
        let json = render_replacing(keys, |key| self.entry_for(key));
        // Leave an unchanged file alone, so that a cron job does not trigger a deploy on every run.
        let is_unchanged = self.current.is_some()
            && io::read_for_update(&self.path, limit::SMALL_FILE)
                .is_ok_and(|now| *now == json.as_bytes());
        if !is_unchanged {
            write(&self.path, json.as_bytes(), Access::Public, self.if_exists())?;
        }
        Ok(!is_unchanged)
    }
}

/// Groups a JWKS's entries by kid. Returns `None` unless the bytes are a JWKS of public keys.
fn parse_public_set(bytes: &[u8]) -> Option<HashMap<Option<String>, Vec<CurrentKey>>> {
    let mut keys = HashMap::<_, Vec<_>>::new();
    for entry in super::entries(bytes, false).ok()? {
        let public = jwk::read_public(&entry).ok().and_then(|key| key.public().cloned());
        let Json::Object(jwk) = entry else { return None };
        if !jwk.has("kty") || jwk::PRIVATE_MEMBERS.iter().any(|name| jwk.has(name)) {
            return None;
        }
        keys.entry(jwk.str("kid").map(str::to_owned)).or_default().push(CurrentKey { public, jwk });
    }
    Some(keys)
}

/// Returns whether a file holds a private key and is not a key set. A set that leaks one has to be
/// replaceable.
fn is_a_private_key_file(bytes: &[u8]) -> bool {
    let text = Zeroizing::new(text::encoding::decode_lossy(bytes));
    text.contains(PRIVATE_KEY_MARK) || (holds_private_material(bytes) && !text.contains("\"keys\""))
}

fn holds_private_material(bytes: &[u8]) -> bool {
    let is_private = |entry: &Value| {
        entry.as_object().is_some_and(|jwk| jwk::PRIVATE_MEMBERS.iter().any(|name| jwk.has(name)))
    };
    super::entries(bytes, true).is_ok_and(|entries| entries.iter().any(is_private))
}
