import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { editorOn, folderWithExamples } from "../support/editor";

const folder = folderWithExamples({});
const editor = await editorOn(folder);
const { page, keyboard, preview, lineOf } = editor;

const PAPER = "paper/square-root.dpaper";
const abstract = () => preview.locator(".abstract").textContent();
const lastRow = async () =>
  (await preview.locator("#tbl-divisions tr").last().locator("td").allTextContents()).slice(1);
const markers = () => preview.locator("#fig-divisions svg g path").count();

async function retype(lineText, word, replacement) {
  const line = lineOf(PAPER, lineText);
  await editor.goTo(line, folder.read(PAPER).split("\n")[line - 1].indexOf(word) + 1);
  await editor.press(...Array.from(word, () => "Shift+ArrowRight"));
  await keyboard.insertText(replacement);
}

test("the example paper shows what its code computes, in the preview and as hints", async () => {
  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.open("square-root.dpaper");
  await editor.goTo(1);
  await editor.press("Control+k", "v");
  await expect.poll(abstract, { timeout: 120_000 }).toMatch(/takes\s36 divisions/);
  await expect.poll(lastRow).toEqual(["2147483648", "36", "6"]);
  await expect.poll(editor.text).toMatch(/from_n\(BITS\)`\W*= 36/);
  await screenshot(page, "computed");
});

test("changing a constant changes the abstract, the table and the plot, with no save", async () => {
  const before = await markers();
  await retype("const BITS", "62", "40");
  await expect.poll(abstract).toMatch(/takes\s24 divisions/);
  await expect.poll(lastRow).toEqual(["1048576", "24", "5"]);
  // Each of the two series loses the sizes from 42 to 62.
  await expect.poll(markers).toBe(before - 2 * 11);
  expect(folder.read(PAPER)).toContain("BITS: i64 = 62");
  await editor.setTheme("Dark Modern");
  await preview.locator("#fig-divisions").scrollIntoViewIfNeeded();
  await screenshot(page, "computed-dark");
});

test("an endless loop ends in a failure where the numbers were, and reverting it brings them back", async () => {
  await retype("return divisions(power(b), power(b));", "return", "loop { } return");
  await expect.poll(abstract).toContain("[failed: from_n(BITS)]");
  await preview.locator("#fig-divisions", { hasText: "limit of 500,000,000 steps" }).waitFor();
  await screenshot(page, "computed-failure");
  await editor.command("File: Revert File");
  await expect.poll(abstract).toMatch(/takes\s36 divisions/);
});

test("a code lens runs an example", async () => {
  await editor.goTo(1);
  await editor.open("geometry.ds");
  await editor.goTo(lineOf("library/src/geometry.ds", "let nine"));
  await page.locator(".codelens-decoration a", { hasText: "Run example" }).click();
  await page.locator(".notification-toast", { hasText: "The example passed. It emitted: squared" }).waitFor();
  await screenshot(page, "run-example");
});
