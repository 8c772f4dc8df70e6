//! The steps that bring a key in: `keyring init` and `keyring add`.

use super::change::{Change, warn_of_rehearsal};
use super::plan::Plan;
use super::{AddArgs, InitArgs, NewKey, Ring};
use crate::alg::{Algorithm, KeyKind};
use crate::base::limit;
use crate::cli::commands::{key, secret};
use crate::cli::keys::KeyArgs;
use crate::cli::render;
use crate::cli::setup::{self, RuleArgs, Setup};
use crate::cli::ui::Ui;
use crate::error::{Error, Result};
use crate::io;
use crate::key::{Key, Secret};
use crate::keyring::{self, Entry, Keyring, Store, USUAL_PUBLISH_WAIT, USUAL_TOKEN_LIFETIME};
use crate::lint;
use crate::policy::Policy;
use crate::profile::builtin;

pub fn init(ui: &Ui, args: &InitArgs) -> Result<()> {
    let folder = args.ring.folder()?;
    Store::ensure_vacant(&folder)?;
    let setup =
        RuleArgs { profile: args.profile.clone(), account: args.ring.account.clone() }.resolve()?;
    let policy = Policy { alg: args.alg.or(setup.partner.alg), ..setup.policy()? };
    setup::ensure_algorithm_is_taken(&policy)?;
    let is_secret = |alg: Algorithm| alg.key_kind() == KeyKind::Secret;
    let key = match args.key.import(ui, &setup, &policy, policy.algorithms().any(is_secret))? {
        Some(key) => key,
        None if policy.algorithms().all(is_secret) => secret::generate(ui, &policy, None)?.into(),
        None => key::generate(ui, policy.clone(), None, args.bits)?.0.into(),
    };
    let now = args.ring.at.now();
    let alg = policy.algorithm_for(&key)?;
    let keyring = Keyring::new(
        args.key.entry(ui, &policy, Entry::new(key, alg, now)?)?,
        setup.profile_name.filter(|name| builtin::source(name).is_ok()),
        args.waits.publish_wait.unwrap_or(USUAL_PUBLISH_WAIT),
        args.waits.token_lifetime.unwrap_or(policy.lifetime().max(USUAL_TOKEN_LIFETIME)),
    );
    Store::create(&folder, &keyring)?;
    warn_of_rehearsal(ui, args.ring.at);
    Plan::new(&folder, keyring, now).show_start(ui, args.ring.json, args.key.import.is_some())
}

impl NewKey {
    /// A key file is recognised by its content. Anything else is a secret, where one may be.
    fn import(
        &self,
        ui: &Ui,
        setup: &Setup,
        policy: &Policy,
        may_be_secret: bool,
    ) -> Result<Option<Key>> {
        let Some(path) = &self.import else { return Ok(None) };
        let (bytes, label) = (io::read_input(path, limit::SMALL_FILE)?, io::name(path));
        let loader =
            KeyArgs { passphrase_file: self.passphrase_file.clone(), ..KeyArgs::default() }
                .loader(setup, policy, Some(ui))?;
        match (loader.key(&bytes, &label), Secret::from_file(&bytes)) {
            // Binary data is likelier a key in a form that we do not read than a secret.
            (Err(_), Ok(secret)) if may_be_secret && !(bytes.starts_with(&[0x30, 0x82])) => {
                Ok(Some(Key::from(secret).labelled(label)))
            }
            (contents, _) => contents?.into_single(self.kid.as_deref()).map(Some),
        }
    }

    /// Refuses a key that the platform would, and applies `--kid`.
    fn entry(&self, ui: &Ui, policy: &Policy, entry: Entry) -> Result<Entry> {
        let label = self.import.as_deref().map_or("the new key".into(), io::name);
        match lint::check_strength(policy, &policy.interpret(entry.key().labelled(label))?) {
            Some(weak) if weak.is_error() => {
                return Err(Error::refused(weak.to_string(), weak.fix));
            }
            weak => ui.tell(&render::findings(weak.as_slice())),
        }
        self.kid.clone().map_or(Ok(entry.clone()), |kid| entry.with_kid(kid))
    }
}

/// The partner's policy, or else that of the profile that the keyring was made for.
pub fn policy_of(keyring: &Keyring, ring: &Ring) -> Result<(Setup, Policy)> {
    let mut setup = ring.account.resolve()?;
    setup.profile_name =
        setup.profile_name.or(keyring.profile.clone().filter(|name| builtin::source(name).is_ok()));
    let policy = setup.policy()?;
    Ok((setup, policy))
}

pub fn add(ui: &Ui, args: &AddArgs) -> Result<()> {
    let folder = args.ring.folder()?;
    // The key is made or read before the lock is taken, since either can take a while.
    let current = keyring::load(&folder)?;
    let (setup, policy) = policy_of(&current, &args.ring)?;
    let now = args.ring.at.now();
    let entry = match args.key.import(ui, &setup, &policy, current.holds_secrets())? {
        Some(key) => {
            let alg = Some(current.active().alg)
                .filter(|&alg| key.fits(alg))
                .map_or_else(|| policy.algorithm_for(&key), Ok)?;
            Entry::new(key, alg, now)?
        }
        None => {
            secret::warn_if_vendor_issues_keys(ui, &policy);
            current.generate(now)?
        }
    };
    let entry = args.key.entry(ui, &policy, entry)?;
    let mut change = Change::begin(ui, &folder, args.out.as_deref(), args.ring.at, false)?;
    change.keyring.add(entry)?;
    change.commit()?.show_change(ui, args.ring.json)
}
