//! What a vendor's verifier says of each case: from its record, or by asking it again.
//!
//! `verifiers/NAME/verify.mjs` or `.py` reads `{"now", "key", "account", "tokens"}` on stdin. To the file that
//! it is given it writes an array, with `"accepted"` or the vendor's error for each token.

use std::collections::BTreeMap;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::json;

use crate::signing::Signer;
use crate::{NOW, Setup, here};

pub fn answers(
    name: &str,
    setup: &Setup,
    signer: &Signer,
    cases: &BTreeMap<String, String>,
) -> BTreeMap<String, String> {
    let record = here(format!("records/{name}.json"));
    if std::env::var("RECORD").is_ok_and(|names| names.split(' ').any(|wanted| wanted == name)) {
        let tokens: Vec<&String> = cases.values().collect();
        let job = json!({"now": NOW, "key": signer.platforms_key(), "account": setup.account, "tokens": tokens});
        let answers: BTreeMap<&String, String> =
            cases.keys().zip(ask(name, &job.to_string())).collect();
        std::fs::write(&record, serde_json::to_string_pretty(&answers).unwrap() + "\n").unwrap();
    }
    serde_json::from_slice(&std::fs::read(record).unwrap()).unwrap()
}

fn ask(name: &str, job: &str) -> Vec<String> {
    let (folder, answers) = (here("verifiers").join(name), tempfile::NamedTempFile::new().unwrap());
    let mut command = match folder.join("verify.py").exists() {
        true => Command::new(folder.join(".venv/bin/python")),
        false => Command::new("node"),
    };
    let script = if command.get_program() == "node" { "verify.mjs" } else { "verify.py" };
    let mut child = command
        .arg(script)
        .arg(answers.path())
        .envs([("PYTHONPATH", ".."), ("PYTHONDONTWRITEBYTECODE", "1")])
        .current_dir(folder)
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(job.as_bytes()).unwrap();
    assert!(child.wait().unwrap().success(), "{name}'s verifier failed");
    serde_json::from_slice(&std::fs::read(answers.path()).unwrap()).unwrap()
}
