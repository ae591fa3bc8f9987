import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { editorOn, folderWithExamples } from "../support/editor";

const folder = folderWithExamples({ "flawed.dpaper": "//! See @one and @two.\n", "other.ds": "K other { }\n" });
const editor = await editorOn(folder);
const { page, keyboard, preview } = editor;
const input = page.locator(".quick-input-widget input");
const toast = (text) => page.locator(".notification-toast", { hasText: text });

/** Runs Export up to where it offers a path. */
async function exportAs(label, offered) {
  await editor.command("dustdoc: Export");
  await page.locator(".quick-input-title", { hasText: "Export" }).waitFor();
  await editor.pick(label);
  await expect.poll(() => input.inputValue()).toContain(offered);
}

test.each([
  ["HTML", "html", "</html>"],
  ["PDF", "pdf", "%PDF"],
  ["Tangled code", "ds", "forge Root"],
])("writes %s", async (label, extension, content) => {
  await editor.open("square-root.dpaper");
  await exportAs(label, `square-root.${extension}`);
  await keyboard.press("Enter");
  await toast(`Exported paper/square-root.${extension}`).waitFor();
  expect(readFileSync(folder.path(`paper/square-root.${extension}`), "latin1")).toContain(content);
});

test("writes a folder of LaTeX", async () => {
  await editor.open("square-root.dpaper");
  await exportAs("LaTeX", "square-root-latex");
  await keyboard.press("Enter");
  await toast("Exported paper/square-root-latex").waitFor();
  expect(folder.list("paper/square-root-latex")).toEqual(expect.arrayContaining(["main.tex", "figures/plot.pdf"]));
});

test("writes the workspace as a site", async () => {
  await editor.command("dustdoc: Export Workspace");
  await page.locator(".quick-input-title", { hasText: "Export Workspace" }).waitFor();
  await editor.pick("Site");
  await expect.poll(() => input.inputValue()).toBe("target/doc");
  await keyboard.press("Enter");
  await expect.poll(() => existsSync(folder.path("target/doc/index.html"))).toBe(true);
});

test("with the preview in focus, exports its file, and counts that file's problems", async () => {
  await editor.command("Notifications: Clear All Notifications");
  await editor.open("flawed.dpaper");
  await editor.command("dustdoc: Open Preview to the Side");
  await preview.getByText("See").waitFor();
  await editor.command("dustdoc: Toggle Preview Locking");
  await editor.open("other.ds");
  await page.locator(".tab", { hasText: "Preview" }).click();
  await page.locator(".editor-group-container.active .tab", { hasText: "Preview" }).waitFor();
  await exportAs("HTML", "flawed.html");
  await keyboard.press("Enter");
  await toast("Exported flawed.html with 2 problems").getByText("Show Problems").click();
  await page.locator(".markers-panel").waitFor();
});

test("an export over a source shows the whole of why it is refused", async () => {
  await editor.command("View: Focus First Editor Group");
  await exportAs("HTML", "other.html");
  await editor.answerPath("copy.ds");
  await toast(/DPL source.*Choose another name/)
    .locator(".notification-list-item.expanded")
    .waitFor();
  await screenshot(page, "export-refused");
});
