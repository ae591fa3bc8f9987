import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { folderWith } from "../support/disk";
import { editorOn } from "../support/editor";

const folder = folderWith({
  "grid.ds": `
    // File: grid.ds
    // Description:
    //   Cells on a grid.

    forge Grid {
        const MAX_SIDE: u32 = 64; // The longest side

        proc K::area(width: u32, height: u32) -> u32 {
            return width * height;
        }
    }`,
  "api.md": `
    # The grid

    Measure with [\`area\`], or read [the notes](#notes).

    ## \`proc K::area(side: u32) -> u32\`

    - Counts the cells of a rectangle
    - Each side is at most \`MAX_SIDE\`

    ## Notes

    `,
  "paper/main.qmd": `
    ---
    title: On Grids
    abstract: A grid has cells.
    ---

    # Start

    As @sec-count shows.

    {{< include count.md >}}

    # End

    The last words.
    `,
  "paper/count.md": `# Count {#sec-count}\n\n${"Some filling.\n\n".repeat(40)}It has \`{dpl} area(3, 4)\` cells.\n`,
});

const editor = await editorOn(folder);
const { page, preview, keyboard } = editor;

async function openGuide() {
  await editor.page.locator(".explorer-item", { hasText: "api.md" }).click();
  await editor.page.locator("#status\\.editor\\.mode", { hasText: "Markdown" }).waitFor();
}

test("an item link in a guide has hover and definition, before any source is opened", async () => {
  await openGuide();
  await editor.goTo(3, 18);
  const hover = await editor.hover("Counts the cells");
  expect(await hover.innerText()).toContain("From api.md");
  await screenshot(editor.page, "guide hover");
  await editor.keyboard.press("F12");
  await editor.page.locator(".tab.active", { hasText: "grid.ds" }).waitFor();
  await expect.poll(editor.position).toContain("Ln 8,");
});

test("a stale heading is marked, and its quick fix writes today's signature", async () => {
  await openGuide();
  await editor.goTo(5, 15);
  await editor.hover("The parameters of");
  await screenshot(editor.page, "stale signature");
  await editor.offer("Change to proc");
  await editor.keyboard.press("Enter");
  await expect.poll(editor.text).toContain("area(width");
});

test("items are completed in a guide, and VS Code still completes its own links", async () => {
  const suggestion = (text) => editor.page.locator(".suggest-widget.visible .monaco-list-row", { hasText: text });
  await editor.goTo(10);
  await editor.keyboard.press("Control+End");
  await editor.keyboard.type("\n[`MAX");
  await suggestion("MAX_SIDE").waitFor();
  await editor.keyboard.press("Escape");
  await editor.keyboard.press("End");
  await editor.keyboard.type("\n\n[top](#");
  await suggestion("#the-grid").waitFor();
  expect(await suggestion("the-grid").count()).toBe(1);
  await editor.keyboard.press("Escape");
});

test("the outline of a guide is VS Code's alone", async () => {
  await editor.page.locator(".command-center-center").click();
  await editor.page.locator(".quick-input-widget input").fill("@");
  const symbols = editor.page.locator(".quick-input-list .label-name");
  await symbols.filter({ hasText: "## Notes" }).waitFor();
  expect(await symbols.count()).toBe(3);
  await keyboard.press("Escape");
});

test("a guide has our preview by command, and VS Code's own by its keys", async () => {
  await editor.command("File: Revert File");
  await editor.command("dustdoc: Open Preview to the Side");
  await preview.locator("main.guide h1", { hasText: "The grid" }).waitFor();
  await screenshot(page, "guide-preview");
  await editor.command("View: Close Editors in Other Groups");
  await editor.goTo(1);
  await editor.press("Control+k", "v");
  await preview.locator("body.vscode-body h1", { hasText: "The grid" }).waitFor();
  await editor.command("View: Close All Editors");
});

test("a part's preview shows the whole paper, follows typing in each file, and opens the right one", async () => {
  await editor.open("count.md", "Markdown");
  await editor.command("dustdoc: Open Preview to the Side");
  await preview.locator("h1", { hasText: "On Grids" }).waitFor();
  await editor.command("dustdoc: Toggle Preview Locking");
  await editor.goTo(83, 99);
  await keyboard.type(" Twelve.");
  await editor.inSight(preview.getByText("It has 12 cells. Twelve."));
  await expect.poll(editor.text).toMatch(/area\(3, 4\)`\W*= 12/);

  await preview.getByText("The last words.").dblclick({ position: { x: 40, y: 8 } });
  await page.locator(".tab.active", { hasText: /^main\.qmd/ }).waitFor();
  await expect.poll(editor.cursorLine).toBe(14);
  await editor.inSight(preview.getByText("The last words."));
  await editor.goTo(14, 99);
  await keyboard.type(" See @sec-co");
  await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "sec-count" }).waitFor();
  await editor.press("Enter", "Enter");
  await editor.inSight(preview.locator("p", { hasText: /The last words. See Section\s2/ }));
  expect(await editor.text()).toContain("See @sec-count\n\n");
  await screenshot(page, "parts");
});

test("a label is renamed across parts", async () => {
  await editor.goTo(8, 8);
  await editor.hover("Count");
  await editor.press("Escape", "F2");
  await page.locator(".rename-box input").fill("sec-cells");
  await keyboard.press("Enter");
  await expect.poll(() => folder.read("paper/count.md")).toContain("{#sec-cells}");
});

test("a paper is exported whole, and the workspace as a book", async () => {
  const toast = (text) => page.locator(".notification-toast", { hasText: text }).waitFor();
  await editor.command("dustdoc: Export");
  await page.locator(".quick-input-title", { hasText: "Export" }).waitFor();
  await editor.pick("HTML");
  await editor.answerPath("paper.html");
  await toast("Exported paper.html");
  expect(folder.read("paper.html")).toContain("Twelve.");

  await editor.command("dustdoc: Export Workspace");
  await page.locator(".quick-input-title", { hasText: "Export Workspace" }).waitFor();
  await editor.pick("Book");
  await expect.poll(() => page.locator(".quick-input-widget input").inputValue()).toBe("book.pdf");
  await keyboard.press("Enter");
  await toast("Exporting book.pdf");
  await screenshot(page, "book-progress");
  await toast("Exported book.pdf");
  expect(folder.read("book.pdf")).toMatch(/^%PDF/);
});
