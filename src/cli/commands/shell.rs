//! `jwtsmith completion` and `jwtsmith man`, both generated from the command tree.

use std::path::PathBuf;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::base::{files, redact};
use crate::cli::ui::Ui;
use crate::cli::{Cli, Outcome, Status};
use crate::profile::builtin;

pub const COMPLETION_EXAMPLES: &str = "\
Examples:
  jwtsmith completion bash > jwtsmith.bash

Source that file from ~/.bashrc. For zsh, save it as _jwtsmith on your fpath; for fish, as ~/.config/fish/completions/jwtsmith.fish.";

pub const MAN_EXAMPLES: &str = "\
Examples:
  jwtsmith man -o man1

Write them to ~/.local/share/man/man1 for `man jwtsmith-lint` to find them.";

#[derive(clap::Args)]
pub struct CompletionArgs {
    /// The shell
    shell: Shell,
}

#[derive(clap::Args)]
pub struct ManArgs {
    /// The folder to write them to
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
}

impl CompletionArgs {
    pub fn run(self, ui: &Ui) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "jwtsmith", &mut script);
        if self.shell == Shell::Fish {
            // clap's script for fish completes the values of flags only.
            let profiles = builtin::names().map(Into::into).collect();
            for (condition, words) in [
                ("explain", super::explain::completions()),
                ("profile; and __fish_seen_subcommand_from show", profiles),
            ] {
                script.extend(format!("complete -c jwtsmith -n \"__fish_jwtsmith_using_subcommand {condition}\" -f -a \"{}\"\n", words.join(" ")).bytes());
            }
        }
        ui.print(script)?;
        Ok(Status::Done)
    }
}

impl ManArgs {
    pub fn run(self, ui: &Ui) -> Outcome {
        let written = std::fs::create_dir_all(&self.out)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), &self.out));
        written.map_err(|error| files::failure("write to", redact::path(&self.out), &error))?;
        ui.note(format_args!("wrote the manual pages to {}", redact::path(&self.out)));
        Ok(Status::Done)
    }
}
