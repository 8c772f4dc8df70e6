//! The layers that `docs/contributing.md` describes are the ones that the source has.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use regex_lite::Regex;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each source file below `src`, without its tests.
fn sources() -> BTreeMap<PathBuf, String> {
    let src = Path::new(ROOT).join("src");
    let (mut files, mut paths) = (BTreeMap::new(), vec![src.clone()]);
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|end| end == "rs") && !path.ends_with("tests.rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            files.insert(path.strip_prefix(&src).unwrap().into(), code.into());
        }
    }
    files
}

fn captures<'a>(pattern: &str, text: &'a str) -> Vec<&'a str> {
    Regex::new(pattern)
        .unwrap()
        .captures_iter(text)
        .map(|found| found.get(1).unwrap().as_str())
        .collect()
}

#[test]
fn each_module_uses_only_the_rows_above_it() {
    let page = std::fs::read_to_string(Path::new(ROOT).join("docs/contributing.md")).unwrap();
    let table = page.split("| In `src/` |").nth(1).unwrap().split("\n\n").next().unwrap();
    let cells = table.lines().filter_map(|row| row.split('|').nth(1));
    let order: Vec<&str> = cells.flat_map(|cell| captures("`([a-z]+)/?`", cell)).collect();
    let rank = |module: &str| order.iter().position(|known| *known == module);
    for (path, code) in sources() {
        let module = path.iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
        if ["lib", "main", "fuzz"].contains(&module) {
            continue;
        }
        assert!(rank(module).is_some(), "{module} is not in the table");
        for used in captures("crate::([a-z]+)", &code) {
            assert!(rank(used) <= rank(module), "{} uses {used}", path.display());
        }
        let outside = ["std::env", "SystemTime", "clap::Args", "dialoguer", "println!"];
        assert!(
            module == "cli" || !outside.iter().any(|name| code.contains(name)),
            "{}",
            path.display()
        );
    }
}

#[test]
fn no_command_imports_another_and_no_two_files_import_each_other() {
    let files = sources();
    let siblings = |path: &Path| -> Vec<PathBuf> {
        let imports = captures(r"super::(\{[^}]*\}|[a-z_0-9]+)", &files[path]);
        let names = imports.into_iter().flat_map(|list| captures(r"\b([a-z_0-9]+)", list));
        names
            .map(|name| path.with_file_name(format!("{name}.rs")))
            .filter(|path| files.contains_key(path))
            .collect()
    };
    for (path, code) in files.iter().filter(|(path, _)| !path.ends_with("mod.rs")) {
        for other in siblings(path) {
            assert!(path.parent() != Some(Path::new("cli/commands")), "{}", path.display());
            assert!(!siblings(&other).contains(path), "{} and {}", path.display(), other.display());
        }
        assert!(!code.contains("cli::commands"), "{}", path.display());
    }
}
