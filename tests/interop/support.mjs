// Runs jwtsmith and PyJWT in a scratch folder.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after } from "node:test";

const here = import.meta.dirname;
const folder = mkdtempSync(join(tmpdir(), "jwtsmith-interop-"));
process.chdir(folder);

/** In the variable S of every run. It looks like base64, as vendors' secrets do. */
export const secret = randomBytes(48).toString("base64");
const env = { PATH: process.env.PATH, S: secret };

export const read = (name) => readFileSync(name, "utf8");
export const tool = (command) => execFileSync("sh", ["-c", command], { stdio: "pipe" });
export const attempt = (args, input) =>
  spawnSync(process.env.JWTSMITH, args.trim().split(/ +/), { env, input, encoding: "utf8" });

export function jwtsmith(args) {
  const { status, stdout, stderr } = attempt(args);
  if (status !== 0) throw new Error(`jwtsmith ${args}: ${stderr}`);
  return stdout.trim();
}

/** The verdict, followed by the code of each error and warning. */
export function lint(token, args) {
  const { verdict, findings } = JSON.parse(attempt(`lint --json ${args}`, token).stdout);
  const faults = findings.filter(({ severity }) => severity !== "note");
  return [verdict, ...faults.map(({ code, cause }) => cause ?? code)].join(" ");
}

export const python = join(here, ".venv/bin/python");
const peer = spawn(python, [join(here, "peer.py")], { stdio: ["pipe", "pipe", "inherit"] });
const answers = createInterface({ input: peer.stdout })[Symbol.asyncIterator]();

/** Calls a function of peer.py. */
export async function pyjwt(call, ...args) {
  peer.stdin.write(JSON.stringify([call, args]) + "\n");
  const { result, error } = JSON.parse((await answers.next()).value);
  if (error) throw new Error(error);
  return result;
}

after(() => {
  peer.stdin.end();
  rmSync(folder, { recursive: true });
});

/** Starts `jwtsmith serve` until the test ends, and gives its URL. */
export async function serve(context, args) {
  const server = spawn(process.env.JWTSMITH, `serve --port 0 ${args}`.trim().split(/ +/), { env, stdio: ["ignore", "pipe", "ignore"] });
  context.after(() => server.kill());
  for await (const url of createInterface({ input: server.stdout })) return url;
  throw new Error(`serve ${args} did not start`);
}
