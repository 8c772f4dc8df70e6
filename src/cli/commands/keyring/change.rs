//! What every step shares: finding the keyring, locking it, and saving it.

use std::path::{Path, PathBuf};

use super::plan::Plan;
use super::{Ring, RingAndKey};
use crate::base::redact;
use crate::base::time::Timestamp;
use crate::cli::args::At;
use crate::cli::ui::Ui;
use crate::error::{Error, Result};
use crate::io;
use crate::jwks::JwksFile;
use crate::keyring::{Keyring, Store};

impl Ring {
    pub(super) fn folder(&self) -> Result<PathBuf> {
        match &self.dir {
            Some(dir) if dir.to_string_lossy().starts_with('-') => Err(Error::input(
                format!("{} is not a flag of this command", redact::word(&dir.to_string_lossy())),
                "see --help",
            )),
            Some(dir) => Ok(dir.clone()),
            None => self.partners_folder(),
        }
    }

    fn partners_folder(&self) -> Result<PathBuf> {
        let folder = self.account.resolve()?.partner.keyring;
        folder.ok_or_else(|| {
            Error::input(
                "this partner has no keyring",
                "name the keyring's folder, or set keyring in its config",
            )
        })
    }
}

impl RingAndKey {
    /// With `--partner`, a lone argument that is no folder is the kid.
    pub(super) fn resolve(&self) -> Result<(PathBuf, Option<String>)> {
        match (&self.ring.dir, &self.kid) {
            (Some(kid), None) if self.ring.account.partner.is_some() && !kid.is_dir() => {
                Ok((self.ring.partners_folder()?, Some(kid.to_string_lossy().into())))
            }
            _ => Ok((self.ring.folder()?, self.kid.clone())),
        }
    }
}

/// One locked change to a keyring.
pub struct Change<'a> {
    ui: &'a Ui,
    folder: &'a Path,
    store: Store,
    pub keyring: Keyring,
    target: Option<JwksFile>,
    pub now: Timestamp,
    at: At,
    force: bool,
}

impl<'a> Change<'a> {
    pub fn begin(
        ui: &'a Ui,
        folder: &'a Path,
        jwks: Option<&Path>,
        at: At,
        force: bool,
    ) -> Result<Self> {
        jwks.map_or(Ok(()), |path| ensure_outside(folder, path))?;
        let store = Store::open(folder)?;
        let mut keyring = store.saved().clone();
        let target = jwks.map(|path| JwksFile::inspect(path, force)).transpose()?;
        if let Some(target) = &target {
            keyring.key_set()?;
            keyring.notice_gaps_in(target)?;
        }
        // The clock is read under the lock, so that a wait never starts before its cause.
        Ok(Self { ui, folder, store, keyring, target, now: at.now(), at, force })
    }

    /// Saves, and returns the plan from here on, which says what changed.
    pub fn commit(mut self) -> Result<Plan<'a>> {
        let before = self.store.saved().clone();
        let jwks_was_stale = match &self.target {
            Some(target) => {
                self.store.save_and_publish(self.keyring, target, self.now, self.force)?
            }
            None => self.store.save(self.keyring).map(|()| false)?,
        };
        warn_of_rehearsal(self.ui, self.at);
        let plan = Plan::new(self.folder, self.store.saved().clone(), self.now);
        Ok(plan.after(before, self.target.map(|target| target.path), jwks_was_stale))
    }
}

/// Not even `--force` may write over a keyring, and serving its folder would publish its keys.
pub fn ensure_outside(folder: &Path, path: &Path) -> Result<()> {
    if io::identity(path).starts_with(io::identity(folder)) {
        return Err(Error::input(
            "the keyring's folder is for the keyring alone",
            "write to another folder",
        ));
    }
    Ok(())
}

pub fn warn_of_rehearsal(ui: &Ui, at: At) {
    if at.at.is_some() {
        ui.warn(
            "--at is for rehearsals: this time goes into the keyring, and the waits count from it",
        );
    }
}
