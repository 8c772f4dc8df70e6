//! Resolving `--profile`, `--partner` and `--config` into a policy.

use std::path::{Path, PathBuf};

use super::args;
use crate::base::{encoding, limit, redact, text};
use crate::error::{Error, Result};
use crate::io;
use crate::partner::{self, Config, Partner};
use crate::policy::Policy;
use crate::profile::{Profile, builtin};

pub const AUTO: &str = "auto";

#[derive(clap::Args, Clone, Default)]
pub struct PartnerArgs {
    /// A partner in jwtsmith.toml: its profile, its values and its key
    #[arg(long, value_name = "NAME")]
    pub partner: Option<String>,
    /// The config file [default: the nearest jwtsmith.toml]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct RuleArgs {
    /// The platform: a name from `jwtsmith profile list`, or a profile's file [default: generic]
    #[arg(short, long, value_name = "NAME", value_parser = args::profiles(), hide_possible_values = true)]
    pub profile: Option<String>,
    #[command(flatten)]
    pub account: PartnerArgs,
}

/// The partner, if one was named, and the profile's name, if either gave one.
#[derive(Default)]
pub struct Setup {
    pub partner: Partner,
    pub partner_name: Option<String>,
    pub profile_name: Option<String>,
    config_path: Option<PathBuf>,
}

impl PartnerArgs {
    pub fn config_path(&self) -> Option<PathBuf> {
        self.config.clone().or_else(|| {
            let here = std::env::current_dir().ok()?;
            let found = Config::find(&here)?;
            // Relative, so that messages stay short.
            let levels = here.strip_prefix(found.parent()?).ok()?.iter().count();
            Some(std::iter::repeat_n("..", levels).chain([partner::FILE_NAME]).collect())
        })
    }

    pub fn resolve(&self) -> Result<Setup> {
        let config_path = self.config_path();
        let partner = match (&self.partner, &config_path) {
            (Some(name), Some(path)) => Config::load(path)?.partner(name)?.clone(),
            (Some(_), None) => {
                let problem =
                    format!("there is no {} in this folder or above it", partner::FILE_NAME);
                return Err(Error::input(
                    problem,
                    "make one with `jwtsmith init`, or pass --config",
                ));
            }
            // A config that was named must be sound, even if it is only searched for other keys.
            (None, _) => {
                self.config.as_deref().map(Config::load).transpose().map(|_| Partner::default())?
            }
        };
        Ok(Setup {
            profile_name: partner.profile.clone(),
            partner,
            partner_name: self.partner.clone(),
            config_path,
        })
    }
}

impl RuleArgs {
    pub fn resolve(&self) -> Result<Setup> {
        let setup = self.account.resolve()?;
        Ok(Setup { profile_name: self.profile.clone().or(setup.profile_name.clone()), ..setup })
    }
}

impl Setup {
    pub fn is_auto(&self) -> bool {
        self.profile_name.as_deref() == Some(AUTO)
    }

    pub fn policy(&self) -> Result<Policy> {
        let policy = self
            .policy_with(load_profile(self.profile_name.as_deref().unwrap_or(builtin::GENERIC))?);
        ensure_algorithm_is_taken(&policy)?;
        Ok(policy)
    }

    pub fn policy_with(&self, profile: Profile) -> Policy {
        let mut policy = Policy::new(profile);
        self.partner.apply_to(&mut policy);
        policy
    }

    /// The config's other partners. A config that nobody asked for may be broken without harm.
    pub fn other_partners(&self) -> Vec<Setup> {
        let config = self.config_path.as_deref().and_then(|path| Config::load(path).ok());
        let others = config
            .into_iter()
            .flat_map(|config| config.partners)
            .filter(|(name, _)| Some(name) != self.partner_name.as_ref());
        others
            .map(|(name, partner)| Setup {
                profile_name: partner.profile.clone(),
                partner,
                partner_name: Some(name),
                config_path: None,
            })
            .collect()
    }
}

/// Narrowing to an algorithm that the platform does not take would leave none.
pub fn ensure_algorithm_is_taken(policy: &Policy) -> Result<()> {
    match policy.alg.filter(|alg| !policy.profile.key.algorithms.contains(alg)) {
        Some(alg) => Err(Error::input(
            format!("{} does not take {alg}", policy.title()),
            format!("use {}", text::list(&policy.profile.key.algorithms, "or")),
        )),
        None => Ok(()),
    }
}

pub fn load_profile(name: &str) -> Result<Profile> {
    match name {
        AUTO => Err(Error::input(
            "-p auto guesses from a token, so it works only with lint and scan",
            "name the platform; `jwtsmith profile list` shows them",
        )),
        _ if partner::is_profile_path(name) => {
            load_profile_file(Path::new(name)).map(|(profile, _)| profile)
        }
        _ => builtin::load(name),
    }
}

/// A profile and its text.
pub fn load_profile_file(path: &Path) -> Result<(Profile, String)> {
    let bytes = io::read(path, limit::SMALL_FILE)?;
    let parsed = encoding::decode_or_explain(&bytes)
        .and_then(|source| Ok((Profile::from_toml(&source)?, source)));
    parsed.map_err(|error| error.within(redact::path(path)))
}
