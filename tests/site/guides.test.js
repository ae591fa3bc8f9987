import { expect, test } from "vitest";
import { folderWith, PIXEL } from "../support/disk";
import { deadLinks, textsOf } from "../support/html";

const folder = folderWith({
  "README.md": `
    # Lab tools

    Start with [the tour](docs/tour.md#whats-next), [the meter](meter/) or [its files](meter/README.md#files).`,
  "CHANGELOG.md": "No title here.\n\n## 0.2",
  "docs/tour.md": `
    # A tour

    ![A dial](dial.png)

    See [the source](../meter/src/dial.ds), [a line](../meter/src/dial.ds#L2-L3), [the top](../README.md#lab-tools),
    [a lost heading](../CHANGELOG.md#gone) and [the manifest](../meter/State.toml).

    ## What's next?

    Call [Dial::turn], and then calibrate.[^how]

    [^how]: By hand.`,
  "docs/dial.png": PIXEL,
  "meter/State.toml": 'name = "meter"',
  "meter/README.md": "# The meter\n\nIt measures.\n\n## Files\n\nThere is [one](#files).",
  "meter/src/dial.ds": "forge Dial {\n  /// See [the tour](../../docs/tour.md#whats-next).\n  K turn { }\n}",
});
folder.run("--html", ".", "site");
const on = (page, path) => textsOf(folder.read(`site/${page}`), path);
const TOUR = "guides/docs/tour.md.html";

test("the README opens the site, a package's opens its page, and every other guide has a page", () => {
  expect([on("index.html", "//h1"), on("packages/meter/index.html", "//h1")]).toEqual([["Lab tools"], ["The meter"]]);
  expect(folder.list("site/guides")).toEqual(["CHANGELOG.md.html", "docs/tour.md.html"]);
  expect(on("guides/CHANGELOG.md.html", "//main//*[self::h1 or self::h2]")).toHaveLength(2);
  expect(
    deadLinks(
      folder.path("site"),
      folder.list("site").filter((page) => page.endsWith(".html")),
    ),
  ).toEqual([]);
});

test("links lead to guides, headings, folders, sources and lines, and one to another file is only text", () => {
  expect(on("index.html", "//main//p/a/@href")).toEqual([
    `${TOUR}#whats-next`,
    "packages/meter/index.html",
    "packages/meter/index.html#readme.files",
  ]);
  expect(on(TOUR, "//main//p[starts-with(., 'See')]/a/@href")).toEqual([
    "../../reference/meter/src/dial.ds.html",
    "../../source/meter/src/dial.ds.html#L2",
    "../../index.html#lab-tools",
    "../../guides/CHANGELOG.md.html",
  ]);
  expect(on(TOUR, "//img/@src")).toEqual(["../../images/docs/dial.png"]);
});

test("a package page keeps its own ids when its README has the same", () => {
  expect(on("packages/meter/index.html", "//h2[.='Files']/@id")).toEqual(["readme.files", "files"]);
});

test("docs link to a guide, and an item links back to the section that names it", () => {
  expect(
    on("reference/meter/src/dial.ds.html", "//section[@id='proc.Dial.turn']//*[self::p or self::dd]/a/@href"),
  ).toEqual([`../../../${TOUR}#whats-next`, `../../../${TOUR}#whats-next`]);
});

test("guides are in every sidebar, and in search by section", () => {
  for (const page of ["index.html", TOUR, "reference/meter/src/dial.ds.html"])
    expect(on(page, "//nav[@class='sidebar']//details[summary='docs']/ul/li/a")).toEqual(["A tour"]);
  expect(folder.read("site/assets/search-index.js")).toMatch(/"A tour › What's next\?".{0,60}calibrate.*"#whats-next"/);
});

test("a section that is an item's docs is found once, as that item", () => {
  const other = folderWith({ "a.ds": "K turn { }", "a.md": "# Dials\n\n## `K turn`\n\nClockwise." });
  other.run("--html", ".", "site");
  expect(other.read("site/assets/search-index.js").match(/\["[^[]*Clockwise/g)).toEqual([
    expect.stringMatching(/^\["turn"/),
  ]);
});

test("a folder of Markdown has the guides too, and does not read its own pages the next time", () => {
  folder.run(".", "out");
  const pages = folder.list("out");
  expect(folder.read("out/index.md")).toContain("[the tour](guides/docs/tour.md#whats-next)");
  expect(folder.read("out/guides/docs/tour.md")).toContain("(../../reference/meter/src/dial.ds.md#proc.Dial.turn)");
  folder.run(".", "out");
  expect(folder.list("out")).toEqual(pages);
});

test("guides with awkward names never collide", () => {
  const names = ["Notes.md", "a b.md", "a-b.md", "con.md", "Φ.md", "_x/a.md", "x.md", "x.md.html/y.md", "Docs/a.md"];
  const other = folderWith(Object.fromEntries(names.map((name) => [name, `# ${name}`])));
  expect(other.run("--html", ".", "site").status).toBe(0);
  const pages = other.list("site/guides");
  expect(new Set(pages.map((page) => page.toLowerCase())).size).toBe(names.length);
  expect(pages.filter((page) => !/^[\w~./-]+$/.test(page))).toEqual([]);
});

test("guides with one title are told apart by their files", () => {
  const other = folderWith({ "a.md": "# Notes", "b.md": "# Notes", "c.md": "# Plans" });
  other.run("--html", ".", "site");
  expect(textsOf(other.read("site/index.html"), "//ul[@class='guide-list']/li")).toEqual([
    "Notes (a.md)",
    "Notes (b.md)",
    "Plans",
  ]);
});

test("without a README at the top, the one in docs opens the site, as on GitHub", () => {
  const other = folderWith({ "docs/README.md": "# From docs", "a.ds": "" });
  other.run("--html", ".", "site");
  expect(textsOf(other.read("site/index.html"), "//h1")).toEqual(["From docs"]);
});
