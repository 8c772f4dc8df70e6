//! `jwtsmith key`.

mod convert;
mod generate;
mod inspect;

use std::path::PathBuf;

use convert::ConvertArgs;
use generate::GenerateArgs;
pub use generate::generate;

use crate::base::limit;
use crate::cli::keys::{KeyArgs, KeySource, Loaded};
use crate::cli::setup::PartnerArgs;
use crate::cli::ui::Ui;
use crate::cli::{Outcome, Status};
use crate::error::{Error, Result};
use crate::io;
use crate::key::Contents;

pub const GENERATE_EXAMPLES: &str = "\
Examples:
  jwtsmith key generate -o new.pem --public-out new.pub
  jwtsmith key generate --alg ES256 -o ec.pem";

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Make a key pair, as PKCS#8 and SPKI PEM
    #[command(after_help = GENERATE_EXAMPLES)]
    Generate(GenerateArgs),
    /// Say what a key file holds, showing nothing secret
    #[command(after_help = "Examples:\n  jwtsmith key inspect key.pem")]
    Inspect {
        #[command(flatten)]
        file: KeyFile,
        /// Print it as JSON
        #[arg(long)]
        json: bool,
    },
    /// Write a key in another form
    #[command(
        after_help = "Examples:\n  jwtsmith key convert key.pem --to spki\n  jwtsmith key convert key.pem --to env -o key.env"
    )]
    Convert(ConvertArgs),
}

#[derive(clap::Args)]
pub struct KeyFile {
    /// A key, certificate or JWK in any common form, or - for stdin [default: the partner's key]
    #[arg(required_unless_present = "partner")]
    file: Option<PathBuf>,
    /// The passphrase of an encrypted key
    #[arg(long, value_name = "FILE")]
    passphrase_file: Option<PathBuf>,
    /// The key to take from a JWKS
    #[arg(long, allow_hyphen_values = true)]
    kid: Option<String>,
    #[command(flatten)]
    account: PartnerArgs,
}

impl Command {
    pub fn run(self, ui: &Ui) -> Outcome {
        match self {
            Self::Generate(args) => args.run(ui),
            Self::Inspect { file, json } => inspect::run(ui, &file, json),
            Self::Convert(args) => args.run(ui),
        }?;
        Ok(Status::Done)
    }
}

impl KeyFile {
    fn load(&self, ui: &Ui) -> Result<Contents> {
        let setup = self.account.resolve()?;
        let keys = KeyArgs {
            key: self.file.clone(),
            passphrase_file: self.passphrase_file.clone(),
            ..KeyArgs::default()
        };
        let loader = keys.loader(&setup, &setup.policy()?, Some(ui))?;
        let contents = match keys
            .source(&setup)
            .ok_or_else(|| Error::key("this partner has no key", "name a key file"))?
        {
            KeySource::KeyFile(path) if io::is_dash(&path) => {
                loader.key(&io::read_input(&path, limit::SMALL_FILE)?, "stdin")?
            }
            source => match loader.load(&source)? {
                Loaded::Keys(contents) => contents,
                keyring => keyring.into_key()?.into(),
            },
        };
        if self.kid.is_some() {
            contents.into_single(self.kid.as_deref()).map(Contents::from)
        } else {
            Ok(contents)
        }
    }
}
