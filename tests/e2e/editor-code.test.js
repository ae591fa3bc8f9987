import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { editorOn, folderWithExamples } from "../support/editor";

const folder = folderWithExamples({
  "scratch.ds": "/// Start\nproc K::scratch() { square(2); }\n",
  "retired.ds": "#[deprecated]\nK retired { }\nK current { retired(); }\n",
});
const editor = await editorOn(folder);
const { page, keyboard, lineOf } = editor;

test("a hover shows docs with typeset maths, and its links open declarations", async () => {
  await editor.open("probe.ds");
  await editor.goTo(lineOf("library/src/probe.ds", "emit distance_squared"), 18);
  const hover = await editor.hover("The squared distance");
  expect(await hover.innerText()).toContain("Geometry::distance_squared");
  await expect.poll(() => hover.locator("img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(50);
  await screenshot(page, "hover");
  await hover.getByRole("link", { name: "LIMIT" }).click();
  await page.locator(".tab.active", { hasText: "geometry.ds" }).waitFor();
  await expect.poll(editor.position).toContain(`Ln ${lineOf("library/src/geometry.ds", "const LIMIT")},`);
});

test("Enter continues a doc comment, and a broken link gets a squiggle and a quick fix", async () => {
  await editor.open("scratch.ds");
  await editor.goTo(1, 10);
  await keyboard.press("Enter");
  await keyboard.insertText("See [Pont]");
  await page.locator(".squiggly-warning").waitFor();
  await keyboard.press("ArrowLeft");
  await keyboard.press("ArrowLeft");
  await editor.offer("Change to Point");
  await screenshot(page, "quick-fix");
  await keyboard.press("Enter");
  await expect.poll(editor.text).toContain("/// Start\n/// See [Point]\n");
  await page.locator(".squiggly-warning").waitFor({ state: "detached" });
});

test("completion opens by itself inside a link", async () => {
  await keyboard.press("End");
  await keyboard.type(" and [Rect::");
  await page.locator(".suggest-widget .monaco-list-row", { hasText: "height" }).waitFor();
  await screenshot(page, "completion");
  await keyboard.type("hei");
  await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "height" }).waitFor();
  await keyboard.press("Enter");
  await expect.poll(editor.text).toContain("and [Rect::height]");
});

test("Enter continues a block doc comment", async () => {
  await keyboard.press("Control+End");
  await keyboard.type("/**\nOne\nTwo");
  await expect.poll(editor.text).toContain("/**\n * One\n * Two\n */");
  await editor.command("File: Revert File");
});

test("a code lens runs an example", async () => {
  await editor.open("geometry.ds");
  await editor.goTo(lineOf("library/src/geometry.ds", "let nine"));
  await page.locator(".codelens-decoration a", { hasText: "Run example" }).click();
  await page.locator(".notification-toast", { hasText: "The example passed. It emitted: squared" }).waitFor();
  await screenshot(page, "run-example");
});

test("a deprecated name is struck through, where it is declared and where it is used", async () => {
  await editor.open("retired.ds");
  const struck = () =>
    page
      .locator(".view-line span span")
      .evaluateAll((all) =>
        all
          .filter((span) => getComputedStyle(span).textDecorationLine === "line-through")
          .map((span) => span.textContent),
      );
  await expect.poll(struck, { timeout: 90_000 }).toEqual(["retired", "retired"]);
  await screenshot(page, "deprecated");
});

test("a server that keeps dying is given up, and Restart brings it back", async () => {
  const servers = () => spawnSync("pgrep", ["-g", editor.pid, "-f", "dist/server.js"], { encoding: "utf8" }).stdout;
  await editor.open("probe.ds");
  await editor.goTo(lineOf("library/src/probe.ds", "emit distance_squared"), 18);
  for (let crash = 0; crash < 5; crash++) {
    await editor.hover("The squared distance");
    const pid = servers();
    expect(pid).toMatch(/^\d+\n$/);
    process.kill(Number(pid), "SIGKILL");
    await expect.poll(servers).not.toBe(pid);
  }
  await page.locator(".notification-toast", { hasText: "crashed 5 times" }).getByText("Restart").click();
  await editor.goTo(lineOf("library/src/probe.ds", "emit distance_squared"), 18);
  await editor.hover("The squared distance");
});
