// Every snippet is linted and run, and jwtsmith verifies what it prints.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { decodeJwt } from "jose";
import { attempt, jwtsmith, lint, python, read, secret, tool } from "./support.mjs";

const here = import.meta.dirname;
symlinkSync(join(here, "node_modules"), "node_modules");
// Debian installs the module without the /v4 of its import path.
tool("mkdir -p go/src/github.com/golang-jwt/jwt; ln -s /usr/share/gocode/src/github.com/golang-jwt/jwt go/src/github.com/golang-jwt/jwt/v4");
const go = { GO111MODULE: "off", GOPATH: resolve("go"), GOCACHE: join(here, "../../target/go"), CGO_ENABLED: "0" };
const languages = {
  node: ["mint.mjs", "node mint.mjs", `${here}/node_modules/.bin/oxlint --deny-warnings mint.mjs`],
  python: ["mint.py", `${python} mint.py`, `${here}/.venv/bin/ruff check --no-cache --select F,W,B mint.py`],
  ruby: ["mint.rb", "ruby mint.rb", "test -z \"$(ruby -wc mint.rb 2>&1 >/dev/null)\""],
  go: ["mint.go", "go run mint.go", 'test -z "$(gofmt -d mint.go | tee /dev/stderr)"'],
};

/** Runs the snippet with `stored` in the variable that it names, and gives its token. */
function run(language, flags, stored) {
  const [file, command, linter] = languages[language];
  const code = jwtsmith(`snippet ${language} ${flags}`);
  writeFileSync(file, `${code}\n`);
  tool(linter);
  const variable = code.match(/(\w+) holds/)[1];
  const env = { PATH: process.env.PATH, HOME: process.cwd(), ...go, ...(stored && { [variable]: stored }) };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", command], { env, encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return stdout.trim();
}

const hex = Buffer.from(secret).toString("hex").slice(0, 64);
const secrets = { "ghost-admin": `${"ab".repeat(12)}:${hex}` };
for (const alg of ["RS256", "ES256"]) jwtsmith(`key generate --alg ${alg} -o ${alg}.pem`);

for (const { name } of JSON.parse(jwtsmith("profile list --json"))) {
  test(`snippets for ${name}`, () => {
    const { status, stdout, stderr } = attempt(`snippet node -p ${name}`);
    if (status !== 0) {
      assert.ok(!["jupid", "voucher", "helpcenter", "onpilot", "clad"].includes(name));
      return assert.match(stderr, /there is no snippet for .+: \w/);
    }
    const file = { R: "RS256.pem", P: "RS256.pem", E: "ES256.pem" }[stdout.match(/alg: "(.)/)[1]];
    const stored = file ? read(file) : (secrets[name] ?? (stdout.includes('"hex"') ? hex : secret));
    writeFileSync("secret", stored);
    for (const language in languages) {
      const token = run(language, `-p ${name}`, stored);
      assert.equal(lint(token, `-p ${name} ${file ? `--key ${file}` : "--secret-file secret"}`), "accepted", language);
    }
  });
}

for (const language in languages) {
  test(`${language} keeps odd values, follows a keyring, and needs its key`, () => {
    const odd = "a\"b'\\n\n#{exit} ${x} `y` */ «alg» é \u2028 😀";
    const ring = `ring-${language}`;
    const partner = `profile = "generic"\nkeyring = "${ring}"\nclaims.iss = ${JSON.stringify(odd)}\nclaims.__proto__ = [1, true, { a = "b" }]`;
    writeFileSync("jwtsmith.toml", `version = 1\n[partners.odd]\n${partner}\n`);
    for (const [alg, kid, form] of [["ES256", "--kid own", "--json"], ["ES384", "", ""], ["PS256", "", ""], ["HS256", "", "--json"]]) {
      tool(`rm -rf ${ring}`);
      jwtsmith(`keyring init ${ring} --alg ${alg} ${kid}`);
      const token = run(language, "--partner odd", jwtsmith(`keyring export ${ring} ${form}`));
      assert.equal(decodeJwt(token).iss, odd);
      assert.match(lint(token, "--partner odd"), /^accepted/, alg);
    }
    assert.throws(() => run(language, "-p clad", ""), /SUPPORT_CHAT_WIDGET_SECRET is not set/);
  });
}
