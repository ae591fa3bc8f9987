import { expect, test } from "vitest";
import { screenshot } from "../support/browser";
import { folderWith } from "../support/disk";
import { editorOn } from "../support/editor";

const { page, preview } = await editorOn(folderWith({ "a.ds": "" }));

test("the extension's page has its icon, and no link or image that VS Code cannot open", async () => {
  await page.locator(".activitybar .codicon-extensions-view-icon").click();
  await page.locator(".extension-list-item", { hasText: "dustdoc" }).first().click();

  const icon = page.locator(".extension-editor img.icon");
  await expect.poll(() => icon.evaluate((image) => image.naturalWidth)).toBe(256);
  await preview.getByText("Document your code").waitFor();
  expect(await preview.locator('a:not([href^="https:"], [href^="#"]), img:not([src^="https:"])').count()).toBe(0);
  await screenshot(page, "extension-page");
});
