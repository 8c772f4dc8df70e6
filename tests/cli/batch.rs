//! Minting from tables as spreadsheets save them.

use crate::support::*;

const TABLE: &str =
    "email,name,external_id\na@example.com,\"Zoë \"\"Z\"\"\nMüller\",007\nb@example.com,Bo,\n";

fn batch(sandbox: &Sandbox, table: impl AsRef<[u8]>, flags: &str) -> Run {
    sandbox
        .run(format!("mint -p helpcenter --iss app --secret-env S --at {NOW} --batch - {flags}"))
        .stdin(table)
}

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into()
}

#[test]
fn every_way_of_saving_a_table_gives_the_same_claims() {
    let sandbox = Sandbox::new();
    let rows = json!([{"email": "a@example.com", "name": "Zoë \"Z\"\nMüller", "external_id": "007"}, {"email": "b@example.com", "name": "Bo"}]);
    let forms: [Vec<u8>; 14] = [
        TABLE.into(),
        TABLE.trim_end().into(),
        format!("\u{feff}{}", TABLE.replace('\n', "\r\n")).into(),
        TABLE.replace('\n', "\r").into(),
        windows_1252(&TABLE.replace(',', ";")),
        utf16(&TABLE.replace(',', "\t")),
        format!("sep=;\n{}", TABLE.replace(',', ";")).into(),
        format!("Users, as of March,\n\n,,\n{TABLE},,\n \n").into(),
        TABLE.replace("email,name,external_id", " EMAIL , Name,External ID,").into(),
        TABLE.replace("007", "\"=\"\"007\"\"\"").replace(",Bo", ", Bo ").into(),
        format!("{}\r\n\r\n{}", rows[0], rows[1]).into(),
        format!("{:#}\n{:#}\n", rows[0], rows[1]).into(),
        rows.to_string().into(),
        utf16(&format!("{rows:#}")),
    ];
    let wanted: Vec<Value> = rows
        .as_array()
        .unwrap()
        .iter()
        .map(|row| with(row.clone(), json!({"iss": "app", "iat": NOW, "exp": NOW + 300})))
        .collect();
    for (index, form) in forms.iter().enumerate() {
        let minted: Vec<Value> = batch(&sandbox, form, "")
            .ok()
            .out
            .lines()
            .map(|token| with(claims_of(token), json!({"jti": DROP})))
            .collect();
        assert_eq!(minted, wanted, "form {index}");
    }
}

#[test]
fn tokens_keep_their_order_and_each_has_its_own_jti() {
    let (sandbox, subjects) =
        (Sandbox::new(), (0..5000).map(|number| format!("{number:05}")).collect::<Vec<_>>());
    let out = sandbox
        .run("mint --secret-env S --batch -")
        .stdin(format!("sub\n{}", subjects.join("\n")))
        .ok()
        .out;
    assert!(
        out.lines()
            .map(|token| claims_of(token)["sub"].clone())
            .eq(subjects.iter().map(|subject| json!(subject)))
    );
    assert_eq!(
        out.lines()
            .map(|token| claims_of(token)["jti"].to_string())
            .collect::<std::collections::HashSet<_>>()
            .len(),
        5000
    );
    assert!(
        out.lines().filter_map(|token| token.rsplit_once('.')).all(|(message, signature)| unb64(
            signature
        ) == mac(
            message, &*SECRET
        ))
    );
    batch(&sandbox, TABLE, "--jti j").fails(2, "jti");
}

#[test]
fn flags_fill_only_what_a_row_lacks() {
    assert!(
        batch(&Sandbox::new(), format!("{TABLE}Total: 2\n"), "--name U")
            .ok()
            .err
            .contains("line 5: the row has fewer cells")
    );
    let minted = batch(&Sandbox::new(), TABLE, "-P external_id=flag --json").ok().json_lines();
    assert_eq!(
        [&minted[0]["claims"]["external_id"], &minted[1]["claims"]["external_id"]],
        ["007", "flag"]
    );
}

#[test]
fn a_bad_row_stops_the_run_at_its_line() {
    let (sandbox, table) = (
        Sandbox::new(),
        format!("{TABLE}\n,No Address,9\nc@example.com,Cy,10\nd@example.com,Doe,Di,11\n"),
    );
    for table in [table.clone(), table.replace('\n', "\r\n")] {
        batch(&sandbox, &table, "-o tokens").fails(1, "line 6: email is missing");
        assert_eq!(std::fs::read_dir(sandbox.root()).unwrap().count(), 0);
    }
    assert!(
        batch(&sandbox, &table, "-o tokens --keep-going").exits(1).err.contains("line 8: cell 4")
    );
    assert_eq!(sandbox.read("tokens").lines().count(), 3);
    assert_eq!(
        batch(&sandbox, "{\"email\":\"a\"\n{\"email\":\"b\"}", "--name U --keep-going")
            .exits(1)
            .out
            .lines()
            .count(),
        1
    );
}

