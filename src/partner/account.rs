//! The partner and the profile that a command was given.

use std::path::{Path, PathBuf};

use super::{Config, FILE_NAME, Partner};
use crate::error::{Error, Result};
use crate::profile::{self, Profile, builtin};

#[derive(Clone, Default)]
pub struct Account {
    /// Empty if none was named.
    pub partner: Partner,
    pub name: Option<String>,
    /// The caller's choice, else the partner's.
    pub profile_name: Option<String>,
    config_path: Option<PathBuf>,
}

impl Account {
    /// With no `config`, the nearest one to `folder` is used.
    pub fn select(config: Option<&Path>, name: Option<&str>, folder: &Path) -> Result<Self> {
        let config_path = config.map(Path::to_owned).or_else(|| Config::find(folder));
        let partner = match (name, &config_path) {
            (Some(name), Some(path)) => Config::load(path)?.partner(name)?.clone(),
            (Some(_), None) => {
                let problem = format!("there is no {FILE_NAME} in this folder or above it");
                return Err(Error::input(
                    problem,
                    "make one with `jwtsmith init`, or pass --config",
                ));
            }
            // A config that was named must be sound, even if it is only searched for other keys.
            (None, _) => config.map(Config::load).transpose().map(|_| Partner::default())?,
        };
        Ok(Self {
            profile_name: partner.profile.clone(),
            partner,
            name: name.map(Into::into),
            config_path,
        })
    }

    pub fn with_profile(self, name: Option<&str>) -> Self {
        Self { profile_name: name.map(Into::into).or(self.profile_name), ..self }
    }

    pub fn is_auto(&self) -> bool {
        self.profile_name.as_deref() == Some(profile::AUTO)
    }

    pub fn profile(&self) -> Result<Profile> {
        profile::load(self.profile_name.as_deref().unwrap_or(builtin::GENERIC))
    }

    /// The config's other partners. A config that nobody asked for may be broken without harm.
    pub fn others(&self) -> impl Iterator<Item = Self> {
        let config = self.config_path.as_deref().and_then(|path| Config::load(path).ok());
        let partners = config.into_iter().flat_map(|config| config.partners);
        partners.filter(|(name, _)| Some(name) != self.name.as_ref()).map(|(name, partner)| Self {
            profile_name: partner.profile.clone(),
            partner,
            name: Some(name),
            config_path: None,
        })
    }
}
