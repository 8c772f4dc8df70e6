//! The examples in the README, the docs and `--help` do what they say.

use std::path::Path;

use crate::server::Server;
use crate::support::*;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Runs a page's `console` blocks in one shell. Output that a page shows must match, with `…` for
/// any text; a command shown with none must succeed. A block that starts with `# FILE` is that file.
fn run_page(page: &Path) -> usize {
    const MARK: &str = "=== exit ";
    let (sandbox, text) = (Sandbox::new(), std::fs::read_to_string(page).unwrap());
    let mut examples: Vec<(String, String)> = Vec::new();
    for (language, block) in
        text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
    {
        if let Some((name, _)) = block
            .strip_prefix("# ")
            .and_then(|rest| rest.split_once('\n'))
            .filter(|_| language == "toml")
        {
            sandbox.write(name, block);
        }
        for line in block.lines().filter(|_| language == "console") {
            match (line.strip_prefix("$ "), examples.last_mut()) {
                (Some(command), _) => {
                    examples.push((command.replace("cargo run -q --", "jwtsmith"), String::new()))
                }
                (None, Some((command, _))) if command.ends_with('\\') => {
                    *command += &format!("\n{line}")
                }
                (None, Some((_, shown))) => *shown += &format!("{line}\n"),
                (None, None) => panic!("{}: output with no command", page.display()),
            }
        }
    }
    let script: String =
        examples.iter().map(|(command, _)| format!("{command}\necho \"{MARK}$?\"\n")).collect();
    let printed = sandbox.shell(&format!("exec 2>&1\n{script}")).ok().out;
    let mut rest = printed.as_str();
    for (command, shown) in &examples {
        let (output, after) = rest.split_once(MARK).unwrap();
        let status;
        (status, rest) = after.split_once('\n').unwrap();
        match shown.trim() {
            "" => assert_eq!(status, "0", "{}: {command}\n{output}", page.display()),
            shown => snapbox::assert_data_eq!(
                output.trim(),
                shown.replace("\n…", "\n...").replace('…', "[..]")
            ),
        }
    }
    examples.len()
}

#[test]
fn the_readme_and_the_docs() {
    assert!(run_page(&Path::new(ROOT).join("README.md")) > 0);
    let pages = std::fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let pages =
        pages.map(|page| page.unwrap().path()).filter(|path| path.extension().unwrap() == "md");
    assert!(pages.map(|page| run_page(&page)).sum::<usize>() > 20);
}

#[test]
fn each_commands_help() {
    let sandbox = Sandbox::new();
    let token = sandbox.run("mint -p helpcenter --sample --secret-env S").ok().out;
    sandbox
        .write("ticket.txt", format!("It fails with {token}"))
        .write("app.log", &token)
        .write("key.pem", pem(&KEY_A));
    sandbox.write("users.csv", "email,name\na@example.com,A\n");
    for step in ["init ring -p voucher --kid first", "add ring -o jwks.json"] {
        sandbox.run(format!("keyring {step} --at -2h")).ok();
    }

    let server = Server::start(&sandbox, "-p helpcenter --sample --secret-env S");
    let url = format!("{}/token", server.url);
    sandbox.write("request.txt", format!("curl '{url}'"));

    let (mut commands, mut tried) = (vec![String::new()], std::collections::HashSet::new());
    while let Some(command) = commands.pop() {
        let help = sandbox.run(format!("{command} --help")).ok().out;
        let listed = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .take_while(|line| !line.is_empty());
        let names = listed
            .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
            .filter(|name| !["", "help"].contains(name));
        commands.extend(names.map(|name| format!("{command} {name}")));

        let examples = help
            .split_once("Examples:\n")
            .unwrap_or_else(|| panic!("{command} has no example"))
            .1
            .split("\n\n")
            .next()
            .unwrap();
        if command == " serve" {
            let flags = examples.lines().map(|line| line.trim_start_matches("  jwtsmith serve"));
            flags.for_each(|flags| drop(Server::start(&sandbox, flags)));
        } else if tried.insert(examples.to_owned()) {
            // Each runs in a copy, and may answer no: it only has to be a command that can run.
            let script = format!(
                "mkdir .copy && cp -R * .copy && cd .copy && trap 'rm -r \"$PWD\"' EXIT\n{}",
                examples.trim_end().replace('\n', " &&\n")
            );
            let done = sandbox
                .shell(&script)
                .env("SECRET", &*SECRET)
                .env("TOKEN", token.trim())
                .env("KID", "first")
                .env("URL", &url)
                .finish();
            assert!(
                done.status == Some(0)
                    || (done.status == Some(1)
                        && [" keyring retire", " probe"].contains(&&*command)),
                "{command}: {}",
                done.err
            );
        }
    }
}

#[test]
fn completions_are_fresh_and_every_command_has_a_manual_page() {
    let sandbox = Sandbox::new();
    for (shell, file) in [
        ("bash", "jwtsmith.bash"),
        ("zsh", "_jwtsmith"),
        ("fish", "jwtsmith.fish"),
        ("powershell", "_jwtsmith.ps1"),
        ("elvish", "jwtsmith.elv"),
    ] {
        let saved = snapbox::Data::read_from(
            &Path::new(ROOT).join("completions").join(file),
            Some(snapbox::data::DataFormat::Text),
        );
        snapbox::assert_data_eq!(sandbox.run(format!("completion {shell}")).ok().out, saved.raw());
    }
    sandbox.run("man -o pages").ok();
    assert!(sandbox.read("pages/jwtsmith-keyring-rotate.1").contains("\\-\\-every"));
}
