import { expect, test } from "vitest";
import { serverOn } from "../support/server";
import { asDocs } from "../support/text";

const FILES = { "r.bib": "@book{k, author={Kay, Don}, title={Art}, year=1984, publisher={P}}", "journal.csl": "" };

test("a style's name completes, and so does its file", async () => {
  const server = await serverOn(FILES);
  const { items } = await server.at("completion", asDocs("---\ncsl: ‸\n---"), {}, "p.dpaper");
  expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(["apa", "ieee", "nature", "journal.csl"]));
  expect(items.find(({ label }) => label === "apa").detail).toContain("APA");
});

test("a citation's hover is its reference in the paper's style", async () => {
  const server = await serverOn(FILES);
  const hover = await server.at("hover", asDocs("---\nbibliography: r.bib\ncsl: apa\n---\n[@‸k]"), {}, "p.dpaper");
  expect(hover.contents.value).toContain("Kay, D. (1984). *Art*. P.");
});
