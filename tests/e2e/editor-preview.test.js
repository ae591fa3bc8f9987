import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { editorOn, folderWithExamples } from "../support/editor";
import { HOSTILE_FILES } from "../support/hostile";

const box = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="50"/>`;
const folder = folderWithExamples({
  "scratch.ds": "/// Start\nproc K::scratch() { square(2); }\n",
  "hostile.ds": HOSTILE_FILES["work/lib.ds"],
  "linking.ds": "//! Measured by [`Geometry::area`].\n",
  "drafts/locked.dpaper": "//! A locked draft.\n",
  "pictured.dpaper": "//! ![A box](box.svg)\n",
  "box.svg": box(100),
  "tall.dpaper": `//! | n |\n//! |---|\n${"//! | 1 |\n".repeat(60)}//!\n//! : Ones`,
});
const editor = await editorOn(folder);
const { page, keyboard, preview, inPreview, lineOf } = editor;
const previewTop = () => inPreview(() => scrollY);

const PAPER = "paper/square-root.dpaper";

test("opens with Markdown's keys, and shows the paper", async () => {
  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.open("square-root.dpaper");
  await editor.goTo(1);
  await keyboard.press("Control+k");
  await keyboard.press("v");
  await preview.locator("h1", { hasText: "Exact Square Roots" }).waitFor();
  await preview.locator("figure .drawing svg").waitFor();
  await screenshot(page, "paper");
});

test("follows the editor's scrolling, and marks the cursor's block", async () => {
  await editor.goTo(lineOf(PAPER, "as @fig-divisions shows"));
  await editor.inSight(preview.locator(".at-cursor", { hasText: "only halves the error" }));
});

test("patches only what is typed, and typing moves neither side", async () => {
  await keyboard.press("End");
  await inPreview(() => {
    for (const element of document.querySelectorAll(".block, .katex, img")) element.wasHere = true;
  });
  const before = [await editor.topLine(), await previewTop()];
  await keyboard.type(" freshly typed");
  await preview.getByText("freshly typed").waitFor();
  expect(
    await inPreview(
      () => [...document.querySelectorAll(".block, .katex, img")].filter((element) => !element.wasHere).length,
    ),
  ).toBe(0);
  expect([await editor.topLine(), await previewTop()]).toEqual(before);
});

test("shows a mistake in place, in dark and high-contrast themes too", async () => {
  await keyboard.insertText(" $\\oops$ @fig-gone");
  await preview.locator(".explanation", { hasText: "Undefined control sequence" }).waitFor();
  for (const [theme, name] of [
    ["Dark Modern", "vscode-dark"],
    ["Dark High Contrast", "vscode-high-contrast"],
    ["Light High Contrast", "vscode-high-contrast-light"],
    ["Light Modern", "vscode-light"],
  ]) {
    await editor.setTheme(theme);
    await preview.locator(`body.${name}`).waitFor();
    const background = await page
      .locator(".monaco-editor-background")
      .first()
      .evaluate((element) => getComputedStyle(element).backgroundColor);
    await expect.poll(() => inPreview((body) => getComputedStyle(body).backgroundColor)).toBe(background);
    await screenshot(page, name);
  }
  await editor.command("File: Revert File");
  await preview.locator(".explanation").waitFor({ state: "detached" });
});

test("moves the editor when it is scrolled, and is not moved back", async () => {
  const method = lineOf(PAPER, "# The method");
  // Just after an edit, the preview's scrolling leaves the editor alone.
  const scrollToMethod = async () => {
    await preview.locator("#sec-method").evaluate(async (heading) => {
      scrollBy(0, 5);
      await new Promise(requestAnimationFrame);
      heading.scrollIntoView();
    });
    return Math.abs((await editor.topLine()) - method);
  };
  await expect.poll(scrollToMethod, { interval: 500 }).toBeLessThan(7);
  const top = await previewTop();
  // The cursor's mark reaches the preview after any echo of the scrolling would have.
  await page.locator(".view-line", { hasText: "One step replaces" }).click();
  await preview.locator(".at-cursor", { hasText: "One step replaces" }).waitFor();
  expect(await previewTop()).toBe(top);
});

test("goes to the source on a double click, and to a link's target on a click", async () => {
  await preview.locator("#lst-descend span[data-line]", { hasText: "return x;" }).locator(".keyword").dblclick();
  await expect.poll(editor.cursorLine).toBe(lineOf(PAPER, "        return x;"));
  await preview.getByRole("link", { name: "Equation 4" }).dispatchEvent("click");
  await expect
    .poll(() => preview.locator("#eq-error").evaluate((equation) => Math.abs(equation.getBoundingClientRect().top)))
    .toBeLessThan(2);
});

