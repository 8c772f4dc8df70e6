// Logs as real programs write them. Each must give the token the time of its record.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import pino from "pino";
import { openBrowser } from "./browser.mjs";
import { attempt, jwtsmith, python, tool } from "./support.mjs";

const ZONE = "Asia/Kolkata";
const token = jwtsmith("mint --secret-env S --at -1h");

/** Every sighting must be judged at about now, and so as expired. */
function assertTimed(file, sightings, flags = "") {
  const lines = attempt(`scan --secret-env S --json ${flags} ${file}`).stdout.trim().split("\n");
  const reports = lines.slice(0, -1).map((line) => JSON.parse(line));
  const isNow = ({ at, verdict }) => Math.abs(at - Date.now() / 1000) < 120 && verdict === "rejected";
  assert.deepEqual(reports.map(isNow), Array(sightings).fill(true), lines.join("\n"));
}

test("Python's logging, with a traceback, and Flask's own server", () => {
  tool(`TZ=${ZONE} ${python} ${import.meta.dirname}/write_logs.py ${token}`);
  assertTimed("python.log", 1, `--zone ${ZONE}`);
  assertTimed("flask.log", 2, `--zone ${ZONE}`);
});

test("pino", () => {
  const logger = pino(pino.destination({ dest: "pino.log", sync: true }));
  logger.warn({ user: { time: "2020-01-01T00:00:00Z" }, headers: { authorization: `Bearer ${token}` } }, "rejected");
  logger.error(new Error(`bad ${token}`));
  assertTimed("pino.log", 2);
});

test("nginx's access and error logs", async (context) => {
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path .;`).join(" ");
  const server = `server { listen unix:${process.cwd()}/socket; root .; }`;
  writeFileSync("nginx.conf", `daemon off; master_process off; pid pid; events {} http { ${temporary} access_log access.log; ${server} }`);
  const nginx = spawn("nginx", ["-p", process.cwd(), "-c", "nginx.conf", "-e", "error.log"], { env: { ...process.env, TZ: ZONE } });
  context.after(() => nginx.kill());
  tool(`curl --silent --retry 10 --retry-all-errors --retry-delay 1 --unix-socket socket 'http://localhost/absent?jwt=${token}'`);
  await sleep(200);
  assertTimed("access.log", 1);
  assertTimed("error.log", 1, `--zone ${ZONE}`);
});

test("Chromium's traffic, as Playwright records it in a HAR file", async (context) => {
  const server = createServer((request, response) => {
    const isToken = request.url === "/token";
    response.setHeader("Content-Type", isToken ? "application/jwt" : "text/html").end(isToken ? token : "<p>");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close().closeAllConnections());
  const session = await (await openBrowser(context)).newContext({ recordHar: { path: "session.har" } });
  const page = await session.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.evaluate(async () => {
    const authorization = `Bearer ${await (await fetch("/token")).text()}`;
    await (await fetch("/api", { headers: { authorization } })).text();
  });
  await session.close();
  assertTimed("session.har", 2);
});
