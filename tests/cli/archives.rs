//! Every byte and every link of an archive is accounted for.

use std::io::Write;

use crate::logs::zip;
use crate::support::*;

const HELP: &str = "-p helpcenter --secret-env S";

fn log(jti: &str) -> Vec<u8> {
    format!("2027-01-15T08:00:07Z {}\n", hs256(claims("helpcenter", json!({"jti": jti})))).into()
}

/// Returns the `jti` of each token in order, and the number of parts that were not read.
fn scan(archive: impl AsRef<[u8]>) -> (String, u64) {
    let sandbox = Sandbox::new();
    let read = |run: Run| {
        let mut reports = run.finish().json_lines();
        let unread = reports.pop().unwrap()["summary"]["unread"].as_u64().unwrap();
        (reports.iter().map(|it| it["claims"]["jti"].as_str().unwrap()).collect(), unread)
    };
    let from_file = read(sandbox.write("in", &archive).run(format!("scan in {HELP} --json")));
    assert_eq!(read(sandbox.run(format!("scan {HELP} --json")).stdin(archive)), from_file);
    from_file
}

#[test]
fn members_of_one_name_are_all_read_in_their_order() {
    let mut archive = zip(&[("a.log", &log("1")), ("c.log", &log("2")), ("b.log", &log("3"))]);
    // The `zip` crate refuses to write a name twice, which other writers do when they append.
    for start in memchr::memmem::find_iter(&archive.clone(), "b.log") {
        archive[start] = b'a';
    }
    assert_eq!(scan(archive), ("123".into(), 0));
}

#[test]
fn whatever_follows_a_zip_is_read_too() {
    let (first, second) = (zip(&[("a.log", &log("1"))]), zip(&[("a.log", &log("2"))]));
    for (rest, unread) in [
        (log("2"), 0),
        (gzip(&log("2")), 0),
        (["a long log\n".repeat(20_000).into(), log("2")].concat(), 0),
        (second[..second.len() - 30].to_vec(), 1),
        (second, 1),
    ] {
        assert_eq!(scan([&first[..], &rest].concat()), ("12".into(), unread));
    }
}

#[test]
fn a_zips_comment_is_searched() {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    archive.start_file("a.log", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(&log("1")).unwrap();
    archive.set_raw_comment(log("2").into()).unwrap();
    assert_eq!(scan(archive.finish().unwrap().into_inner()), ("12".into(), 0));
}

#[test]
fn a_link_counts_as_read_only_if_it_ends_at_a_member() {
    use tar::EntryType::{Link, Symlink};
    for (links, unread) in [
        (&[(Symlink, "here", ".")][..], 0),
        (&[(Symlink, "current", "v1"), (Symlink, "b.log", "current/a.log")], 0),
        (&[(Symlink, "current", "v1"), (Symlink, "b.log", "current/b.log")], 1),
        (&[(Symlink, "b.log", "b.log")], 1),
        (&[(Symlink, "b.log", "c.log"), (Symlink, "c.log", "b.log")], 2),
        (&[(Link, "v2/a.log", "v1/a.log")], 0),
        // GNU tar writes this for a file that it was given twice.
        (&[(Link, "v1/a.log", "v1/a.log")], 0),
        (&[(Link, "v2/a.log", "v0/a.log")], 1),
    ] {
        let (mut archive, mut header) = (tar::Builder::new(Vec::new()), tar::Header::new_gnu());
        header.set_size(log("1").len() as u64);
        archive.append_data(&mut header, "v1/a.log", &log("1")[..]).unwrap();
        header.set_size(0);
        for (kind, path, target) in links {
            header.set_entry_type(*kind);
            archive.append_link(&mut header, path, target).unwrap();
        }
        assert_eq!(scan(archive.into_inner().unwrap()), ("1".into(), unread), "{links:?}");
    }
}
