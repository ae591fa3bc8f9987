// Chromium and Firefox behind one interface. Playwright drives only its own build of Firefox, so this is Puppeteer.
import puppeteer from "puppeteer-core";
import { findProgram } from "../../server/src/io/node/programs";
import { CHROMIUM_FLAGS, findChromium } from "./browser";

function findFirefox() {
  const browser = process.env.FIREFOX_PATH || ["firefox-esr", "firefox"].map((name) => findProgram(name)).find(Boolean);
  if (!browser) throw new Error("These tests need Firefox on PATH, or named by FIREFOX_PATH.");
  return browser;
}

export const LAUNCHERS = {
  Chromium: () => puppeteer.launch({ executablePath: findChromium(), args: ["--no-sandbox", ...CHROMIUM_FLAGS] }),
  Firefox: () =>
    puppeteer.launch({
      browser: "firefox",
      executablePath: findFirefox(),
      extraPrefsFirefox: { "dom.events.testing.asyncClipboard": true },
    }),
};
