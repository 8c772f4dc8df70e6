//! A token that a record repeats counts once, and a different one is never taken for a repeat.

use crate::support::*;

const HELP: &str = "-p helpcenter --secret-env S";
const TIME: &str = "2027-01-15T08:00:07Z";

/// Returns a good and a wrongly signed token, which differ only near their ends.
fn look_alikes() -> [String; 2] {
    let claims = |jti: &str| claims("helpcenter", json!({"jti": jti}));
    [hs256(claims("one")), signed_by(claims("two"), random_secret())]
}

fn wrapped(token: &str, width: usize, separator: &str) -> String {
    let pieces: Vec<_> = token.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
    pieces.join(separator)
}

fn mail(first: &str, second: &str) -> String {
    format!(
        "From: a@example.com\nSubject: a\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n\
         --b\nContent-Type: text/plain\n\n{first}\n\n--b\nContent-Type: text/plain\n\n{second}\n\n--b--\n"
    )
}

/// Returns each way to put two texts into one record.
fn records(first: &str, second: &str) -> Vec<String> {
    let text = format!("This works:\n{first}\n\nThis fails:\n{second}\n");
    let indented = |text: &str| text.replace('\n', "\n    ");
    vec![
        format!("{TIME} tokens\n    {}\n    and\n    {}\n", indented(first), indented(second)),
        format!("{}\n", json!({"time": TIME, "note": text})),
        format!("{:#}\n", json!([{"time": TIME, "note": text}])),
        format!("time,note\n{TIME},\"{text}\"\n"),
        mail(first, second),
    ]
}

fn summary_of(log: &str) -> Value {
    let scanned = Sandbox::new().write("log", log).run(format!("scan log {HELP} --json")).finish();
    scanned.json_lines().pop().unwrap()["summary"].take()
}

#[test]
fn wrapped_tokens_that_begin_alike_are_each_judged() {
    let [good, bad] = look_alikes();
    for (width, separator) in [(64, "\n"), (76, "\n"), (50, "<wbr>")] {
        let bad = wrapped(&bad, width, separator);
        for good in [wrapped(&good, width, separator), good.clone()] {
            for log in [records(&good, &bad), records(&bad, &good)].concat() {
                let summary = summary_of(&log);
                assert!(summary["accepted"] == 1 && summary["rejected"] == 1, "{log}\n{summary}");
            }
        }
    }
}

#[test]
fn a_wrapped_token_that_a_record_repeats_counts_once() {
    let good = wrapped(&look_alikes()[0], 76, "\n");
    for log in records(&good, &good) {
        assert_eq!(summary_of(&log)["tokens"], 1, "{log}");
    }
}

#[test]
fn a_cut_token_beside_one_that_begins_alike_is_counted() {
    let [good, bad] = look_alikes();
    for good in [wrapped(&good, 76, "\n"), good] {
        for end in ["\n", "<br>", "]"] {
            let note = format!("{good}\n\nand {}{end}", &bad[..76]);
            let summary = summary_of(&json!({"time": TIME, "note": note}).to_string());
            assert!(summary["accepted"] == 1 && summary["shortened"] == 1, "{note}\n{summary}");
        }
    }
}

#[test]
fn a_pages_url_is_no_second_use_of_its_token() {
    let token = &look_alikes()[0];
    let page = format!("https://a.example/?jwt={token}");
    let escaped = format!("https%3A%2F%2Fa.example%2F%3Fjwt%3D{token}");
    let beacon = json!({
        "url": format!("https://stats.example/collect?v=2&dl={escaped}"),
        "queryString": [{"name": "dl", "value": escaped}],
    });
    let entries = json!([
        {"startedDateTime": TIME, "request": {"url": page}},
        {"startedDateTime": "2027-01-15T09:00:00Z", "request": beacon},
    ]);
    let har =
        json!({"log": {"pages": [{"startedDateTime": TIME, "title": page}], "entries": entries}});
    let sandbox = Sandbox::new();
    sandbox.write("in", format!("{har:#}")).run(format!("scan in {HELP} --strict")).ok();
}
