import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { folderWith } from "../support/disk";
import { editorOn } from "../support/editor";

const folder = folderWith({
  "State.toml": '[package]\nname = "shell"\n\n[dependencies]\nkit = { path = "vendor/kit" }\n',
  ".gitignore": "vendor/\n",
  "vendor/kit/State.toml": '[package]\nname = "kit"\n',
  "vendor/kit/disk.ds": `forge Disk {
    const OK: UInt32 = 0;
    const ERR_FULL: UInt32 = 28;

    /// Sets blocks aside.
    proc K::reserve(blocks: UInt32) -> UInt32 {
        emit "reserve";
        if blocks > 64 { return ERR_FULL; }
        return OK;
    }
}
`,
  "format.ds":
    "forge Format {\n    proc K::mkfs(blocks: UInt32) -> UInt32 {\n        return reserve(blocks);\n    }\n}\n",
});
const editor = await editorOn(folder);
const { page, keyboard } = editor;

test("a call into a dependency has a hover with what the code says, and a call hierarchy", async () => {
  await editor.open("format.ds");
  await editor.goTo(3, 18);
  const hover = await editor.hover("From the code");
  expect(await hover.innerText()).toMatch(/Sets blocks aside.*OK = 0, ERR_FULL = 28/s);
  await screenshot(page, "hover-facts");
  await editor.command("Calls: Show Call Hierarchy");
  await page.locator(".sidebar .monaco-list-row", { hasText: "mkfs" }).waitFor();
});

test("Go to Symbol finds an item by its path", async () => {
  await keyboard.press("Control+p");
  await page.locator(".quick-input-box input").fill("#Format::mkfs");
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "Format::mkfs" }).waitFor();
  await keyboard.press("Escape");
});

test("what is typed after adding a skeleton becomes its summary", async () => {
  await editor.goTo(2, 14);
  await editor.offer("Add a doc skeleton to mkfs");
  await keyboard.press("Enter");
  await expect.poll(editor.position).toContain("selected");
  await keyboard.insertText("Makes a file system.");
  await expect.poll(editor.text).toMatch(/\/\/\/ Makes a file system\.\n.*\/\/\/ - \[`ERR_FULL`\]:/s);
  await screenshot(page, "skeleton");
});
