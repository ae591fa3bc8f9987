import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { editorOn, folderWithExamples } from "../support/editor";

const folder = folderWithExamples({
  "notes.txt": "mine",
  "flawed.dpaper": "//! See @one and @two.\n",
  "rejected.dpaper": "//! Prose.\nK main {\n    emit 7 % 2;\n    emit 7 != 2;\n}\n",
  "other.ds": "K other { }\n",
});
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

async function exportWorkspaceAs(label, offered, path = offered) {
  await editor.command("dustdoc: Export Workspace");
  await page.locator(".quick-input-title", { hasText: "Export Workspace" }).waitFor();
  await editor.pick(label);
  await expect.poll(() => input.inputValue()).toBe(offered);
  await input.fill(path);
  await keyboard.press("Enter");
}

/** The browser tab that a notification's Open leads to. This editor is a remote window. */
async function opened(notification) {
  const tab = page.context().waitForEvent("page");
  await toast(notification).getByRole("button", { name: "Open" }).click();
  return tab;
}

test("Open shows a page", async () => {
  await editor.open("square-root.dpaper");
  await exportAs("HTML", "square-root.html");
  await keyboard.press("Enter");
  const shown = await opened("Exported paper/square-root.html");
  await shown.locator("h1", { hasText: "Exact Square Roots" }).waitFor();
  expect(folder.read("paper/square-root.html")).toContain("</html>");
  await shown.close();
});

test("a copy for review names no author", async () => {
  await exportAs("LaTeX for Review", "square-root-review-latex");
  await keyboard.press("Enter");
  await toast("Exported paper/square-root-review-latex").waitFor();
  expect(folder.read("paper/square-root-review-latex/opening.tex")).toContain("\\author{}");
});

test("a PDF gets its extension, and Open shows it as a PDF", async () => {
  await exportAs("PDF", "square-root.pdf");
  await editor.answerPath("paper/roots");
  const shown = await opened("Exported paper/roots.pdf");
  await shown.waitForURL(/roots\.pdf$/);
  expect(await shown.evaluate(() => document.contentType)).toBe("application/pdf");
  expect(readFileSync(folder.path("paper/roots.pdf"), "latin1")).toContain("%PDF");
  await shown.close();
});

test("says all that the compiler would reject in tangled code", async () => {
  await editor.open("rejected.dpaper");
  await exportAs("Tangled code", "rejected.ds");
  await keyboard.press("Enter");
  await toast("rejected.dpaper:3:12: the v0.2 compiler has no `%`").getByText("Show All").click();
  await page.locator(".panel .view-line", { hasText: "rejected.dpaper:4:12" }).waitFor();
  await screenshot(page, "tangle-rejections");
  await editor.command("View: Toggle Panel Visibility");
});

test("writes a folder of LaTeX", async () => {
  await editor.open("square-root.dpaper");
  await exportAs("LaTeX", "square-root-latex");
  await keyboard.press("Enter");
  await toast("Exported paper/square-root-latex").waitFor();
  expect(folder.list("paper/square-root-latex")).toContain("main.tex");
});

test("Open shows a site, whose links and search work", async () => {
  await exportWorkspaceAs("Site", "target/doc");
  const site = await opened("Exported target/doc");
  expect(existsSync(folder.path("target/doc/index.html"))).toBe(true);
  await site.getByRole("searchbox").or(site.getByRole("combobox")).first().fill("distance_squared");
  await site
    .getByRole("link", { name: /distance_squared/ })
    .first()
    .click();
  await site.getByText("The squared distance").first().waitFor();
  await site.close();
});

test("asks before it replaces a file, and takes ~ for the home folder", async () => {
  const answer = (name) =>
    page.locator(".monaco-dialog-box", { hasText: "notes.txt already exists" }).getByRole("button", { name }).click();
  await exportWorkspaceAs("JSON", "model.json", "notes.txt");
  await answer("Cancel");
  await exportWorkspaceAs("JSON", "model.json", "~/out.json");
  await toast("out.json").filter({ hasText: "Exported" }).waitFor();
  expect([folder.read("notes.txt"), editor.home.read("out.json")[0]]).toEqual(["mine", "{"]);
  await exportWorkspaceAs("JSON", "model.json", "notes.txt");
  await answer("Replace");
  await expect.poll(() => folder.read("notes.txt")[0]).toBe("{");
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
