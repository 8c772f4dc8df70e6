//! What an input declares and does not hold is named as not read.

use crate::accounting::token;
use crate::support::*;

fn har(entries: &[Value]) -> String {
    json!({"log": {"entries": entries}}).to_string()
}

fn response(content: Value) -> Value {
    json!({"response": {"status": 200, "content": content, "bodySize": 9000}})
}

#[test]
fn a_har_body_that_was_left_out_or_cut_is_named() {
    let sandbox = Sandbox::new();
    let whole = response(json!({"size": 2, "text": "{}"}));
    for entry in [
        response(json!({"size": 412, "mimeType": "application/json"})),
        response(json!({"size": 412, "mimeType": "text/html", "text": ""})),
        response(json!({"size": 412, "text": null})),
        response(json!({"size": -1})),
        response(json!({"size": 412, "text": "\"".repeat(300)})),
        response(json!({"size": 380, "text": b64("a".repeat(300)), "encoding": "base64"})),
        json!({"response": {"headers": [{"name": "Content-Length", "value": "312"}]}}),
        json!({"response": {"status": 304, "content": {"size": 412}}}),
        json!({"request": {"bodySize": 412}}),
        json!({"request": {"bodySize": 412, "postData": {"params": [], "text": "jwt"}}}),
    ] {
        sandbox.write("in", har(&[whole.clone(), entry.clone(), entry.clone()]));
        let done = sandbox.run("scan in --strict").exits(1);
        assert!(done.out.contains("not read: 1"), "{entry}");
        assert!(done.err.contains("or cut in entry 2 and 1 later one"), "{}", done.err);
    }
}

#[test]
fn a_whole_har_body_or_a_missing_asset_is_not_named() {
    let text = "\\\"é\n".repeat(100);
    let entries = [
        response(json!({"size": text.len(), "text": text})),
        response(json!({"size": 300, "text": b64("a".repeat(300)), "encoding": "base64"})),
        json!({"response": {"status": 204, "content": {"size": -1}}}),
        response(json!({"size": 9000, "mimeType": "image/png"})),
        response(json!({"size": 9000, "mimeType": "application/javascript"})),
        json!({"request": {"method": "HEAD"}, "response": {"content": {"size": 90}}}),
        json!({"response": {"status": 302, "content": {"size": 90}}}),
        json!({"request": {"bodySize": 9, "postData": {"params": [{"name": "a", "value": "b"}]}}}),
    ];
    let done = Sandbox::new().write("in", har(&entries)).run("scan in --strict").ok();
    assert!(done.out.starts_with("found no tokens"));
}

#[test]
fn a_detached_attachment_is_named() {
    let sandbox = Sandbox::new();
    let attached = "Content-Disposition: attachment; filename=app.log";
    for part in [
        format!("{attached}\nX-Mozilla-Altered: AttachmentDetached\n\nYou deleted an attachment."),
        format!("{attached}\nContent-Transfer-Encoding: base64\n\n"),
        "Content-Type: text/plain\nX-Apple-Content-Length: 9000\n\n".into(),
        "Content-Type: message/external-body; access-type=x-mutt-deleted\n\nA: b\n".into(),
    ] {
        let mail = format!(
            "MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\n{}\n--b\n{part}\n--b--\n",
            token()
        );
        let done = sandbox.write("in", mail).run("scan in").ok();
        assert!(done.out.starts_with("1 token") && done.out.contains("not read: 1"), "{part}");
        assert!(done.err.contains("detached"), "{}", done.err);
    }
}

#[test]
fn a_file_that_stands_in_for_another_is_searched_and_named() {
    let sandbox = Sandbox::new();
    for name in [".app.log.icloud", "notes.gdoc", "app.log.lnk", "app.log.crdownload"] {
        let done = sandbox.write(name, token()).run(format!("scan {name}")).exits(2);
        assert!(done.out.starts_with("1 token") && done.out.contains("not read: 1"), "{name}");
    }
}

#[test]
fn a_refused_request_whose_headers_may_be_stripped_is_named() {
    let sandbox = Sandbox::new();
    let issued = response(json!({"text": token()}));
    let refused = |url: &str, header: &str| {
        let request = json!({"url": url, "headers": [{"name": header, "value": "a"}]});
        json!({"request": request, "response": {"status": 403}})
    };
    let asks = json!({"name": "Access-Control-Request-Headers", "value": "accept, authorization"});
    for sign in [refused("/api", "Accept"), json!({"request": {"headers": [asks]}})] {
        sandbox.write("in", har(&[issued.clone(), sign]));
        for command in ["scan in", "lint @in --at iat"] {
            let done = sandbox.run(format!("{command} --strict")).exits(1);
            assert!(done.err.contains("a refusal or a preflight in entry 2"), "{}", done.err);
        }
    }
    for whole in [refused("/api", "Cookie"), refused(&format!("/?jwt={}", token()), "Accept")] {
        let done = sandbox.write("in", har(&[issued.clone(), whole])).run("scan in").ok();
        assert!(!done.out.contains("not read"), "{}", done.err);
    }
}

