//! What is left of an input or of a request is neither passed over, nor mistaken for something else.

use crate::accounting::token;
use crate::support::*;

const HELP: &str = "-p helpcenter --secret-env S";
const TIME: &str = "2027-01-15T08:00:07Z";

fn har(request: Value, response: Value) -> String {
    let entry = json!({"startedDateTime": TIME, "request": request, "response": response});
    format!("{:#}", json!({"log": {"entries": [entry]}}))
}

#[test]
fn a_clean_copy_in_a_record_does_not_hide_how_the_token_was_sent() {
    let (sandbox, token) = (Sandbox::new(), token());
    let (cookie, header) = (format!("jwt={token}"), format!("Bearer b'{token}'"));
    let headers =
        json!([{"name": "cookie", "value": cookie}, {"name": "authorization", "value": header}]);
    for log in [
        har(json!({"headers": headers}), json!({})),
        format!("{}\n", json!({"time": TIME, "a": cookie, "b": header})),
        format!("time,cookie,header\n{TIME},{cookie},{header}\n"),
        format!("{TIME} {cookie} {header} {}\n", "long ".repeat(500_000)),
    ] {
        let said = sandbox.write("log", log).run(format!("scan log {HELP} --strict")).exits(1).out;
        assert!(said.starts_with("1 token: 1 accepted") && said.contains("Python"), "{said}");
    }
}

#[test]
fn a_script_in_a_har_file_is_no_request() {
    let sandbox = Sandbox::new();
    let script = "var s={jwt:undefined};fetch(`/sso?token=${t}`);".repeat(50_000);
    for (url, missing) in [("/app.js", 0), ("/sso?jwt=undefined", 1)] {
        let file = har(json!({"url": url}), json!({"content": {"text": script}}));
        let scanned = sandbox.write("a.har", file).run("scan a.har --json").ok();
        assert_eq!(scanned.json_lines().pop().unwrap()["summary"]["placeholders"], missing);
    }
}

#[test]
fn a_cut_file_does_not_make_a_request_without_a_token() {
    let sandbox = Sandbox::new();
    let log = format!("{TIME} {}\n{TIME} Authorization: Bearer {}", token(), &token()[..80]);
    let whole = gzip(log.as_bytes());
    let scanned = sandbox.write("log.gz", &whole[..whole.len() - 4]).run("scan log.gz").exits(2);
    assert!(scanned.out.contains("not read: 1") && !scanned.out.contains("a request had"));
}

#[test]
fn a_link_is_named_unless_its_archive_holds_the_target() {
    let (sandbox, log) = (Sandbox::new(), format!("{TIME} {}\n", token()));
    let links = [
        ("containers/relative.log", "../pods/web/0.log"),
        ("containers/absolute.log", "/var/log/pods/web/0.log"),
        ("containers/rooted.log", "/pods/web"),
        ("containers/folder", "../pods"),
        ("containers/lost.log", "/var/log/pods/web/1.log"),
        ("containers/above.log", "../../pods/web/0.log"),
        ("a/b/itself.log", "/var/log/a/b/itself.log"),
        ("namesake.log", "/elsewhere/containers/relative.log"),
    ];
    let mut tar = tar::Builder::new(Vec::new());
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default();
    let mut header = tar::Header::new_gnu();
    header.set_entry_type(tar::EntryType::Symlink);
    header.set_size(0);
    for (name, target) in links {
        tar.append_link(&mut header, name, target).unwrap();
        zip.add_symlink(name, target, options).unwrap();
    }
    let mut header = tar::Header::new_gnu();
    header.set_size(log.len() as u64);
    tar.append_data(&mut header, "pods/web/0.log", log.as_bytes()).unwrap();
    zip.start_file("pods/web/0.log", options).unwrap();
    std::io::Write::write_all(&mut zip, log.as_bytes()).unwrap();

    for archive in [tar.into_inner().unwrap(), zip.finish().unwrap().into_inner()] {
        let scanned = sandbox.write("in", archive).run(format!("scan in {HELP} --strict")).exits(1);
        assert!(scanned.out.starts_with("1 token: 1 accepted; not read: 4"), "{}", scanned.out);
        let named = ["lost.log", "above.log", "itself.log", "namesake.log"];
        assert!(named.iter().all(|it| scanned.err.contains(it)), "{}", scanned.err);
    }
}

