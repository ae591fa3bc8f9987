import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, repository } from "../support/disk";
import { openEditor } from "../support/editor";

test("the extension's page has its icon and its picture, and no link that leads nowhere", async () => {
  const editor = await openEditor(folderWith({ "a.ds": "" }).root);
  onTestFinished(() => editor.close());
  const { page, preview } = editor;
  await page.locator(".activitybar .codicon-extensions-view-icon").click();
  await page.locator(".extension-list-item", { hasText: "dustdoc" }).first().click();

  const widthOf = (image) => () => image.evaluate((element) => element.naturalWidth);
  await expect.poll(widthOf(page.locator(".extension-editor img.icon"))).toBe(256);
  await expect.poll(widthOf(preview.locator("img"))).toBeGreaterThan(1000);
  expect(await preview.locator('a[href]:not([href^="https:"], [href^="#"])').count()).toBe(0);
  await page.screenshot({ path: join(repository, "target/screenshots/extension-page.png") });
});
