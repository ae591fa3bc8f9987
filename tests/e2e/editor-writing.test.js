import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { folderWith, PIXEL } from "../support/disk";
import { editorOn } from "../support/editor";

const folder = folderWith({
  "ready.ds": "/// [i32]\nK f { }\n",
  "draft.dpaper": "",
  "windows.dpaper": "//! 1. a\r\n//!\r\n//! > b\r\n",
  "image.png": "mine",
  "figures/old plot.png": PIXEL,
  "works.bib": "@book{euclid, title={Elements}, author={Euclid}, year={1908}}",
});
const editor = await editorOn(folder);
const { page, keyboard, press } = editor;
const shown = () => expect.poll(editor.text);
await editor.ready("ready.ds", "i32");
await editor.open("draft.dpaper");

/** Long lines are shown wrapped. */
const unspaced = (text) => text.replace(/\s/g, "");

/** A save waits for the extension, which has by then claimed or freed its keys. A second would end an undo step. */
async function saveDraft(text) {
  await press("Control+s");
  await expect.poll(() => folder.read("draft.dpaper")).toBe(text);
}

/** Replaces the draft, and leaves the cursor at its end. */
async function startWith(text) {
  await press("Escape");
  await page.locator(".editor-instance .view-lines").click();
  await press("Control+a", "Delete");
  await shown().toBe("");
  await editor.paste(text);
  await expect.poll(async () => unspaced(await editor.text())).toBe(unspaced(text));
  await saveDraft(text);
}

test("keys that come faster than the extension can answer give the same lists", async () => {
  await startWith("//! 1. one");
  await editor.type("\ntwo\n\tinner\nmore\n\nthree\n\nText\n\n> quoted\nagain\n\nEnd");
  await shown().toBe(
    "//! 1. one\n//! 2. two\n//!    1. inner\n//!    2. more\n//! 3. three\n//!\n//! Text\n//!\n//! > quoted\n//! > again\n//!\n//! End",
  );
});

test("Delete, Backspace, Home and the last line act as in Markdown, however fast they come", async () => {
  await startWith("//! One\n//! two\n//!\n//! three\n");
  await keyboard.type("four");
  await shown().toMatch(/\n\/\/! four$/);
  await editor.goTo(1, 8);
  await press("Delete", "Space", "Home");
  await keyboard.type("So ");
  await shown().toContain("//! So One two\n");
  await editor.goTo(3, 5);
  await press("Backspace", "Backspace", "Backspace");
  await keyboard.type("ice, ");
  await shown().toBe("//! So One twice, three\n//! four");
  await press("Home");
  await expect.poll(editor.position).toBe("Ln 1, Col 5");
});

test("a save that comes at once after Enter has what Enter adds", async () => {
  await startWith("//! 1. one");
  await editor.type("\ntwo\nthree");
  await saveDraft("//! 1. one\n//! 2. two\n//! 3. three");
});

test("paragraphs from a word processor keep their emphasis and links", async () => {
  await startWith("//! ");
  await editor.pasteFormatted(
    "An odd one.\nA link.",
    '<p>An <i>odd</i> one.</p><p>A <a href="https://example.org/">link</a>.</p>',
  );
  await shown().toBe("//! An *odd* one.\n//!\n//! A [link](https://example.org/).");
});

test("Enter and Tab are each one undo step", async () => {
  await startWith("//! - a");
  await press("Enter");
  await shown().toBe("//! - a\n//! - ");
  await press("Tab");
  await shown().toBe("//! - a\n//!   - ");
  await press("Control+z");
  await shown().toBe("//! - a\n//! - ");
  await press("Control+z");
  await shown().toBe("//! - a");
});

test("Ctrl+/ hides prose and brings it back, and in code is the editor's own", async () => {
  await startWith("K f { }\n//! Text");
  await press("Control+/");
  await shown().toBe("K f { }\n//! <!-- Text -->");
  await press("Control+/", "ArrowUp", "Control+/");
  await shown().toBe("// K f { }\n//! Text");
});

test("bold, italic and maths keys work while typing, and only in docs", async () => {
  await startWith("K f { }\n//! A ");
  for (const [key, words] of [
    ["Control+b", "bold move"],
    ["Control+i", "2 words"],
    ["Alt+m", "x^2"],
  ]) {
    await press(key);
    await keyboard.type(words);
    await shown().toMatch(new RegExp(`[*$]${words.replace("^", "\\^")}[*$]+$`));
    await press(key);
    await keyboard.type(", ");
    await shown().toMatch(/[*$], $/);
  }
  await shown().toBe("K f { }\n//! A **bold move**, *2 words*, $x^2$, ");
  await editor.goTo(1);
  await saveDraft("K f { }\n//! A **bold move**, *2 words*, $x^2$, ");
  await press("Control+b");
  await page.locator(".explorer-item").first().waitFor({ state: "hidden" });
  await press("Control+b");
});

test("a toggle keeps the selection, and is one undo step", async () => {
  await startWith("//! A word");
  await press("Control+Shift+ArrowLeft", "Control+b");
  await shown().toBe("//! A **word**");
  await press("Control+i");
  await shown().toBe("//! A ***word***");
  await press("Control+z");
  await shown().toBe("//! A **word**");
});