#[test]
fn a_later_piece_of_a_split_archive_is_not_taken_for_a_log_without_tokens() {
    let sandbox = Sandbox::new();
    let line = |jti: usize| hs256(claims("helpcenter", json!({"jti": jti.to_string()}))) + "\n";
    let archive = gzip((0..200).map(line).collect::<String>().as_bytes());
    // The first bytes are chosen, so that they cannot be some format's signature by chance.
    sandbox.write("piece", [b"ab", &archive[archive.len() / 2..]].concat());
    let scanned = sandbox.run("scan piece --strict").exits(1);
    assert!(scanned.out.starts_with("incomplete:") && scanned.err.contains("split archive"));
}

#[test]
fn a_failed_download_is_not_taken_for_a_log_without_tokens() {
    let sandbox = Sandbox::new();
    for (name, bytes, what) in [
        ("a.log.gz", &b""[..], "it is empty"),
        ("a.tgz", &[0; 5000], "zero bytes"),
        ("a.zip", b"<!DOCTYPE html>\n<title>Sign in</title>\n", "a web page"),
        ("a.log.gz", b"<?xml version=\"1.0\"?>\n<Error><Code>AccessDenied</Code>", "error message"),
        ("a.log.zst", br#"{"message":"Forbidden"}"#, "error message"),
        ("a.tar.gz", b"Try again later\n", "not an archive"),
        ("a.log", b"<Error><Code>AccessDenied</Code></Error>", "error message"),
        ("a.har", br#"{"error":"Couldn't authenticate you"}"#, "error message"),
        ("a.log", b"404: Not Found", "error message"),
        ("A.CSV", b"<html>Sign in", "a web page"),
        ("a.har", b"", "it is empty"),
        ("a.har", b"<html><style>p {}</style>", "a web page"),
        (
            "a.log",
            &[&b"2027-01-15T08:00:07Z INFO started\n"[..], &[0; 5000]].concat(),
            "zero bytes",
        ),
    ] {
        let scanned = sandbox.write(name, bytes).run(format!("scan {name}")).exits(2);
        assert!(scanned.err.contains(what), "{}", scanned.err);
    }
    for bytes in [
        gzip(b""),
        b"A browser has unpacked this log.\n".into(),
        b"<log><error>2027-01-15 08:00:07</error></log>".into(),
    ] {
        let scanned = sandbox.write("a.log.gz", bytes).run("scan a.log.gz --strict").ok();
        assert_eq!(scanned.out.trim(), "found no tokens");
    }
}

#[test]
#[cfg(unix)]
fn a_file_is_read_once_however_many_links_in_its_folder_lead_to_it() {
    let sandbox = Sandbox::new();
    sandbox.write("logs/pods/0.log", format!("{TIME} {}\n", token())).write("logs/links/empty", "");
    for (link, target) in [("pods/current", "0.log"), ("links/web.log", "../pods/0.log")] {
        std::os::unix::fs::symlink(target, sandbox.path("logs").join(link)).unwrap();
    }
    for folder in ["logs", "logs/pods", "logs/links"] {
        let said = sandbox.run(format!("scan {folder} {HELP} --strict")).ok().out;
        assert!(said.starts_with("1 token: 1 accepted\n"), "{folder}: {said}");
    }
}

#[test]
fn a_printed_object_in_a_urls_token_is_counted() {
    let sandbox = Sandbox::new();
    for value in ["io.jsonwebtoken.impl.DefaultJwtBuilder@1b6d3586", "function%20()%20%7B"] {
        let log = format!("{TIME} GET /sso?jwt={value} HTTP/1.1 403\n");
        let said = sandbox.write("log", log).run("scan log --strict").exits(1).out;
        assert!(said.contains("1 masked, shortened or damaged token"), "{said}");
    }
}

#[test]
fn an_empty_bearer_is_counted_however_its_header_is_printed() {
    let sandbox = Sandbox::new();
    for (line, count) in [
        ("map[Authorization:[Bearer ] Host:[x]]", 1),
        ("{Accept=*/*, Authorization=Bearer , Host=x}", 1),
        ("Map(Authorization -> List(Bearer ))", 1),
        ("Authorization:Bearer |Accept:*/*", 1),
        (r#">> "Authorization: Bearer [\r][\n]""#, 1),
        ("Authorization: Bearer #015#012Host: x", 1),
        ("Authorization: Bearer %!s(<nil>)", 1),
        ("the Authorization header must start with Bearer, and then a token", 0),
        ("map[Www-Authenticate:[Bearer ]]", 0),
    ] {
        let scanned = sandbox.write("log", format!("{TIME} {line}\n")).run("scan log --json").ok();
        assert_eq!(scanned.json_lines().pop().unwrap()["summary"]["placeholders"], count, "{line}");
    }
}

#[test]
fn a_bearer_token_that_is_no_jwt_is_counted() {
    let sandbox = Sandbox::new();
    let printed = |header: &str, claims: &str| [b64(header), b64(claims), b64([7; 32])].join(".");
    for (value, total) in [
        ("9f8a7b6c5d4e3f2a1b0c", Some("not_jwts")),
        ("YOUR_TOKEN", Some("not_jwts")),
        (&b64(r#"{"iv":"a","value":"b","mac":"c"}"#), Some("not_jwts")),
        ("sk_test_4eC39Hq", Some("not_jwts")),
        ("[101 121 74 104]", Some("not_jwts")),
        ("[B@133e16fd", Some("placeholders")),
        ("#<JWT::Token:0x000055>", Some("placeholders")),
        ("Instance of 'Future<String>'", Some("placeholders")),
        ("true", Some("placeholders")),
        ("function getToken() {", Some("placeholders")),
        ("<bound method Signer.token of", Some("placeholders")),
        (&printed("{alg=HS256, typ=JWT}", "{sub=u-7}"), Some("shortened")),
        (&printed("[object Object]", "[object Object]"), Some("shortened")),
        (&printed(r#""{\"alg\":\"HS256\"}""#, r#""{}""#), Some("shortened")),
        ("token, as the docs say", None),
        ("Token is missing", None),
        ("realm=\"api\"", None),
    ] {
        let log = format!("{TIME} Authorization: Bearer {value}\n");
        let lines = sandbox.write("log", log).run("scan log --json").ok().json_lines();
        for name in ["not_jwts", "placeholders", "shortened"] {
            assert_eq!(lines[0]["summary"][name], u8::from(total == Some(name)), "{value}: {name}");
        }
    }
    let log = format!("{TIME} {}\n{TIME} auth=\"Bearer 9f8a7b6c\"\n", token());
    let said = sandbox.write("log", log).run(format!("scan log {HELP} --strict")).ok().out;
    assert!(said.starts_with("1 token: 1 accepted; 1 request had a Bearer token that is no JWT"));
    assert!(said.contains("first at log:2") && !said.contains("9f8a7b6c"), "{said}");
}

#[test]
fn a_chat_does_not_date_the_token_that_was_pasted_into_it() {
    let (sandbox, token) = (Sandbox::new(), token());
    for (log, doubtful) in [
        (format!("[2027-01-15 09:00:00] dana2: here is the one that fails {token}"), 1),
        (format!("2027-01-15 09:00:00 <dana> we get a 401 with {token}"), 1),
        (json!({"type": "message", "text": token, "ts": "1800003600.000200"}).to_string(), 1),
        (format!("[2027-01-15 09:00:00] sso: this token is old, please sign in: {token}"), 0),
        (json!({"type": "request", "text": token, "ts": "1800003600.000200"}).to_string(), 0),
    ] {
        let scanned = sandbox.write("log", &log).run(format!("scan log {HELP} --json")).exits(1);
        assert_eq!(scanned.json_lines()[1]["summary"]["doubtful_times"], doubtful, "{log}");
    }
}

#[test]
fn a_rare_zone_is_not_taken_for_utc() {
    let sandbox = Sandbox::new();
    sandbox.write("log", format!("2027-01-15 11:00:07 EAT {}\n", token()));
    assert!(sandbox.run(format!("scan log {HELP}")).ok().out.contains("had no logged time"));
    let zoned = sandbox.run(format!("scan log {HELP} --zone Africa/Nairobi")).ok().out;
    assert!(zoned.starts_with("1 token: 1 accepted\n"), "{zoned}");
}

#[test]
fn a_byte_order_mark_that_was_signed_is_named() {
    let (sandbox, claims) = (Sandbox::new(), claims("helpcenter", json!({})).to_string());
    let header = r#"{"alg":"HS256"}"#;
    for (header, claims) in [
        (format!("\u{feff}{header}"), claims.clone()),
        (header.into(), format!("\u{feff}{claims}")),
    ] {
        let signed = unsigned(header, claims);
        sandbox.write("log", format!("{TIME} Bearer {signed}.{}\n", b64([7; 32])));
        for command in ["scan log", "lint @log"] {
            let said = sandbox.run(format!("{command} -p helpcenter")).exits(1).out;
            assert!(said.contains("starts with a byte-order mark"), "{said}");
        }
    }
}

#[test]
fn a_file_that_only_points_to_its_data_or_packs_it_is_named() {
    let sandbox = Sandbox::new();
    let pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n";
    sandbox.write("app.log", pointer).run("scan app.log").fails(2, "git lfs pull");
    sandbox.write("app.feather", b"ARROW1\0\0\xff\xff").run("scan app.feather").fails(2, "Arrow");
}

#[test]
fn a_url_that_goes_on_after_its_token_is_warned_of() {
    let (sandbox, token) = (Sandbox::new(), token());
    for (rest, status) in [("%22 403", 1), (".json 403", 1), (". It fails", 0), (", twice", 0)] {
        sandbox.write("log", format!("{TIME} GET /sso?jwt={token}{rest}\n"));
        sandbox.run(format!("scan log {HELP} --strict")).exits(status);
    }
}

#[test]
fn an_exports_time_is_in_doubt_for_sessions_that_are_keyed_by_id() {
    let session =
        |id: u8| json!({"jwt": hs256(claims("helpcenter", json!({"jti": id.to_string()})))});
    let export = json!({"timestamp": TIME, "sessions": {"u1": session(1), "u2": session(2)}});
    let said = Sandbox::new().write("log", export.to_string()).run("scan log").ok().out;
    assert!(said.contains("2 may have been checked at the wrong time"), "{said}");
}

#[test]
fn an_empty_input_is_called_empty() {
    let sandbox = Sandbox::new();
    assert!(sandbox.run("scan").stdin("").ok().err.contains("the input is empty"));
    assert_eq!(sandbox.write("log", "started\n").run("scan log").ok().err, "");
}

#[test]
fn a_lone_token_or_rtf_is_not_blamed_for_an_editors_damage() {
    let sandbox = Sandbox::new();
    let tokens = || (0..).map(|id| hs256(claims("helpcenter", json!({"jti": format!("{id}")}))));
    let signature = |token: &str| token.rsplit('.').next().unwrap().to_owned();
    let dashed = tokens().find(|token| signature(token).contains("--")).unwrap();
    sandbox.write("in", format!("{{\\rtf1 {}\\par}}", dashed.replace("--", "\\emdash ")));
    sandbox.run(format!("lint @in {HELP} --at {NOW}")).ok();
    let emphasised = tokens().find(|token| signature(token).matches('_').count() == 2).unwrap();
    let cut = emphasised.replace(&signature(&emphasised), &signature(&emphasised).replace('_', ""));
    let said =
        sandbox.write("in", cut).run(format!("lint @in -p helpcenter --at {NOW}")).exits(1).out;
    assert!(said.starts_with("rejected as it was copied") && said.contains("cause: unknown"));
}

#[test]
fn the_last_piece_of_a_split_zip_does_not_pass_for_a_log() {
    let piece = format!("{TIME} {}\nPK\x05\x06\x01\0\x01\0{}", token(), "\0".repeat(14));
    let done = Sandbox::new().write("a.zip", piece).run("scan a.zip").exits(2);
    assert!(done.out.starts_with("1 token") && done.err.contains("split zip"), "{}", done.out);
}

/// Returns how many of a log's tokens were judged at a doubtful time.
fn doubtful_times(log: &str) -> Value {
    let done = Sandbox::new().write("in", log).run("scan in --json").finish();
    done.json_lines().pop().unwrap()["summary"]["doubtful_times"].take()
}

#[test]
fn a_name_after_the_time_marks_a_chat_and_a_label_does_not() {
    for (line, count) in [
        ("[2027-01-15 08:00:07] Ann: @", 1),
        ("[15/01/2027, 08:00:07] Åsa Lee: this one fails @", 1),
        ("15/01/2027, 08:00:07 - Ann: @", 1),
        ("[2027-01-15 08:00:07] <ann> @", 1),
        ("[2027-01-15 08:00:07] Invalid Token: @", 0),
        ("[2027-01-15 08:00:07] INFO: @", 0),
        ("[2027-01-15 08:00:07] Gateway: jwt=@", 0),
        ("[2027-01-15 08:00:07] <info> @", 0),
    ] {
        assert_eq!(doubtful_times(&line.replace('@', &token())), count, "{line}");
    }
}

#[test]
fn a_repeat_that_syslog_dropped_may_have_come_too_late() {
    for (time, count) in [("08:00:30", 0), ("09:00:00", 1)] {
        let log = format!(
            "Jan 15 08:00:07 web app[7]: jwt={}\nJan 15 {time} web last message repeated 4 times\n",
            token()
        );
        assert_eq!(doubtful_times(&log), count, "{log}");
    }
}

#[test]
fn an_export_does_not_date_a_yaml_map_or_a_list_of_wrapped_tokens() {
    let [one, two] = ["one", "two"].map(|jti| hs256(claims("helpcenter", json!({"jti": jti}))));
    let time = "2027-01-15T08:00:07Z";
    let yaml = format!("time: {time}\nsessions:\n  a1:\n    jwt: {one}\n  b2:\n    jwt: {two}\n");
    assert_eq!(doubtful_times(&yaml), 2);
    let wrapped = [one, two].map(|token| format!("{}\n{}", &token[..60], &token[60..]));
    let export = format!("{:#}", json!({"time": time, "tokens": wrapped}));
    let said = Sandbox::new().write("in", export).run("scan in").ok().out;
    assert!(said.contains("2 had no logged time"), "{said}");
}

#[test]
fn the_platform_is_not_said_to_reject_a_copy_whose_end_the_text_changed() {
    let (sandbox, token) = (Sandbox::new(), token());
    let cut = &token[..token.len() - 10];
    let headline = |text: &str, key: &str| {
        let said = sandbox.write("in", text).run(format!("lint @in -p helpcenter --at iat {key}"));
        said.exits(1).out.lines().next().unwrap().to_owned()
    };
    for key in ["", "--secret-env S"] {
        for mark in ["…", "...", " [...]", " (truncated)", "&hellip;", ">\n", "$\n"] {
            assert!(
                headline(&format!("Bearer {cut}{mark}"), key).contains("as it was copied"),
                "{mark}"
            );
        }
        for sent in
            [format!("Authorization: Bearer {cut} x"), format!("<https://a.example/?jwt={cut}>\n")]
        {
            assert!(headline(&sent, key).starts_with("rejected by HelpCenter.io"), "{sent}");
        }
        for prose in [
            format!("It is {token}Thanks"),
            format!("See {token}-- why?"),
            format!("It is {cut} here"),
            format!("curl -H 'Authorization: Bearer {cut}\n"),
        ] {
            assert!(headline(&prose, key).contains("as it was copied"), "{prose}");
        }
        assert!(headline(&format!("Bearer {token}undefined"), key).starts_with("rejected by Help"));
    }
}

#[test]
fn lints_first_line_tells_of_what_it_did_not_judge() {
    let (sandbox, token) = (Sandbox::new(), token());
    let line = format!("2027-01-15T08:00:07Z jwt={token}");
    for (ticket, ending) in [
        (format!("{line}\n-----BEGIN PGP MESSAGE-----\n"), "part of the input was not checked"),
        (format!("{line}\n\npanic: refused {token}\n"), "checked at the wrong time"),
        (format!("{line}\nIt was rejected at 2027-01-15T09:00:00Z\n"), "checked at the wrong time"),
        (
            format!("{line}\n2027-01-15T08:00:09Z 403\n2027-01-15T09:00:00Z 200\n"),
            "rules of HelpCenter.io",
        ),
        (
            format!("{line}\n\nHTTP/1.1 403\nDate: Fri, 15 Jan 2027 09:00:00 GMT\n"),
            "checked at the wrong time",
        ),
        (
            format!("{line}\nThe user couldn't log in at\n2027-01-15T09:00:00Z today\n"),
            "checked at the wrong time",
        ),
        (format!("Our token is {token}\n\n{line}\n"), "rules of HelpCenter.io"),
    ] {
        sandbox.write("in", &ticket);
        let said = sandbox.run("lint @in -p helpcenter --secret-env S --at record").ok().out;
        assert!(said.lines().next().unwrap().ends_with(ending), "{ticket}\n{said}");
    }
}

#[test]
fn lint_tells_of_a_second_attempt_that_has_no_whole_token() {
    let (sandbox, good) = (Sandbox::new(), token());
    for (failing, status) in [
        (b64(r#"{"iat":1800000000,"sub":"7"}"#), 1),
        ("curl -H 'Authorization: Bearer hc_live_9fK2x7'".into(), 1),
        ("curl -H 'Authorization: Bearer $TOKEN'".into(), 1),
        ("curl --header 'authorization: Bearer $TOKEN'".into(), 1),
        ("IDX10503: token: '[PII is hidden. For more details, see the docs]'".into(), 1),
        ("GET /sso?jwt=%5BB%406d06d69c 403".into(), 1),
        ("csrf token: [FILTERED]".into(), 0),
        (b64(r#"{"_rails":{"message":"BAhpBw==","exp":null}}"#), 0),
        (good.split('.').nth(1).unwrap().into(), 0),
        (b64(r#"{"page":2,"sort":"name"}"#), 0),
    ] {
        sandbox.write("in", format!("We issue {good}\nand then this fails:\n{failing}\n"));
        sandbox.run("lint @in --at iat --strict").exits(status);
    }
}

#[test]
fn a_token_judged_at_its_iat_is_not_said_to_have_been_in_time() {
    let said = Sandbox::new().run(format!("lint {} --at iat", token())).ok().out;
    assert!(said.contains("whether it had expired when it was used"), "{said}");
}

#[test]
fn a_token_that_is_broken_in_prose_is_rejected_only_as_a_copy() {
    let (sandbox, token) = (Sandbox::new(), token());
    let signed = token.rsplit_once('.').unwrap().0;
    for copy in [signed, &format!("{signed}."), &token[1..], &token[..70]] {
        let said = sandbox
            .write("in", format!("Ours is\n{copy}\n"))
            .run("lint @in -p helpcenter --at iat")
            .exits(1)
            .out;
        assert!(said.starts_with("rejected as it was copied"), "{copy}: {said}");
        let said = sandbox
            .write("in", format!("Authorization: Bearer {copy}\n"))
            .run("lint @in -p helpcenter --at iat")
            .exits(1)
            .out;
        assert!(
            said.starts_with("rejected by HelpCenter.io") || *copy == token[1..],
            "{copy}: {said}"
        );
    }
}

#[test]
fn a_time_in_the_message_does_not_overrule_the_prefix_in_silence() {
    let (sandbox, token) = (Sandbox::new(), token());
    for (prefix, zone, is_doubted) in [
        ("2027-01-15 09:00:07", "", true),
        ("2027-01-15 09:00:07", "--zone UTC", true),
        ("2027-01-15 09:00:07", "--zone CET", false),
        ("2027-01-15 08:00:07", "", false),
        ("Jan 15 09:00:07 web app[7]:", "", false),
        ("Jan 15 09:00:07 web app[7]:", "--zone UTC", true),
    ] {
        for message in ["started 2027-01-15T08:00:07Z", "timestamp=1800000007"] {
            sandbox.write("in", format!("{prefix} WARN {message} jwt={token}\n"));
            let said = sandbox.run(format!("scan in {zone}")).ok().out;
            assert_eq!(
                said.contains("wrong time"),
                is_doubted,
                "{prefix} {message} {zone}: {said}"
            );
        }
    }
}

#[test]
fn a_masked_payload_is_not_blamed_on_the_signer() {
    let (sandbox, token) = (Sandbox::new(), token());
    for mask in ["***", "<payload>", "[PAYLOAD REDACTED]"] {
        let copy = token.replace(token.split('.').nth(1).unwrap(), mask);
        sandbox.write("in", format!("curl -H 'Authorization: Bearer {copy}'"));
        let said = sandbox.run("lint @in -p helpcenter --secret-env S").exits(1).out;
        assert!(
            said.starts_with("rejected as it was copied") || said.starts_with("no token"),
            "{mask}: {said}"
        );
    }
}

#[test]
fn a_greeting_or_a_lost_pair_of_hyphens_is_not_blamed_on_the_key() {
    let sandbox = Sandbox::new();
    let lint = |text: String| {
        sandbox.write("in", text).run("lint @in -p helpcenter --secret-env S --at iat").finish().out
    };
    let token = crate::accounting::token_where(|signature| {
        signature.matches('-').count() == 2 && !signature.contains("--")
    });
    for text in [
        format!("Token:\n{}\nThanks\nJo", &token[..token.len() - 6]),
        format!("Token:\n{}\n{}\n\nThanks,\nJo", &token[..90], &token[90..token.len() - 6]),
        format!("It is {token}{token} today"),
    ] {
        let said = lint(text);
        assert!(said.starts_with("rejected as it was copied"), "{said}");
    }
    let (start, signature) = token.split_at(token.len() - 42);
    let said = lint(format!("Token: {start}{}", signature.replacen('-', "", 2)));
    assert!(said.starts_with("accepted") && said.contains("repaired"), "{said}");
}

#[test]
fn a_masked_or_unset_header_is_counted_however_its_json_is_indented() {
    for (value, member) in [
        ("[REDACTED]", "shortened"),
        ("[JWT removed by policy]", "shortened"),
        ("Bearer [290 bytes were stripped]", "shortened"),
        ("undefined", "placeholders"),
    ] {
        for header in [
            json!({"name": "Authorization", "value": value}),
            json!({"key": "jwt", "value": {"stringValue": value}}),
            json!(["x-auth-token", value]),
        ] {
            let export = json!({"headers": [header]});
            for text in [format!("{export}"), format!("{export:#}")] {
                let done =
                    Sandbox::new().write("in", &text).run("scan in --json --strict").exits(1);
                assert_eq!(done.json_lines().pop().unwrap()["summary"][member], 1, "{text}");
            }
        }
    }
}

#[test]
fn a_time_is_doubted_if_its_record_goes_on_or_logs_a_closed_websocket() {
    for (log, count) in [
        ("2027-01-15T08:00:07Z jwt=@\n    retried at 2027-01-15T09:00:00Z\n", 1),
        ("2027-01-15T08:00:07Z jwt=@\n    retried at 2027-01-15T08:00:09Z\n", 0),
        ("::1 - - [15/Jan/2027:09:00:00 +0000] \"GET /ws?jwt=@ HTTP/1.1\" 101 9\n", 1),
        ("::1 - - [15/Jan/2027:09:00:00 +0000] \"GET /ws?jwt=@ HTTP/1.1\" 200 101\n", 0),
    ] {
        assert_eq!(doubtful_times(&log.replace('@', &token())), count, "{log}");
    }
    let event = json!({"time": "2027-01-15T09:00:00Z", "page_url": format!("https://a.example/?jwt={}", token())});
    let said = Sandbox::new().write("in", format!("{event}\n")).run("scan in").ok().out;
    assert!(said.contains("1 had no logged time"), "{said}");
}

#[test]
fn odd_white_space_in_a_curl_header_is_warned_of() {
    for header in [r"$'Authorization: Bearer @\n'", "'Authorization: Bearer\u{a0}@'"] {
        let command = format!("curl -H {} https://a.example", header.replace('@', &token()));
        let said =
            Sandbox::new().write("in", command).run("lint @in --at iat --strict").exits(1).out;
        assert!(said.contains("warning[token-wrapped]"), "{said}");
    }
}

#[test]
fn a_signature_that_ends_in_a_few_xs_is_masked() {
    let token = token();
    let masked = format!("Bearer {}XXXX", &token[..token.len() - 4]);
    let sandbox = Sandbox::new();
    let said = sandbox
        .write("in", masked)
        .run("lint @in -p helpcenter --secret-env S --at iat")
        .exits(1)
        .out;
    assert!(said.starts_with("rejected as it was copied") && said.contains("masked"), "{said}");
}

#[test]
fn a_line_does_not_take_the_time_of_another_source() {
    let sandbox = Sandbox::new();
    for (first, same, other) in [
        ("web-1  | ", "web-1  | ", "api-1  | "),
        ("[pod/web-1/app] ", "[pod/web-1/app] ", "[pod/web-2/app] "),
        ("web-7d9f-x2k4q app ", "web-7d9f-x2k4q app ", "web-7d9f-m8n7p app "),
        ("web-1 app ", "web-1 app ", "web-1 proxy "),
        ("a.log:", "a.log:", "b.log:"),
        ("a.log:7:", "a.log:8:", "a.log:90:"),
        ("7:", "8:", "90:"),
    ] {
        for (second, is_untimed) in [(same, false), (other, true)] {
            let log =
                format!("{first}2027-01-15T08:00:07Z INFO start:\n{second}    jwt={}\n", token());
            let said = sandbox.write("in", log).run("scan in").ok().out;
            assert_eq!(said.contains("had no logged time"), is_untimed, "{second}: {said}");
        }
    }
}

#[test]
fn a_line_does_not_take_a_time_across_lines_that_grep_dropped() {
    let header = format!("  authorization: Bearer {}\n", token());
    for gap in ["--\n", "--\n  accept: */*\n", &header] {
        let log = format!("2027-01-15T08:00:07Z INFO headers:\n{gap}{header}");
        let said = Sandbox::new().write("in", log).run("scan in").ok().out;
        assert!(said.contains("1 had no logged time"), "{gap}: {said}");
    }
}

#[test]
fn a_token_that_lost_its_middle_is_not_blamed_on_the_signer() {
    let (sandbox, token) = (Sandbox::new(), token());
    for gap in ["…", "...", " [...] ", " ... ", " | other text\n"] {
        for start_of_end in (token.len() - 120..token.len() - 20).step_by(7) {
            let copy = format!("{}{gap}{}", &token[..81], &token[start_of_end..]);
            let lead = if gap.ends_with('\n') { "It was" } else { "Authorization: Bearer" };
            sandbox.write("in", format!("{lead} {copy}\n"));
            for key in ["", "--secret-env S"] {
                let said =
                    sandbox.run(format!("lint @in -p helpcenter --at {NOW} {key}")).finish().out;
                assert!(!said.starts_with("rejected by"), "{copy}: {said}");
            }
        }
    }
}

#[test]
fn a_mark_inside_the_payload_shows_that_the_copy_was_changed() {
    let (sandbox, token) = (Sandbox::new(), token());
    for mark in ["[snip]", "<snip>", "[REDACTED]", "*****", "..", "REDACTED"] {
        let copy = format!("{}{mark}{}", &token[..70], &token[token.len() - 50..]);
        sandbox.write("in", format!("curl -H 'Authorization: Bearer {copy}' https://a.example\n"));
        let said = sandbox.run("lint @in -p helpcenter --secret-env S --at iat").exits(1).out;
        assert!(said.starts_with("rejected as it was copied"), "{mark}: {said}");
    }
}

#[test]
fn a_url_that_was_put_in_one_case_is_named_as_such() {
    let url = format!("https://app.example.com/help#jwt={}", token());
    for changed in [url.to_lowercase(), url.to_uppercase()] {
        let said = Sandbox::new().write("in", changed).run("lint @in -p helpcenter").exits(1).out;
        assert!(said.contains("letters put in one case") && !said.contains("segments"), "{said}");
    }
}

#[test]
fn a_signature_that_a_person_says_they_removed_is_not_the_signers_fault() {
    let (sandbox, token) = (Sandbox::new(), token());
    for unsigned in [&token[..token.len() - 43], &token[..token.len() - 44]] {
        for (note, headline) in [
            ("(I removed the signature)", "rejected as it was copied"),
            ("That is without the signature.", "rejected as it was copied"),
            ("I deleted the last part", "rejected as it was copied"),
            ("It says: invalid signature", "rejected by HelpCenter.io"),
        ] {
            sandbox.write("in", format!("Authorization: Bearer {unsigned}\n{note}\n"));
            let said = sandbox.run("lint @in -p helpcenter --secret-env S --at iat").exits(1).out;
            assert!(said.starts_with(headline), "{note}: {said}");
        }
    }
}

#[test]
fn a_header_that_the_edge_of_a_pane_cut_is_only_a_poor_copy() {
    let screen = format!("Authorization: Bearer {}│top - 08:00:07 up 3 days\n", &token()[..58]);
    let said = Sandbox::new().write("in", screen).run("lint @in -p helpcenter").exits(1).out;
    assert!(said.starts_with("rejected as it was copied"), "{said}");
}

#[test]
fn a_word_that_is_typed_over_a_signature_masks_it() {
    let mut token = token();
    token.replace_range(token.len() - 20..token.len() - 12, "REDACTED");
    let run = Sandbox::new()
        .write("in", token)
        .run("lint @in -p helpcenter --secret-env S --at iat")
        .exits(1);
    assert!(run.out.starts_with("rejected as it was copied"), "{}", run.out);
}

#[test]
fn a_token_in_three_labelled_parts_is_not_called_shortened() {
    let parts = token().replacen('.', "\nPayload: ", 1).replacen('.', "\nSignature: ", 1);
    let run = Sandbox::new().write("in", format!("Header: {parts}\n")).run("lint @in").exits(1);
    assert!(run.out.contains("not joined by one dot"), "{}", run.out);
}
