//! `jwtsmith key generate`.

use std::path::{Path, PathBuf};

use crate::alg::{Algorithm, KeyKind};
use crate::cli::args;
use crate::cli::commands::secret::warn_if_vendor_issues_keys;
use crate::cli::setup::{self, RuleArgs};
use crate::cli::ui::Ui;
use crate::error::{Error, Result};
use crate::io::{self, Access, Draft, Existing};
use crate::key::{MIN_RSA_BITS, PrivateKey};
use crate::policy::Policy;

#[derive(clap::Args)]
pub struct GenerateArgs {
    /// The private key's file, which gets mode 0600
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,
    /// The public key's file
    #[arg(long, value_name = "FILE")]
    public_out: Option<PathBuf>,
    /// The algorithm that it is for [default: the profile's, else RS256]
    #[arg(long, value_parser = args::algorithms(), hide_possible_values = true)]
    alg: Option<Algorithm>,
    /// The size of an RSA key [default: 2048]
    #[arg(long, value_name = "N")]
    bits: Option<usize>,
    #[command(flatten)]
    rules: RuleArgs,
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

impl GenerateArgs {
    pub fn run(self, ui: &Ui) -> Result<()> {
        let existing = Existing::replace_if(self.force);
        let same_file = |other: &Path| io::identity(other) == io::identity(&self.out);
        if self.public_out.as_deref().is_some_and(same_file) && !io::is_stream(&self.out) {
            return Err(Error::input(
                "the public key would overwrite the private one",
                "give --public-out another name",
            ));
        }
        let policy = self.rules.resolve()?.policy()?;
        [Some(&self.out), self.public_out.as_ref()]
            .into_iter()
            .flatten()
            .try_for_each(|path| existing.check(path))?;
        let (key, _) = generate(ui, policy, self.alg, self.bits)?;

        // Both are drafted before either takes its name, so that a bad path costs nothing.
        let draft = |path: &Path, pem: &str, access| {
            let mut draft = Draft::new(path, access, existing)?;
            draft.append(pem.as_bytes()).map(|_| draft)
        };
        let private = draft(&self.out, &key.pkcs8_pem()?, Access::Private)?;
        let public = self
            .public_out
            .as_deref()
            .map(|path| draft(path, &key.public().spki_pem()?, Access::Public))
            .transpose()?;
        [Some(private), public].into_iter().flatten().try_for_each(Draft::commit)?;
        let (kind, path) = (key.public().kind(), io::output_name(&self.out));
        ui.note(format_args!(
            "wrote {kind} to {path}; keep it out of git. Its kid is {}",
            key.public().thumbprint()
        ));
        Ok(())
    }
}

/// A key pair that suits a platform, and its algorithm.
pub fn generate(
    ui: &Ui,
    policy: Policy,
    alg: Option<Algorithm>,
    bits: Option<usize>,
) -> Result<(PrivateKey, Algorithm)> {
    let policy = Policy { alg: alg.or(policy.alg), ..policy };
    setup::ensure_algorithm_is_taken(&policy)?;
    let alg =
        policy.algorithms().find(|alg| alg.key_kind() != KeyKind::Secret).ok_or_else(|| {
            Error::input(
                format!("a key pair cannot be used with {}", policy.describe_algorithms()),
                "make a shared secret with `jwtsmith secret generate`",
            )
        })?;
    let minimum = policy.profile.key.min_bits.unwrap_or(0).max(MIN_RSA_BITS);
    match bits {
        Some(_) if alg.key_kind() != KeyKind::Rsa => {
            return Err(Error::input(
                format!("{alg} fixes the size of its key"),
                "leave --bits out",
            ));
        }
        Some(bits) if bits < minimum => {
            return Err(Error::input(
                format!("{bits} bits is too weak to sign with"),
                format!("use {minimum} or more"),
            ));
        }
        _ => warn_if_vendor_issues_keys(ui, &policy),
    }
    Ok((PrivateKey::generate(alg.key_kind(), bits.unwrap_or(minimum))?, alg))
}
