// The system's Chromium, headless, and kept from calling home.
import { chromium } from "playwright-core";
import { tool } from "./support.mjs";

export async function openBrowser(context) {
  const executablePath = tool("command -v chromium || command -v chromium-browser").toString().trim();
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
  const browser = await chromium.launch({ executablePath, args: [...args, "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"] });
  context.after(() => browser.close());
  return browser;
}
