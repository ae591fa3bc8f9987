// A real VS Code with the built extension installed, driven as a user would.
import { execFileSync, spawn } from "node:child_process";
import { join } from "node:path";
import { afterAll, afterEach, expect, vi } from "vitest";
import { installEditor } from "../../scripts/install-editor.mjs";
import { launchBrowser, newPage, screenshot } from "./browser";
import { folderWith, repository } from "./disk";
import { copyExamples } from "./examples";

/** No `editor.` setting belongs here: the tests must meet what users meet. Saving is off, as on the desktop. */
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.tips.enabled": false,
  "chat.disableAIFeatures": true,
  "files.autoSave": "off",
};

export function folderWithExamples(files) {
  const folder = folderWith(files);
  copyExamples(folder.root);
  return folder;
}

/** An editor for all the tests of a file. One that fails leaves a screenshot. */
export async function editorOn(folder) {
  const editor = await openEditor(folder);
  afterAll(() => editor.close());
  afterEach(async ({ task }) => {
    if (task.result.state !== "fail") return;
    await screenshot(editor.page, `failed ${task.name.replace(/\W+/g, " ")}`);
    // An open quick pick would block every later test.
    await editor.keyboard.press("Escape");
  });
  return editor;
}

const appears = (locator) =>
  locator.waitFor({ timeout: 3000 }).then(
    () => true,
    () => false,
  );

/** A webview is given the focus by a late message, which closes a list that opened meanwhile. */
const untilListStaysOpen = (steps) => vi.waitFor(() => steps({ timeout: 5000 }), { timeout: 120_000 });

function clickIfOpen(element) {
  const open = element.checkVisibility() && !element.closest("[inert]");
  if (open) element.click();
  return open;
}

async function startWorkbench() {
  const { node, entry } = installEditor();
  const home = folderWith({ "data/User/settings.json": JSON.stringify(SETTINGS) });
  const args = [
    entry,
    "--user-data-dir",
    home.path("data"),
    "--extensions-dir",
    home.path("extensions"),
    "--config",
    home.path("config.yaml"),
  ];
  const env = { ...process.env, HOME: home.root, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home.root };
  execFileSync(node, [...args, "--install-extension", join(repository, "dustdoc.vsix")], { env });
  const flags = [
    "--auth",
    "none",
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-workspace-trust",
  ];
  const server = spawn(node, [...args, ...flags], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  const address = await new Promise((resolve, reject) => {
    server.stdout.on(
      "data",
      (chunk) => /http:\/\/127\.0\.0\.1:\d+/.test(chunk) && resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(chunk)[0]),
    );
    server.on("exit", () => reject(new Error("code-server ended before it listened")));
  });
  return { address, home, pid: server.pid };
}

