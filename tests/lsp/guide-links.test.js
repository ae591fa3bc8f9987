import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const NOTES = "# One\n\nText.\n\n## Two\n";

test.each([
  ["a guide", { "notes.md": NOTES }],
  ["a Markdown file that is ignored", { "notes.md": NOTES, ".gitignore": "notes.md" }],
])("a link to a heading of %s opens at that heading", async (_, files) => {
  const server = await serverOn(files);
  const address = `${server.uriOf("notes.md")}#L5,1`;
  const text = "/// See [x](notes.md#two).\nK f { }";
  expect((await server.at("hover", text.replace("K f", "K ‸f"))).contents.value).toContain(`(${address})`);
  expect((await server.about("documentLink", text))[0].target).toBe(address);
  for (const place of ["[‸x]", "no‸tes", "#t‸wo"]) {
    const [{ uri, range }] = await server.at("definition", text.replace(place.replace("‸", ""), place));
    expect([uri, range.start.line], place).toEqual([server.uriOf("notes.md"), 4]);
  }
  const { html } = await server.request("dustdoc/preview", { uri: server.uriOf("main.ds"), view: "v" });
  expect(Object.values(html).join()).toContain(`href="${address}"`);
});

test("a link to a line opens there, and one to a heading that is gone opens the file", async () => {
  const server = await serverOn({ "notes.md": NOTES });
  const links = await server.about("documentLink", "/// [a](notes.md#L3-L4) [b](notes.md#gone)\nK f { }");
  expect(links.map(({ target }) => target)).toEqual([`${server.uriOf("notes.md")}#L3,1`, server.uriOf("notes.md")]);
});

test("references and rename reach a guide's links, code spans and signature headings", async () => {
  const guide = (name) =>
    `## \`proc K::${name}(size: i32)\`\n\nCall \`${name}\` or [Pool::${name}]. To reserve is easy.\n`;
  const server = await serverOn({ "guide.md": guide("reserve"), "other.ds": "forge Other { K obtain { } }" });
  const marked = "forge Pool { proc K::res‸erve(size: i32) { } }";
  const references = await server.at("references", marked, { context: { includeDeclaration: false } });
  expect(references.map(server.describe)).toEqual(["guide.md:1 reserve", "guide.md:3 reserve", "guide.md:3 reserve"]);
  expect(server.edited(await server.at("rename", marked, { newName: "obtain" }))["guide.md"]).toBe(guide("obtain"));
});
