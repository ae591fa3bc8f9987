import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, PIXEL } from "../support/disk";
import { HOSTILE_FILES, SECRET } from "../support/hostile";

function print(folder, source) {
  expect(folder.run("--pdf", source, "out.pdf").status).toBe(0);
  const read = (program, ...args) => execFileSync(program, args, { cwd: folder.root, encoding: "utf8" });
  return {
    read,
    raw: readFileSync(folder.path("out.pdf"), "latin1"),
    text: read("pdftotext", "-layout", "out.pdf", "-"),
  };
}

test("printing runs no script, and reaches neither the network nor files outside the workspace", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(requests++)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const folder = folderWith({ ...HOSTILE_FILES, "real.png": PIXEL });
  const images = `![a](http://127.0.0.1:${server.address().port}/a.png) ![b](${folder.path("real.png")}) ![c](../real.png) <script>document.write("RAN" + "IT")</script>`;
  folder.write("work/paper.dpaper", `${HOSTILE_FILES["work/paper.dpaper"]}//!\n//! ${images}`);
  const { raw, text, read } = print(folder, "work/paper.dpaper");
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(text).toMatch(/hostile +<script>/);
  expect(text).not.toMatch(new RegExp(`${SECRET}|RANIT`));
  expect(raw).not.toMatch(/\/URI|\/JavaScript|\/Launch/);
  expect(read("pdfimages", "-list", "out.pdf")).not.toMatch(/image +1 +1 /);
  expect(requests).toBe(0);
});