async function openEditor(folder) {
  const { address, home, pid } = await startWorkbench();
  const browser = await launchBrowser();
  const page = await newPage(browser, {
    viewport: { width: 1400, height: 850 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  page.setDefaultTimeout(60_000);
  await page.goto(`${address}/?folder=${folder.root}`);
  await page.locator(".explorer-item").first().waitFor();

  const { keyboard } = page;
  const quickInput = page.locator(".quick-input-widget input");
  const lines = page.locator(".editor-group-container").first().locator(".editor-instance .view-line");

  // The whole label must match, or "Export" would find the start of "Export Workspace".
  const rowOf = (label) => page.locator(".quick-input-list .label-name", { hasText: new RegExp(`^${label}$`) }).first();

  const quickOpen = (typed, label) =>
    untilListStaysOpen(async (brief) => {
      await page.locator(".command-center-center").dispatchEvent("click");
      await quickInput.fill(typed, brief);
      await rowOf(label).waitFor(brief);
      // One step, so that a command is never run twice.
      expect(await rowOf(label).evaluate(clickIfOpen, undefined, brief)).toBe(true);
    });

  const editor = {
    page,
    keyboard,
    /** The process that all the editor's others descend from. */
    pid,
    /** What `~` stands for. */
    home,
    preview: page.locator("iframe.webview").filter({ visible: true }).contentFrame().frameLocator("#active-frame"),

    /** Picks the row with this label from the quick pick that is open, after typing `typed` into it. */
    async pick(label, typed = label) {
      await quickInput.fill(typed);
      await rowOf(label).click();
    },
    command: (title) => quickOpen(`>${title}`, title),
    /** Answers a file dialog, which puts its own offer back for as long as it is listing a folder. */
    async answerPath(name) {
      const path = folder.path(name);
      await expect.poll(() => quickInput.inputValue()).not.toBe("");
      await expect
        .poll(async () => {
          await quickInput.fill(path);
          await page.waitForTimeout(1000);
          await page.locator(".quick-input-progress.active").waitFor({ state: "hidden" });
          return quickInput.inputValue();
        })
        .toBe(path);
      await keyboard.press("Enter");
    },
    async open(name, language = "DPL") {
      const tab = page.locator(".editor-group-container.active .tab.active", { hasText: new RegExp(`^${name}`) });
      await untilListStaysOpen(async () => {
        await quickOpen(name, name);
        await tab.waitFor({ timeout: 20_000 });
      });
      // Until the workbench has read the extension's manifest, the file is plain text and has none of our commands.
      await page.locator("#status\\.editor\\.mode", { hasText: language }).waitFor();
    },
    /** One-based, as the status bar counts. */
    async goTo(line, column = 1) {
      await untilListStaysOpen(async (brief) => {
        await editor.command("View: Focus First Editor Group");
        await keyboard.press("Control+g");
        await quickInput.fill(`:${line}:${column}`, brief);
        // Enter does nothing until the row is there.
        await page
          .locator(".quick-input-list .monaco-list-row.focused", { hasText: new RegExp(`line ${line}\\b`) })
          .waitFor(brief);
      });
      await keyboard.press("Enter");
      await page.locator("#status\\.editor\\.selection", { hasText: `Ln ${line},` }).waitFor();
    },
    /** The number of the first line of a file that holds this text. */
    lineOf: (name, text) =>
      folder
        .read(name)
        .split("\n")
        .findIndex((line) => line.includes(text)) + 1,
    /** Types text in which `\n` is Enter and `\t` is Tab. */
    async type(text, delay = 0) {
      for (const part of text.split(/(\t)/))
        await (part === "\t" ? keyboard.press("Tab") : keyboard.type(part, { delay }));
    },
    async press(...keys) {
      for (const key of keys) await keyboard.press(key);
    },
    async paste(text) {
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await keyboard.press("Control+v");
    },
    /** As a word processor would leave it on the clipboard. */
    async pasteFormatted(text, html) {
      await page.evaluate((flavours) => navigator.clipboard.write([new ClipboardItem(flavours)]), {
        "text/plain": text,
        "text/html": html,
      });
      await keyboard.press("Control+v");
    },
    /** Pastes a picture of some bars, as a screenshot tool would leave it on the clipboard. */
    async pasteImage() {
      await page.evaluate(async () => {
        const canvas = new OffscreenCanvas(360, 160);
        const pen = Object.assign(canvas.getContext("2d"), { fillStyle: "steelblue" });
        for (let bar = 1; bar <= 6; bar++) pen.fillRect(bar * 55 - 35, 160 - 4 * bar * bar, 40, 160);
        await navigator.clipboard.write([new ClipboardItem({ "image/png": await canvas.convertToBlob() })]);
      });
      await keyboard.press("Control+v");
    },
    /** Saves the active editor until its file holds what is expected. */
    expectSaved: (name) =>
      expect.poll(async () => {
        await keyboard.press("Control+s");
        // Another Ctrl+S would cancel a save that still waits for the extension.
        await page
          .locator(".editor-group-container.active .tab.active.dirty")
          .waitFor({ state: "detached", timeout: 20_000 });
        return folder.read(name);
      }),
    /** Waits until the extension has started, which its answer to a hover shows. */
    async ready(name, text) {
      await editor.open(name);
      await editor.goTo(1, 7);
      await editor.hover(text);
      await keyboard.press("Escape");
    },
    inPreview: (script, argument) => editor.preview.locator("body").evaluate(script, argument),
    /** Waits until the whole block around this element of the preview is in its window. */
    inSight: (element) =>
      expect
        .poll(() =>
          element.evaluate((inner) => {
            const { top, bottom } = inner.closest(".block").getBoundingClientRect();
            return top >= -1 && bottom <= innerHeight + 1;
          }),
        )
        .toBe(true),
    position: () => page.locator("#status\\.editor\\.selection").innerText(),
    /** From the margin. The workbench learns late of a click in the preview, and may then empty the status bar. */
    cursorLine: async () =>
      Number(await page.locator(".editor-group-container").first().locator(".active-line-number").first().innerText()),
    /** The lines in sight, from the top. */
    text: () =>
      lines.evaluateAll((all) =>
        all
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .map((line) => line.textContent.replaceAll("\u00a0", " "))
          .join("\n"),
      ),
    topLine: () =>
      page
        .locator(".editor-group-container")
        .first()
        .locator(".line-numbers")
        .evaluateAll((all) => Math.min(...all.map((number) => Number(number.textContent)).filter(Boolean))),

    /** Asks again until the hover has this text, since the server may still be starting. */
    async hover(text) {
      const hover = page.locator(".monaco-hover:not(.hidden)", { hasText: text });
      const ask = async () => {
        await keyboard.press("Escape");
        await keyboard.press("Control+k");
        await keyboard.press("Control+i");
        return appears(hover);
      };
      await vi.waitUntil(ask, { timeout: 120_000 });
      return hover;
    },
    /** Opens the list of code actions on this one. The editor drops the list if the text or its problems change. */
    async offer(title) {
      const action = page.locator(".action-widget .monaco-list-row.focused", { hasText: title });
      const ask = async () => {
        await editor.press("Escape", "Control+.");
        return appears(action);
      };
      await vi.waitUntil(ask, { timeout: 120_000 });
    },
    async setTheme(name) {
      await editor.command("Preferences: Color Theme");
      await page.locator('.quick-input-widget input[placeholder*="Theme"]').waitFor();
      await editor.pick(name);
    },
    async close() {
      await browser.close();
      process.kill(-pid, "SIGKILL");
    },
  };
  return editor;
}