#[test]
fn what_is_ambiguous_is_named_with_its_line() {
    let sandbox = Sandbox::new();
    let cyrillic = encoding_rs::WINDOWS_1251.encode("email,name\na@example.com,Иванов\n").0;
    let cases: [(Vec<u8>, &str); 9] = [
        (b"email,name\na@example.com,Zo\xc3\xab \xff\n".into(), "line 2: the file mixes"),
        ("# users\n{\"email\":\"a\",\"name\":\"A\"}\n".into(), "line 2: JSON starts here"),
        ("email,name\na@example.com,\"Open\nb@example.com,Bo\n".into(), "line 2: a quote opens"),
        ("email,name,Email\n".into(), "line 1: two columns"),
        ("a@example.com,Al\nb@example.com,Bo\n".into(), "line 1: the first row holds data"),
        (
            [TABLE.as_bytes(), &windows_1252("c@example.com,Zoë,1\n")].concat(),
            "line 5: the file mixes",
        ),
        (cyrillic.to_vec(), "line 2: the text is neither"),
        (r#"[{"email":"a","name":"A"},"#.into(), "not closed"),
        (b"PK\x03\x04".into(), "Excel"),
    ];
    for (table, words) in cases {
        let done = batch(&sandbox, table, "-o tokens").fails(2, words);
        assert!(!sandbox.path("tokens").exists(), "{}", done.err);
    }
    assert_eq!(
        claims_of(&batch(&sandbox, &cyrillic, "--encoding windows-1251").ok().out)["name"],
        "Иванов"
    );
}

#[test]
fn a_repeated_warning_is_printed_once_with_a_count() {
    let table = "email,name,role,salary\n".to_owned() + &"a@example.com,A,owner,1\n".repeat(3000);
    let warnings = batch(&Sandbox::new(), &table, "").ok().err;
    assert_eq!(warnings.matches("warning").count(), 2, "{warnings}");
    assert!(warnings.contains("line 2, and 2999 more: role") && warnings.contains("--omit salary"));
    let done = batch(&Sandbox::new(), &table, "--omit salary").ok();
    assert!(!done.err.contains("salary") && claims_of(&done.out)["salary"].is_null());
}

#[test]
fn a_stray_quote_merges_no_users() {
    let sandbox = Sandbox::new();
    let mint = |table: &str| sandbox.run("mint --secret-env S --batch -").stdin(table);
    for rows in ["1,\"Bob\n2,Alice\n3,\"Carl\"\n", "1,\"Bob\n2,Al 5'11\"\n", "1,\"Bob\" Smith\n"] {
        mint(&format!("sub,name\n{rows}")).fails(2, "line 2");
    }
    let out = mint("sub,name\n1,\"Flat 2,\nMain St, \"\"Town\"\"\" \n2,5'11\"\n").ok().out;
    let names: Vec<Value> = out.lines().map(|token| claims_of(token)["name"].clone()).collect();
    assert_eq!(names, ["Flat 2,\nMain St, \"Town\"", "5'11\""]);
}

#[test]
fn no_rows_empty_no_file() {
    let (sandbox, token) = (Sandbox::new(), hs256("{}"));
    let done = sandbox
        .write("tokens", &token)
        .run("mint --secret-env S --batch - -o tokens")
        .stdin("sub\n")
        .ok();
    assert!(done.err.contains("warning: stdin has no rows"));
    assert_eq!(sandbox.read("tokens"), token);
}

#[test]
fn a_bad_row_ends_the_run_while_stdin_is_open() {
    for rows in ["exp\nx\n", "exp,own\nx,1\n", "{\"exp\":\"x\"}\n"] {
        assert_eq!(
            Sandbox::new().status_with_open_stdin("mint --secret-env S --batch -", rows),
            Some(1)
        );
    }
}

#[test]
fn an_encoding_applies_after_gunzip() {
    let table = gzip(&encoding_rs::WINDOWS_1251.encode("sub\nИван\n").0);
    let done = Sandbox::new()
        .run("mint --secret-env S --batch - --encoding windows-1251")
        .stdin(table)
        .ok();
    assert_eq!(claims_of(&done.out)["sub"], "Иван");
}