test("goes to where a footnote or a cited work is written, on a double click", async () => {
  const atStart = { position: { x: 30, y: 8 } };
  await preview.locator(".footnotes li", { hasText: "whose integer roots differ" }).dblclick(atStart);
  await expect.poll(editor.cursorLine).toBeLessThanOrEqual(lineOf(PAPER, "whose integer roots differ"));
  await expect.poll(editor.cursorLine).toBeGreaterThan(lineOf(PAPER, "whose integer roots differ") - 3);
  await preview.locator(".references li", { hasText: "Literate programming" }).dblclick(atStart);
  const bibliography = page.locator(".tab.active", { hasText: "references.bib" });
  await bibliography.waitFor();
  await expect.poll(editor.cursorLine).toBe(lineOf("paper/references.bib", "knuth1984"));
  await bibliography.click({ button: "middle" });
  await bibliography.waitFor({ state: "detached" });
});

test("shows what the code computes, as the editor's hints do, and follows a constant with no save", async () => {
  await editor.goTo(1);
  await expect.poll(editor.text).toMatch(/from_n\(BITS\)`\W*= 36/);
  await screenshot(page, "computed");
  const line = lineOf(PAPER, "const BITS");
  await editor.goTo(line, folder.read(PAPER).split("\n")[line - 1].indexOf("62") + 1);
  await editor.press("Delete", "Delete", "4", "0");
  await preview.locator(".abstract", { hasText: /takes\s24 divisions/ }).waitFor();
  await editor.command("File: Revert File");
  await preview.locator(".abstract", { hasText: /takes\s36 divisions/ }).waitFor();
});

test("brings a footnote into view while it is typed", async () => {
  await editor.goTo(lineOf(PAPER, "whose integer roots differ"), 200);
  await keyboard.type(" So it rounds.");
  await editor.inSight(preview.locator(".footnotes li", { hasText: "So it rounds." }));
  await editor.command("File: Revert File");
});

test("has find", async () => {
  await preview.locator("#sec-cost").click();
  // The workbench learns of a webview's focus by polling.
  await page.locator(".editor-group-container.active .tab", { hasText: "Preview" }).waitFor();
  await keyboard.press("Control+f");
  await page.locator(".simple-find-part.visible input").fill("Babylonian");
  await keyboard.press("Enter");
  await expect.poll(() => inPreview(() => getSelection().toString())).toBe("Babylonian");
  await keyboard.press("Escape");
  await expect.poll(() => inPreview(() => document.hasFocus())).toBe(true);
});

test("can be locked, and survives a reload of the window in its place", async () => {
  await editor.command("dustdoc: Toggle Preview Locking");
  await editor.goTo(lineOf(PAPER, "# Correctness"));
  await editor.open("linking.ds");
  await page.locator(".tab", { hasText: "[Preview] square-root.dpaper" }).waitFor();
  const top = await previewTop();
  await Promise.all([page.waitForEvent("load"), editor.command("Developer: Reload Window")]);
  // The whole workbench and the server start again.
  await preview.locator("h1", { hasText: "Exact Square Roots" }).waitFor({ timeout: 240_000 });
  await expect.poll(async () => Math.abs((await previewTop()) - top)).toBeLessThan(30);
  expect(top).toBeGreaterThan(500);
  await editor.command("dustdoc: Toggle Preview Locking");
});

test("follows the active editor, and opens a link to another file there", async () => {
  await editor.command("View: Focus First Editor Group");
  await editor.open("scratch.ds");
  await preview.locator("h1", { hasText: "scratch.ds" }).waitFor();
  await editor.open("linking.ds");
  await preview.getByRole("link", { name: "Geometry::area" }).click();
  await preview.locator("h1", { hasText: "geometry.ds" }).waitFor();
  await expect.poll(editor.cursorLine).toBe(lineOf("library/src/geometry.ds", "proc K::area"));
  await screenshot(page, "reference");
});

test("runs nothing from a hostile file, and nor does a hover", async () => {
  await editor.open("hostile.ds");
  await preview.getByText("hostile <script>").waitFor();
  expect(
    await inPreview(() =>
      [...document.querySelectorAll("main a")]
        .map((link) => link.getAttribute("href"))
        .filter((href) => href && !href.startsWith("#")),
    ),
  ).toEqual([expect.stringMatching(/^file:[^"]*\/x%22%20onclick/)]);
  // The policy is the second line of defence: even markup that got in could not run.
  await inPreview((body) => body.insertAdjacentHTML("beforeend", '<img src="data:," onerror="window.attacked=1">'));
  await editor.goTo(lineOf("hostile.ds", "proc K::hostile"), 11);
  const hover = await editor.hover("hostile <script>");
  expect(await hover.locator("a[data-href]").evaluateAll((links) => links.map((link) => link.dataset.href))).toEqual([
    expect.stringMatching(/^(?:file|vscode-remote):[^"]*\/x%22%20onclick/),
  ]);
  expect([await inPreview(() => window.attacked), await page.evaluate(() => window.attacked)]).toEqual([
    undefined,
    undefined,
  ]);
  await keyboard.press("Escape");
});

test("refreshes when an image changes", async () => {
  const width = () => preview.locator("figure img").evaluate((image) => image.naturalWidth);
  await editor.open("pictured.dpaper");
  await expect.poll(width).toBe(100);
  folder.write("box.svg", box(101));
  await expect.poll(width).toBe(101);
});

test("keeps a tall table's caption in sight while it is typed", async () => {
  await editor.open("tall.dpaper");
  await editor.goTo(64, 11);
  await keyboard.type(", sixty of them");
  const caption = preview.getByText("sixty of them");
  await expect
    .poll(() =>
      caption.evaluate((text) => [text.getBoundingClientRect()].some(({ top }) => top >= 0 && top < innerHeight - 20)),
    )
    .toBe(true);
  await editor.command("File: Revert File");
});

test("a locked preview follows its folder to a new name", async () => {
  await editor.open("locked.dpaper");
  await preview.getByText("A locked draft.").waitFor();
  await editor.command("dustdoc: Toggle Preview Locking");
  await editor.command("File: Reveal Active File in Explorer View");
  await page.locator(".explorer-item", { hasText: "drafts" }).click();
  await keyboard.press("F2");
  await page.locator(".explorer-item input").fill("final");
  await keyboard.press("Enter");
  await expect.poll(() => folder.list()).toContain("final/locked.dpaper");
  // The Explorer takes the focus when it closes its box.
  await page.locator(".explorer-item input").waitFor({ state: "detached" });
  await page.locator(".monaco-breadcrumbs", { hasText: "final" }).waitFor();
  await editor.goTo(2);
  await keyboard.insertText("//! It has moved.");
  await preview.getByText("It has moved.").waitFor();
  await editor.command("File: Revert File");
  await preview.getByText("It has moved.").waitFor({ state: "detached" });
});

test("in a tab of its own, follows links and goes back as a browser does", async () => {
  const shownTab = (name) => page.locator(".tab.active", { hasText: `Preview ${name}` }).waitFor();
  await editor.command("View: Close All Editors");
  await editor.open("linking.ds");
  await editor.command("dustdoc: Open Preview");
  await preview.getByRole("link", { name: "Geometry::area" }).click();
  await shownTab("geometry.ds");
  await expect.poll(previewTop).toBeGreaterThan(100);

  const link = preview.locator('main a[href^="#"]', { hasText: "Point" }).last();
  await link.scrollIntoViewIfNeeded();
  const top = await previewTop();
  await link.click();
  await expect.poll(previewTop).not.toBe(top);
  await page.locator('.editor-actions [aria-label^="Go Back in Preview"]').click();
  await expect.poll(previewTop).toBe(top);

  await editor.command("Go Back");
  await shownTab("linking.ds");
  await preview.getByText("Measured by").waitFor();
});

test("New Paper opens a working paper beside its preview, which follows it when it is saved", async () => {
  await editor.command("View: Close All Editors");
  await editor.open("linking.ds");
  await editor.command("dustdoc: Open Preview to the Side");
  await preview.getByText("Measured by").click();
  await page.locator(".editor-group-container.active .tab", { hasText: "Preview" }).waitFor();
  await editor.command("dustdoc: New Paper");
  await preview.locator("h1", { hasText: "A New Paper" }).waitFor();
  expect(await page.locator(".editor-group-container").count()).toBe(2);
  await keyboard.type("Squares: a S");
  // One key at a time, so that no later request makes up for one that overtook its edit.
  for (const title of ["Squares: a Su", "Squares: a Sum"]) {
    await keyboard.type(title.at(-1));
    await preview.locator("h1", { hasText: title }).waitFor();
  }
  await editor.command("dustdoc: Toggle Preview Locking");
  await screenshot(page, "new-paper");

  await keyboard.press("Control+s");
  await page.locator(".quick-input-title", { hasText: "Save As" }).waitFor();
  // What a name comes to when it is typed over the one that the dialog has selected.
  await editor.answerPath("squares.dpaper.ds");
  await expect
    .poll(() => page.locator(".tab .monaco-icon-label").allTextContents())
    .toEqual(["linking.ds", "squares.dpaper", "[Preview] squares.dpaper"]);
  await page.locator(".view-line", { hasText: "Squares:" }).click();
  await keyboard.press("End");
  await keyboard.type(" of Odd Numbers");
  await preview.locator("h1", { hasText: "Squares: a Sum of Odd Numbers" }).waitFor();
  expect(await page.locator(".tab").count()).toBe(3);
  expect(folder.run("check", "squares.dpaper").stdout).toContain("No problems");
});
