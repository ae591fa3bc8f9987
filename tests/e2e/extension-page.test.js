import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, repository } from "../support/disk";
import { openEditor } from "../support/editor";

test("the extension's page has its icon, and no link or image that VS Code cannot open", async () => {
  const editor = await openEditor(folderWith({ "a.ds": "" }).root);
  onTestFinished(() => editor.close());
  const { page, preview } = editor;
  await page.locator(".activitybar .codicon-extensions-view-icon").click();
  await page.locator(".extension-list-item", { hasText: "dustdoc" }).first().click();

  const icon = page.locator(".extension-editor img.icon");
  await expect.poll(() => icon.evaluate((image) => image.naturalWidth)).toBe(256);
  await preview.getByText("Document your code").waitFor();
  expect(await preview.locator('a:not([href^="https:"], [href^="#"]), img:not([src^="https:"])').count()).toBe(0);
  await page.screenshot({ path: join(repository, "target/screenshots/extension-page.png") });
});