#[test]
fn a_zip_archive_that_is_wholly_encrypted_fails_as_a_named_file() {
    const FLAGS_IN_INDEX: usize = 8;
    let mut archive = crate::logs::zip(&[("d/", b""), ("d/a.log", b"a"), ("d/b.log", b"b")]);
    let entries: Vec<_> = memchr::memmem::find_iter(&archive, b"PK\x01\x02").collect();
    for (entry, status) in entries.into_iter().skip(1).zip([0, 2]) {
        archive[entry + FLAGS_IN_INDEX] |= 1;
        let done = Sandbox::new().write("in", &archive).run("scan in").exits(status);
        assert!(done.err.contains("it is encrypted"), "{}", done.err);
    }
}

#[test]
fn a_ticket_that_only_refers_to_its_attachment_says_so() {
    let (sandbox, token) = (Sandbox::new(), token());
    let attachments = json!([{"file_name": "a.har", "content_url": "https://desk.example/1"}]);
    for ticket in [
        json!({"body": token, "attachments": attachments}).to_string(),
        format!("This works: {token}\nThis fails:\n[cid:image001.png@01D]\n"),
        format!("This works: {token}\n[^failing.har]\n"),
        json!({"body": token, "hasAttachments": true}).to_string(),
        format!("This works: {token}\nThe failing one is attached.\n"),
        format!("This works: {token}\nFails: ![Screenshot](https://a.example/1.png)\n"),
        format!("This works: {token}\nThis fails: https://we.tl/t-a1\n"),
        format!(
            "MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\n{token} See attached\n--b\nContent-Disposition: attachment; filename=a.vcf\n\nBEGIN:VCARD\n--b--\n"
        ),
        format!("{token}\nAttaching the HAR file.\n"),
        format!("{token}\nA non-text attachment was scrubbed\n"),
        format!("Subject: 403\nAttachments: failing.har\n\nThis works: {token}\n"),
    ] {
        let done = sandbox.write("in", ticket).run("lint @in --at iat --strict").exits(1);
        assert!(done.err.contains("refers to an attachment"), "{}", done.err);
    }
}

#[test]
fn a_tools_note_that_it_left_text_out_is_named() {
    for note in [
        "grep: b.log: binary file matches",
        "app[7]: [412B blob data]",
        "[Message clipped]",
        "app[7]: GET /sso?a=>\nlines 1-3/900 (END)",
        "app[7]: [1.2K blob data]",
        "Error L10 (output buffer overflow): 500 messages dropped",
        "This file cannot be downloaded.",
        "b.log:12:[Omitted long matching line]",
        "imuxsock lost 412 messages from pid 22 due to rate-limiting",
        "{ req: { headers: [Object] } }",
        "403 {url: '/a', headers: {…}}",
        "{\"headers\":\"Over 9 levels deep, aborting normalization\"}",
        "This one fails: ▇▇▇▇▇▇▇▇",
        "cookie=a... (1234 more bytes)",
        "cookie=a <snip>",
        "a\n[... snip ...]\nb",
        "[ 1, ... 9 more items ]",
    ] {
        let done = Sandbox::new().write("in", note).run("scan in --strict").exits(1);
        assert!(done.err.contains("text was left out"), "{}", done.err);
    }
}

#[test]
fn a_mark_of_truncation_is_named_anywhere_in_a_log() {
    let (sandbox, quiet) = (Sandbox::new(), "2027-01-15T08:00:07Z INFO ok\n".repeat(5000));
    for mark in [
        "POST /sso body={\"user\":\"a...[truncated]\n",
        "headers: accept=*/* (truncated)\n",
        "GET /a?b=c <truncated 412 bytes>\n",
        "{\"msg\":\"sent [...TRUNCATED]\"}\n",
        &format!("{}\n[truncated]\n", token()),
        "cookie=a [message truncated]\n",
        "cookie=a...TRUNCATED...\n",
    ] {
        for log in [mark.into(), quiet.clone() + mark, json!([quiet, mark]).to_string()] {
            let done = sandbox.write("in", log).run("scan in --strict").exits(1);
            assert!(done.err.contains("text was left out"), "{mark}: {}", done.err);
        }
    }
}

