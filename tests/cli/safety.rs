//! Secrets stay out of messages, foreign text stays off the terminal, and limits hold.

use crate::support::*;

#[test]
fn a_secret_in_the_wrong_place_is_not_repeated() {
    let (sandbox, token) = (Sandbox::new(), hs256("{}"));
    let key = pem(&KEY_A);
    for (secret, telling_part) in
        [(random_secret(), 0..8), ("aB3/xY7kQ2mZp9+LwT4rGh==".into(), 4..12), (key, 200..212)]
    {
        for arguments in [
            "mint --secret-env",
            "mint --secret-file",
            "mint --key",
            "mint --key-env",
            "mint --jwks",
            "mint --keyring",
            "mint -S x --env-file",
            "mint -p",
            "mint --partner",
            "mint --config",
            "mint --ttl",
            "mint --secret-encoding",
            "mint -P",
            "mint",
            "key inspect",
            "keyring status",
            "keyring init ring --import",
            "jwks publish --key",
            "explain",
            "init -p clad --secret-env",
            "",
        ] {
            let done = sandbox.run(arguments).arg(&secret).stdin(&token).exits(2);
            assert!(!done.err.contains(&secret[telling_part.clone()]), "{arguments}: {}", done.err);
        }
        let done = sandbox.run("lint").stdin(&secret).exits(1);
        assert!(!done.out.contains(&secret[telling_part]));
    }
    sandbox
        .run("mint --secret-env PLAIN_WORDS")
        .env("K", "PLAIN_WORDS")
        .fails(2, "write K, with no $");
    sandbox.run("mint --secret-env NOT_SET").fails(2, "NOT_SET");
    let planted = random_secret();
    for line in
        ["secret = \"@\"", "secret = @", "@ = 1", "alg = \"@\"", "ttl = \"@\"", "origins = \"@\""]
    {
        let config = format!("version = 1\n[partners.a]\n{}", line.replace('@', &planted));
        let done =
            sandbox.write("jwtsmith.toml", config).run("mint --partner a").fails(2, "line 3");
        assert!(!done.err.contains(&planted[..8]), "{line}");
    }
}

#[test]
fn a_key_is_a_secret_only_when_declared_bytes() {
    let sandbox = Sandbox::new();
    let der = pkcs8::der::pem::decode_vec(pem(&KEY_A).as_bytes()).unwrap().1;
    for bytes in [der[..100].to_vec(), b64(&der).into(), der] {
        let token = signed_by("{}", &bytes);
        sandbox
            .write("key", bytes)
            .run("verify --secret-file key")
            .stdin(&token)
            .fails(2, "key file");
        sandbox.run("verify --secret-file key --secret-encoding bytes").stdin(&token).ok();
    }
    sandbox.write("cut", &pem(&KEY_A)[40..]).run("keyring init ring --import cut").exits(2);
    sandbox.write("random", [&[0x30, 0x82], &mac("", random_secret())[..]].concat());
    sandbox.run("keyring init ring --import random").ok();
}

#[test]
fn what_a_crafted_input_makes_us_print_is_bounded() {
    let sandbox = Sandbox::new();
    let wide = |value: u8| {
        let members: serde_json::Map<_, _> =
            (0..10_000).map(|n| (n.to_string(), json!(value))).collect();
        hs256(json!({"n".repeat(90_000): members}))
    };
    sandbox
        .write("a", wide(0))
        .write("b", wide(1))
        .write("set", format!("{{\"keys\":[{}0]}}", "0,".repeat(500_000)));
    for command in ["diff @a @b --json", "jwks lint set --json", "lint @a --jwks set"] {
        let done = sandbox.run(command).finish();
        assert!((100..1 << 20).contains(&(done.out.len() + done.err.len())), "{command}");
    }
}

#[test]
fn foreign_text_cannot_drive_the_terminal() {
    let (sandbox, nasty) = (Sandbox::new(), "\x1b[2J\u{9b}1m\u{202e}\r\u{7f}");
    let token = hs256_with(
        json!({"alg": "HS256", "kid": nasty}),
        claims("jupid", json!({"aud": nasty, nasty: "<name>"})),
        &*SECRET,
    );
    sandbox.write(
        "set.json",
        json!({"keys": [jwk(&KEY_A, nasty), jwk(&KEY_B, nasty), {"kty": nasty}]}).to_string(),
    );
    for arguments in [
        "decode",
        "lint -p jupid",
        "lint --jwks set.json",
        "scan -p jupid",
        "jwks lint set.json",
        "key inspect set.json",
        &format!("diff {} -", hs256("{}")),
    ] {
        for format in ["", "--json", "--color always"] {
            let done = sandbox.run(format!("{arguments} {format}")).stdin(&token).finish();
            let shown = done.out + &done.err;
            assert!(
                shown.contains("\\u202e")
                    && !shown.contains("\x1b[2J")
                    && !shown.contains(['\u{9b}', '\u{202e}', '\r', '\u{7f}']),
                "{arguments} {format}"
            );
        }
    }
}

#[test]
fn limits_are_enforced() {
    let sandbox = Sandbox::new();
    let of_size = |size: usize| hs256(json!({"a": "x".repeat(size / 4 * 3 - 100)}));
    sandbox.run("decode").stdin(of_size(256 << 10)).ok();
    sandbox.run("decode").stdin(of_size(257 << 10)).fails(2, "256 KiB");
    sandbox.write("big", " ".repeat((4 << 20) + 1)).run("lint @big").fails(2, "scan");
    for arguments in [
        "mint --key big",
        "mint --secret-file big",
        "mint --sample --claims big",
        "mint -p ./big",
        "mint --config big",
        "jwks lint big",
    ] {
        sandbox.run(arguments).fails(2, "1 MiB");
    }
    sandbox.run("lint").stdin(" \n").fails(2, "empty");
    sandbox.run("lint").stdin(format!("{} {}", hs256("{}"), hs256("{ }"))).fails(2, "scan");
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_quietly_and_keeps_a_rejection() {
    let sandbox = Sandbox::new();
    let good: String = (0..3000)
        .map(|index| hs256(claims("generic", json!({"jti": index.to_string()}))) + "\n")
        .collect();
    sandbox
        .write("log", good + &signed_by("{}", "wrong"))
        .write("users.csv", "sub\n".to_owned() + &"u\n".repeat(20_000));
    for (command, status) in [("scan log --json", "1"), ("mint --batch users.csv", "0")] {
        let done = sandbox
            .shell(&format!("jwtsmith {command} --secret-env S | true; echo ${{PIPESTATUS[0]}}"))
            .ok();
        assert_eq!((done.out.trim(), done.err.as_str()), (status, ""));
    }
}
