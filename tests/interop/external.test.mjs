// The recipes in docs/rotation.md for keys that are held elsewhere, run as they are written.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { createLocalJWKSet, jwtVerify } from "jose";
import { jwtsmith, python, read } from "./support.mjs";

const manual = read(join(import.meta.dirname, "../../docs/rotation.md"));
const recipe = (heading) => manual.split(`### ${heading}`)[1].match(/```sh\n(.*?)```/s)[1];
const PATH = [dirname(process.env.JWTSMITH), dirname(python), process.env.PATH].join(":");

/** A new folder, and a function that runs a script in it and gives the last line printed. */
function workplace(name, variables) {
  const cwd = resolve(name);
  mkdirSync(cwd);
  return (script, wanted = 0) => {
    const { status, stdout, stderr } = spawnSync("sh", ["-ec", script], { cwd, env: { PATH, HOME: cwd, ...variables }, encoding: "utf8" });
    assert.equal(status, wanted, stderr);
    return stdout.trim().split("\n").at(-1);
  };
}

async function subject(token, ring) {
  const keys = createLocalJWKSet(JSON.parse(jwtsmith(`jwks publish --keyring ${ring}`)));
  return (await jwtVerify(token, keys)).payload.sub;
}

test("PKCS#11, against SoftHSM", async () => {
  const run = workplace("hsm", { SOFTHSM2_CONF: "softhsm.conf", PKCS11_MODULE: "/usr/lib/softhsm/libsofthsm2.so", PIN: "135790" });
  writeFileSync("hsm/softhsm.conf", `directories.tokendir = ${resolve("hsm")}\n`);
  run("softhsm2-util --init-token --free --label jwt --pin $PIN --so-pin $PIN");
  assert.equal(await subject(run(recipe("PKCS#11")), "hsm/ring"), "u-7");
});

test("AWS KMS, against moto", async (context) => {
  const moto = spawn(python, ["-m", "moto.server", "-H", "127.0.0.1", "-p", "0"], { env: {}, stdio: ["ignore", "ignore", "pipe"] });
  context.after(() => moto.kill());
  let endpoint;
  for await (const line of createInterface({ input: moto.stderr })) {
    if ((endpoint = line.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0])) break;
  }
  assert.ok(endpoint, "moto did not start");
  moto.stderr.resume();
  const run = workplace("kms", {
    AWS_ENDPOINT_URL: endpoint,
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_DEFAULT_REGION: "us-east-1",
    AWS_EC2_METADATA_DISABLED: "true",
  });
  assert.equal(await subject(run(recipe("AWS KMS")), "kms/ring"), "u-7");
});

test("a rotation from CI, with the keyring in git", () => {
  const run = workplace("ci", { JWKS_URL: "../live.json" });
  run(`git config --global user.name CI; git config --global user.email ci@example.com
    for key in a b; do jwtsmith key generate --alg ES256 -o $key.pem --public-out $key.pub; done
    git init --bare origin; git clone origin first; cd first; mkdir public
    jwtsmith keyring init ring --import ../a.pub --external --kid a --publish-wait 0s
    jwtsmith jwks publish --keyring ring -o ../live.json
    jwtsmith keyring add ring --import ../b.pub --external --kid b
    cp ../live.json public/jwks.json; git add .; git commit -m start; git push origin HEAD`);
  const job = (status) => run(`rm -rf job; git clone origin job; cd job\n${recipe("From CI")}`, status);
  const active = () => run("git -C origin show HEAD:ring/keyring.json | grep -B2 '\"active\"' | head -1");

  // The first push holds the new set, which is not deployed yet.
  job(1);
  assert.match(active(), /"kid": "a"/);
  run("git -C origin show HEAD:public/jwks.json > live.json");
  job(0);
  assert.match(active(), /"kid": "b"/);
});
