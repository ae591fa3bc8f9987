import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { folderWith, repository } from "../support/disk";
import { editorOn } from "../support/editor";

const folder = folderWith({
  "squares.dpaper": "",
  "pasted/collatz.dpaper": "",
  "typed/by-hand.dpaper": "",
  "works.bib": "@book{euclid, title={The Elements}, author={Euclid}, year={1908}, publisher={Cambridge}}",
});
const editor = await editorOn(folder);
const { page, preview, press } = editor;

/** Types at full speed, and then sees the block that was typed. */
async function write(keys, element) {
  await editor.type(keys);
  await editor.inSight(element);
}

test("a paper is written from an empty file by keyboard and paste, with one comment marker typed", async () => {
  await editor.command("View: Toggle Primary Side Bar Visibility");
  await editor.open("squares.dpaper");
  await editor.command("dustdoc: Open Preview to the Side");
  await preview.locator("main.paper").waitFor({ state: "attached" });

  await write(
    "//! ---\ntitle: Sums of Odd Numbers\nauthor:\n- name: Your Name\naffiliation: Your Place\n\n\n" +
      "bibliography: works.bib\nabstract: |\nOdd numbers add up to squares.\nWe show why.\n---\n",
    preview.getByText("Odd numbers add up to squares. We show why."),
  );
  await write("\n# Introduction\n\n", preview.locator("h2", { hasText: "Introduction" }));

  await editor.paste("A square grows by a hook of dots\nalong two of its sides.\n\nEach hook is odd.");
  await editor.inSight(preview.locator("p", { hasText: /^Each hook is odd\.$/ }));
  await write(" This is known from @euclid", preview.locator("p", { hasText: "Euclid [1]" }));

  await write(
    "\n\n- The first hook is one dot.\nEach later hook has\n\tone more dot in its row,\nand one more in its column.",
    preview.locator("li li", { hasText: "its column" }),
  );
  await write("\n\n\n$$\n\\sum_{k=1}^{n} (2k - 1) = n^2\n$$ {#eq-sum}", preview.locator("#eq-sum"));
  await write(
    "\n\n| Hooks | Dots |\n|--:|--:|\n| 1 | 1 |\n| 2 | 4 |\n| 3 | 9 |\n\n: The first sums. {#tbl-sums}",
    preview.locator("#tbl-sums", { hasText: "The first sums." }),
  );

  await editor.pasteImage();
  await expect.poll(() => preview.locator("figure img").evaluate((image) => image.naturalWidth)).toBe(360);
  await write("The sums in @tbl-sums, and the next three.", preview.locator("figure", { hasText: "the next three" }));
  await screenshot(page, "writing-figure");

  await press("Control+End", "Alt+Enter");
  await expect.poll(editor.position).toBe("Ln 38, Col 1");
  await write("proc K::sum(n: i64) -> i64 {\nreturn n * n;", preview.locator("pre", { hasText: "return n * n;" }));
  await press("Control+End");
  await write(
    "By @eq-sum, the code needs no loop.",
    preview.locator("p", { hasText: "By Equation 1, the code needs no loop." }),
  );

  await editor.expectSaved("squares.dpaper").toBe(`//! ---
//! title: Sums of Odd Numbers
//! author:
//!   - name: Your Name
//!     affiliation: Your Place
//! bibliography: works.bib
//! abstract: |
//!   Odd numbers add up to squares.
//!   We show why.
//! ---
//!
//! # Introduction
//!
//! A square grows by a hook of dots
//! along two of its sides.
//!
//! Each hook is odd. This is known from @euclid
//!
//! - The first hook is one dot.
//! - Each later hook has
//!   - one more dot in its row,
//!   - and one more in its column.
//!
//! $$
//! \\sum_{k=1}^{n} (2k - 1) = n^2
//! $$ {#eq-sum}
//!
//! | Hooks | Dots |
//! |--:|--:|
//! | 1 | 1 |
//! | 2 | 4 |
//! | 3 | 9 |
//!
//! : The first sums. {#tbl-sums}
//!
//! ![The sums in @tbl-sums, and the next three.](image.png){#fig-image}

proc K::sum(n: i64) -> i64 {
    return n * n;
}

//! By @eq-sum, the code needs no loop.`);
  expect(folder.run("check").stdout).toContain("No problems");
  await screenshot(page, "writing-light");
  await editor.setTheme("Dark Modern");
  await preview.locator("body.vscode-dark").waitFor();
  await screenshot(page, "writing-dark");
});

const walkThrough = readFileSync(join(repository, "docs/first-paper.md"), "utf8");
const blocks = [...walkThrough.matchAll(/^(`{3,})dpl\n([\s\S]*?)\n\1$/gm)].map((match) => match[2]);
const [abstract, references] = [...walkThrough.matchAll(/^> (.*)/gm)].map((match) => match[1]);

async function followWalkThrough(folderName, name, enter) {
  await editor.open(name);
  await editor.command("dustdoc: Open Preview to the Side");
  await editor.goTo(1);
  for (const [index, block] of blocks.entries()) {
    if (index > 0) await editor.type("\n\n");
    await enter(block);
    await editor.expectSaved(`${folderName}/${name}`).toBe(blocks.slice(0, index + 1).join("\n\n"));
  }
  await preview.locator(".abstract", { hasText: abstract }).waitFor();
  await preview.locator("p", { hasText: references }).waitFor();
  await preview.locator("#fig-steps svg").waitFor();
  expect(folder.run("check", folderName).stdout).toContain("No problems");
  await screenshot(page, `walk-through-${folderName}`);
}

test("the walk-through works when its blocks are pasted", () =>
  followWalkThrough("pasted", "collatz.dpaper", async (block) => {
    // VS Code drops a paste if the text changes as it starts, so Enter's correction must be there first.
    await expect.poll(editor.text).not.toMatch(/\/\/! \n/);
    await editor.paste(block);
  }));

test("the walk-through works when its blocks are typed as printed", async () => {
  // Or a value would find the other paper's declarations.
  await editor.command("View: Close All Editors");
  folder.remove("pasted");
  await followWalkThrough("typed", "by-hand.dpaper", (block) => editor.type(block, 20));
});