test("pasted paragraphs stay prose, and an address makes a link", async () => {
  await startWith("forge F {\n    /// - ");
  await editor.paste("One $5 \\}\n\n  two");
  await shown().toBe("forge F {\n    /// - One $5 \\}\n    ///\n    ///     two");
  await press("Control+Shift+ArrowLeft");
  await editor.paste("https://example.org/");
  await shown().toContain("[two](https://example.org/)");
  await press("Control+z", "Control+z");
  await shown().toBe("forge F {\n    /// - ");
});

test("a line that is copied whole is pasted as a whole line", async () => {
  await startWith("//! One\n//! Two");
  await press("Control+c", "ArrowUp", "Control+v");
  await shown().toBe("//! Two\n//! One\n//! Two");
});

test("a pasted image is saved under a free name, and a dropped one is linked where it is", async () => {
  await startWith("//! Text");
  await editor.pasteImage();
  await shown().toBe("//! Text\n//!\n//! ![Caption](image-2.png){#fig-image-2}");
  await keyboard.type("Bars");
  await shown().toContain("![Bars]");
  expect([folder.read("image.png"), folder.read("image-2.png").slice(1, 4)]).toEqual(["mine", "PNG"]);

  await page.locator(".explorer-item", { hasText: "figures" }).click();
  await page.locator(".explorer-item", { hasText: "old plot.png" }).hover();
  await page.mouse.down();
  await keyboard.down("Shift");
  const { x, y } = await page.locator(".view-line", { hasText: "Text" }).boundingBox();
  await page.mouse.move(x + 300, y + 8, { steps: 10 });
  await page.locator(".dnd-target").waitFor({ state: "attached" });
  await page.mouse.up();
  await keyboard.up("Shift");
  await shown().toContain("//! Text\n//!\n//! ![Caption](figures/old%20plot.png){#fig-old-plot}\n//!\n");
});

test("completion leaves Enter alone after a whole key or a bare fence", async () => {
  await startWith("//! ---\n//! bibliography: works.bib\n//! ---\n//! See ");
  await keyboard.type("@euclid");
  await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "euclid" }).waitFor();
  await keyboard.type("\n```\n");
  await shown().toMatch(/See @euclid\n\/\/! ```\n\/\/! $/);
});

test("Enter is a new line after a bare sign, a name that is being declared, and a name with a namesake", async () => {
  const choice = (text) => page.locator(".suggest-widget.visible .monaco-list-row", { hasText: text }).first();
  await startWith("//! ---\n//! bibliography: works.bib\n//! ---\n//! See ");
  await keyboard.type("@");
  await choice("euclid").waitFor();
  await press("Enter");
  await shown().toMatch(/See @\n\/\/! $/);

  await startWith("forge Errors { const ERR_OK = 0; }\n");
  await editor.type("K main\n", 300);
  await shown().toMatch(/\nK main\n$/);
  await editor.type("forge Mine { const ERR_OK = 1; K f { return ERR_OK");
  await choice("Errors::ERR_OK").waitFor();
  await press("Enter");
  await shown().toMatch(/return ERR_OK\n/);
});

test("the paper snippet takes a title with a colon", async () => {
  await startWith("");
  await keyboard.type("paper");
  await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "paper" }).waitFor();
  await press("Enter");
  await shown().toContain("abstract");
  await keyboard.type("Roots: a Note");
  await editor.expectSaved("draft.dpaper").toContain("Roots: a Note");
  expect(folder.run("--html", "draft.dpaper").stdout).toContain("<title>Roots: a Note</title>");
  await press("Escape");
});

test("prose wraps, has the colour of text, and opens no list of words", async () => {
  await startWith(`// Remark\n//! ${"Prose goes on. ".repeat(14)}`);
  await expect.poll(async () => (await editor.text()).split("\n").length).toBeGreaterThan(2);
  const colourOf = (element) => element.first().evaluate((found) => getComputedStyle(found).color);
  const token = (text) => page.locator(".view-line span span", { hasText: text });
  await expect.poll(() => colourOf(token("Prose"))).toBe(await colourOf(page.locator(".view-line")));
  expect(await colourOf(token("Prose"))).not.toBe(await colourOf(token("Remark")));
  await keyboard.type("Rem\nark");
  await shown().toMatch(/Rem\n\/\/! ark$/);
  await screenshot(page, "prose");
});

test("typing fast past a sign that asks for completions opens no list of words", async () => {
  await startWith("//! A summary.\n//!\n//! Roots");
  await editor.type(": a, b. su");
  await editor.type("m\nof them", 500);
  await shown().toBe("//! A summary.\n//!\n//! Roots: a, b. sum\n//! of them");
});

test("all of it works with several cursors and CRLF", async () => {
  await editor.open("windows.dpaper");
  await editor.goTo(1, 9);
  await page.locator(".view-line", { hasText: "b" }).click({ modifiers: ["Alt"], position: { x: 300, y: 8 } });
  await keyboard.type("\nc");
  await shown().toContain("2. c");
  await press("Control+b");
  await shown().toContain("> **c**");
  await editor.paste("d\n\ne");
  await editor
    .expectSaved("windows.dpaper")
    .toBe("//! 1. a\r\n//! 2. **cd\r\n//!\r\n//!    e**\r\n//!\r\n//! > b\r\n//! > **cd\r\n//! >\r\n//! > e**\r\n");
});
