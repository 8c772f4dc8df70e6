//! `jwtsmith key generate`.

use std::path::{Path, PathBuf};

use crate::alg::Algorithm;
use crate::cli::account_args::RuleArgs;
use crate::cli::args;
use crate::cli::ui::Ui;
use crate::error::{Error, Result};
use crate::io::{self, Access, Draft, Existing};
use crate::policy::{Overrides, Policy};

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
        let overrides = Overrides { alg: self.alg, ..Overrides::default() };
        let policy = Policy::for_account(&self.rules.resolve(ui)?, &overrides)?;
        [Some(&self.out), self.public_out.as_ref()]
            .into_iter()
            .flatten()
            .try_for_each(|path| existing.check(path))?;
        let key = policy.generate_pair(self.bits, &ui.host.notices)?;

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
