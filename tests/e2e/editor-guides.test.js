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
});

const editor = await editorOn(folder);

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

test("one action turns a file's fallbacks into doc comments", async () => {
  await editor.goTo(8, 19);
  await editor.offer("Turn all 3");
  await screenshot(editor.page, "fallback actions");
  await editor.keyboard.press("Enter");
  await expect.poll(editor.text).toContain("/// - Each side is at most [`MAX_SIDE`]");
  expect(await editor.text()).toMatch(/\/\/! Cells on a grid\.[\s\S]*\/\/\/ The longest side/);
});

test("a stale heading is marked, and its quick fix writes today's signature", async () => {
  await openGuide();
  await editor.goTo(5, 15);
  await editor.hover("The parameters of");
  await screenshot(editor.page, "stale signature");
  await editor.offer("Change to proc");
  await editor.keyboard.press("Enter");
  await expect.poll(editor.text).toContain("## `proc K::area(width: u32, height: u32) -> u32`");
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
});