#[test]
fn the_error_of_a_command_that_collects_logs_is_named() {
    for error in [
        "gzip: stdin: unexpected end of file",
        "Error from server (NotFound): pods \"web-1\" not found",
        "Error response from daemon: No such container: web",
        "ssh: connect to host a.example port 22: Connection refused",
    ] {
        let done = Sandbox::new().write("in", error).run("scan in --strict").exits(1);
        assert!(done.err.contains("an error from a command"), "{}", done.err);
    }
}

#[test]
fn a_mark_that_ends_a_token_is_not_named_as_well() {
    for mark in ["...[truncated]", " ... (truncated)", "… <truncated 90 bytes>"] {
        let line = format!("jwt={}{mark}\n", &token()[..80]);
        let done = Sandbox::new().write("in", line).run("scan in").exits(1);
        assert!(done.out.starts_with("1 token") && !done.out.contains("not read"), "{mark}");
    }
}

#[test]
fn an_attachment_that_is_there_or_is_denied_is_not_missed() {
    for text in [
        r#"{"attachments": [], "hasAttachments": false, "attachment_count": 0}"#,
        "This email and any attachments are confidential. If the attached files are not for you, delete them.\n",
        "2027-01-15 08:00:07 INFO the attachment was saved; SELECT * FROM attachments\n",
        "The secret needs 3 more characters\n",
        "INFO truncated the sessions table; {\"truncated\": false}\n",
        "GET /api/attachments/7 200\nContent-Disposition: attachment; filename=a.csv\n",
        "MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\nSee the attachment\n\
         --b\nContent-Disposition: attachment; filename=a.log\n\nstarted\n--b--\n",
    ] {
        let done = Sandbox::new().write("in", text).run("scan in --strict").ok();
        assert_eq!(done.out, "found no tokens\n", "{text}");
    }
}

#[test]
fn an_empty_parameter_is_counted_in_the_first_line() {
    for line in ["GET /sso?jwt= HTTP/1.1\n", "GET /sso?jwt= 403 2 ms\n", "GET /sso?jwt= 403"] {
        let said = Sandbox::new().write("in", line).run("scan in --strict").exits(1).out;
        assert!(said.starts_with("found no tokens; 1 request had no token\n"), "{said}");
    }
}

#[test]
fn what_both_forms_of_a_mail_lack_is_named_once() {
    let mail = "MIME-Version: 1.0\nContent-Type: multipart/alternative; boundary=b\n\n--b\n\nSee attached\n\
        --b\nContent-Type: text/html\n\n<p>See attached</p>\n--b--\n";
    let done = Sandbox::new().write("in", mail).run("scan in --strict").exits(1);
    assert!(done.out.contains("not read: 1 file or part"), "{}", done.out);
}

#[test]
fn a_log_that_starts_inside_a_token_is_not_clean() {
    let (sandbox, token) = (Sandbox::new(), token());
    for lost in [1, 20, 37, 38, 39, 40, 41, 100, token.len() - 60] {
        sandbox.write("in", format!("{} 403\n2027-01-15T08:00:07Z INFO ok\n", &token[lost..]));
        let said = sandbox.run("scan in --strict").exits(1).out;
        assert!(said.starts_with("incomplete"), "{lost}: {said}");
    }
}

#[test]
fn a_download_that_left_only_zeros_or_a_refusal_is_not_read() {
    let sandbox = Sandbox::new();
    sandbox.write("a.log", [0; 8192]).run("scan a.log").fails(2, "ends in zero bytes");
    let refusal = "<?xml version=\"1.0\"?><Error><Code>AccessDenied</Code></Error>";
    sandbox.write("logs.txt", refusal).run("scan logs.txt").fails(2, "a server's error");
    let emptied = "\0".repeat(8192) + "started\n";
    assert_eq!(sandbox.write("a.log", emptied).run("scan a.log").ok().out, "found no tokens\n");
}

#[test]
fn a_web_shortcut_is_not_read_unless_it_holds_the_token() {
    let (sandbox, link) = (Sandbox::new(), "[InternetShortcut]\nURL=https://a.example/1");
    sandbox.write("logs.url", link).run("scan logs.url").fails(2, "only a link");
    sandbox.write("sso.url", format!("{link}?jwt={}\n", token()));
    assert!(sandbox.run("scan sso.url").ok().out.starts_with("1 token"));
}

#[test]
fn a_log_that_is_only_a_servers_status_is_not_read() {
    let sandbox = Sandbox::new();
    for reply in ["Forbidden", "Not Found\n", "Found. Redirecting to /login", "error code: 1020"] {
        sandbox.write("a.log", reply).run("scan a.log").fails(2, "a server's error");
    }
    assert_eq!(
        sandbox.write("a.log", "Forbidden\nstarted\n").run("scan a.log").ok().out,
        "found no tokens\n"
    );
}
