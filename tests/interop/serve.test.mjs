// The server and its page, as a browser and a remote verifier meet them.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import { createRemoteJWKSet, decodeProtectedHeader, jwtVerify } from "jose";
import { openBrowser } from "./browser.mjs";
import { jwtsmith, serve } from "./support.mjs";

test("the page explains a rejected token, and mints from its form", async (context) => {
  const url = await serve(context, "-p helpcenter --secret-env S --iss app.example.com");
  const page = await (await openBrowser(context)).newPage();
  const strays = [];
  page.on("request", (request) => request.url().startsWith(url) || strays.push(request.url()));
  page.on("pageerror", (error) => strays.push(error));
  await page.goto(url);

  const markup = "<img/src=x/onerror=alert(1)></code><script>alert(1)</script>";
  const token = jwtsmith(`mint -p helpcenter --sample --secret-env S --name ${markup} --break expired`);
  await page.keyboard.insertText(`It fails with ${token}, since today.`);
  await page.getByRole("heading", { name: "rejected by HelpCenter.io: jwt_expired" }).waitFor();
  assert.match(await page.locator(".member", { has: page.getByText("exp", { exact: true }) }).innerText(), /error expired/);
  assert.ok((await page.locator("#report").innerText()).includes(markup));
  assert.deepEqual([await page.locator("#report img, #report script").count(), await page.locator(".mark").count()], [0, 3]);

  await page.getByRole("tab", { name: "Check a token" }).press("ArrowRight");
  await page.getByLabel("email").fill("");
  await page.getByLabel("email").press("Enter");
  await page.getByRole("heading", { name: "refused" }).waitFor();
  await page.getByLabel("email").fill("ada@example.com");
  await page.getByLabel("email").press("Enter");
  await page.getByRole("button", { name: "Check it" }).press("Enter");
  await page.getByRole("heading", { name: "accepted by the rules" }).waitFor();

  await page.setViewportSize({ width: 340, height: 700 });
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 340);
  assert.deepEqual(strays, []);
});

test("with no key, the form mints for every platform", async (context) => {
  const url = await serve(context, "");
  for (const { name, fields } of (await (await fetch(`${url}/page/platforms`)).json()).platforms) {
    const form = { platform: name, values: fields.map((field) => [field.name, field.value]), ttl: "", fault: "" };
    const reply = await fetch(`${url}/page/mint`, { method: "POST", body: JSON.stringify(form) });
    assert.equal(reply.status, 200, `${name}: ${await reply.text()}`);
  }
});

test("a page on another port fetches a token, sees it expire, and refreshes", async (context) => {
  const url = await serve(context, "-p onpilot --sample");
  const app = createServer((_, reply) => reply.end("<!doctype html><title>app</title>")).listen(0, "127.0.0.1");
  context.after(() => app.close());
  const page = await (await openBrowser(context)).newPage();
  await page.goto(`http://localhost:${app.address().port}`);
  const statuses = await page.evaluate(async (base) => {
    const fetchToken = async () => (await (await fetch(`${base}/token?ttl=3`, { credentials: "include" })).json()).identity_token;
    const call = async (token) => (await fetch(`${base}/verify`, { headers: { Authorization: `Bearer ${token}` } })).status;
    const token = await fetchToken();
    const fresh = await call(token);
    await new Promise((wake) => setTimeout(wake, 4100));
    return [fresh, await call(token), await call(await fetchToken())];
  }, url);
  assert.deepEqual(statuses, [200, 401, 200]);
});

test("jose's remote key set verifies across a rotation", async (context) => {
  jwtsmith("keyring init ring -p voucher --at -2h");
  const url = await serve(context, "-p voucher --sample --keyring ring");
  const keys = createRemoteJWKSet(new URL(`${url}/.well-known/jwks.json`), { cooldownDuration: 0 });
  const tokens = [];
  for (const step of ["status ring", "add ring -o jwks.json --at -1h", "promote ring"]) {
    jwtsmith(`keyring ${step}`);
    tokens.push(await (await fetch(`${url}/token`)).text());
    for (const token of tokens) await jwtVerify(token, keys);
  }
  assert.equal(new Set(tokens.map((token) => decodeProtectedHeader(token).kid)).size, 2);
});
