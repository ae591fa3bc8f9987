import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { folderWith } from "../support/disk";
import { editorOn } from "../support/editor";

const folder = folderWith({
  "closed.ds": "/// See [Gone].\nK closed { }\n",
  "lib.ds": `
    /// A position.
    shape Point {
        /// Rightwards, in $\\R$: $\\begin{array}{|c|c|}\\hline \\bm x & \\color{red} y \\\\ \\hline\\end{array}$
        across: i32;
        up: i32;
    }
    K load_entry { }
    K caller { @load_entry(); }
  `,
  "main.ds": "K main(origin: Point) {\n    \n}\n",
  "paper.dpaper": "//! ---\n//! bibliography: refs.bib\n//! ---\n//! ![A plot.](plot.svg)\n//!\n//! See\n",
  "plot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"/>',
  "refs.bib": "@book{key84, author = {Heron, A.}, title = {Square Roots}, year = 1984}\n",
});
const editor = await editorOn(folder);
const { page, keyboard } = editor;
const focusedChoice = (text) => page.locator(".suggest-widget .monaco-list-row.focused", { hasText: text }).waitFor();

async function renameTo(name) {
  await keyboard.press("F2");
  await page.locator(".rename-box input").fill(name);
  await keyboard.press("Enter");
}

test("the Problems panel lists a file that was never opened", async () => {
  await editor.open("main.ds");
  await editor.command("Problems: Focus on Problems View");
  await page.locator(".markers-panel .monaco-list-row", { hasText: "closed.ds" }).waitFor();
  await editor.command("View: Toggle Panel Visibility");
});

test("code completes as it is typed, and Enter after a whole name is a new line", async () => {
  await editor.goTo(2, 5);
  await keyboard.type("let total = ori");
  await focusedChoice("origin");
  await keyboard.press("Tab");
  await keyboard.type(".");
  await page.locator(".suggest-widget .monaco-list-row", { hasText: "across" }).waitFor();
  await keyboard.press("ArrowDown");
  await focusedChoice("across");
  await keyboard.press("Control+Space");
  await page.locator(".suggest-details", { hasText: "Rightwards" }).waitFor();
  await screenshot(page, "code-completion");
  await keyboard.type("across;");
  await page.locator(".suggest-widget.visible").waitFor({ state: "hidden" });
  await keyboard.press("Enter");
  await keyboard.type("total");
  await focusedChoice("total");
  await keyboard.press("Enter");
  await expect.poll(editor.text).toContain("let total = origin.across;\n    total\n");
  await expect.poll(editor.position).toContain("Ln 4,");
  await editor.goTo(2, 26);
  const hover = await editor.hover("Rightwards");
  await expect.poll(() => hover.locator("img").count()).toBe(2);
  await screenshot(page, "hover-maths");
});

test("a work completes by its author, and TeX after a backslash", async () => {
  await editor.open("paper.dpaper");
  await editor.goTo(6, 8);
  await keyboard.type(" @her");
  await focusedChoice("key84");
  await screenshot(page, "citation-completion");
  await keyboard.press("Enter");
  await keyboard.type(" and $\\alp");
  await focusedChoice("\\alpha");
  await screenshot(page, "tex-completion");
  await keyboard.press("Enter");
  await expect.poll(editor.text).toContain("See @key84 and $\\alpha");
});

test("a key that is renamed in the bibliography changes in the paper", async () => {
  await editor.open("refs.bib", "BibTeX");
  await editor.goTo(1, 9);
  await renameTo("heron");
  await expect.poll(editor.text).toContain("@book{heron,");
  await editor.open("paper.dpaper");
  await expect.poll(editor.text).toContain("See @heron and");
});

test("an image that is renamed in the Explorer keeps its link", async () => {
  await page.locator(".explorer-item", { hasText: "plot.svg" }).click();
  await editor.command("File: Focus on Files Explorer");
  await keyboard.press("F2");
  await page.locator(".explorer-item input").fill("my graph.svg");
  await keyboard.press("Enter");
  await page.locator(".monaco-dialog-box").getByRole("button", { name: "OK" }).click();
  await editor.open("paper.dpaper");
  await expect.poll(editor.text).toContain("(my%20graph.svg)");
});

test("rename asks about an uncertain use", async () => {
  await editor.open("lib.ds");
  await editor.goTo(7, 5);
  await renameTo("fetch");
  await page.locator(".notification-toast", { hasText: "1 uncertain use" }).waitFor();
  const apply = page.locator(".bulk-edit-panel").getByRole("button", { name: "Apply" });
  await page.locator(".bulk-edit-panel .monaco-list-row", { hasText: "K caller" }).waitFor();
  await screenshot(page, "uncertain-rename");
  await apply.click();
  await expect.poll(editor.text).toContain("K fetch { }\nK caller { @load_entry(); }");
});
