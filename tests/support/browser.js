// A real browser that can reach nothing but this machine.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findProgram } from "../../server/src/io/node/programs";
import { repository } from "./disk";

const BROWSERS = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser"];

export const CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];

export function findChromium() {
  const browser = process.env.CHROME_PATH || BROWSERS.map(findProgram).find(Boolean);
  if (!browser) throw new Error("These tests need Chrome or Chromium on PATH, or named by CHROME_PATH.");
  return browser;
}

export const launchBrowser = () => chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });

export async function newPage(browser, options = {}) {
  const context = await browser.newContext(options);
  // A webview's own files have `vscode-resource` names, which a service worker answers.
  await context.route(
    ({ protocol, hostname }) =>
      protocol !== "file:" && hostname !== "127.0.0.1" && !hostname.includes("vscode-resource"),
    (route) => route.abort(),
  );
  return context.newPage();
}

/** Left for people to look at. */
export function screenshot(page, name) {
  mkdirSync(join(repository, "target/screenshots"), { recursive: true });
  return page.screenshot({ path: join(repository, "target/screenshots", `${name}.png`) });
}
