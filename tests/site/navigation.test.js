import { expect, test } from "vitest";
import { folderWith } from "../support/disk";
import { deadLinks, textsOf } from "../support/html";

function siteOf(files, input = ".") {
  const folder = folderWith(files);
  folder.run("--html", input, "site");
  return { folder, on: (page, path) => textsOf(folder.read(`site/${page}`), path) };
}

/** The pages that following `rel` from a page leads through. */
function walk({ on }, page, relation) {
  const [href] = on(page, `//a[@rel='${relation}']/@href`);
  const next = href && new URL(href, `file:///${page}`).pathname.slice(1);
  return next ? [next, ...walk({ on }, next, relation)] : [];
}

const book = siteOf({
  "State.toml": 'name = "book"\nversion = "1.2.0"\nrepository = "git@github.com:lab/book.git"',
  "README.md": "# The book\n\nStart with [the preface](preface.md).",
  "preface.md": "# Preface\n\nA word[^1] first.\n\n[^1]: Of the preface.",
  "ch1.md": "# One\n\n## Part\n\nSee [`turn`].[^1]\n\n[^1]: Of one.",
  "ch2.md": "# Two",
  "ch10.md": "# Ten",
  "more/README.md": "# More",
  "more/deep/a b.md": "# Deep",
  "src/dial.ds": "/// Turns it.\nK turn { }\n/// #[doc(hidden)]\nK secret { }",
  "p.dpaper": "//! ---\n//! title: Sums\n//! ---\n//! It is `{dpl} 6 * 7`.",
});
const GUIDES = ["preface", "ch1", "ch2", "ch10", "more/README"].map((name) => `guides/${name}.md.html`);
const [DEEP] = book.folder.list("site/guides/more/deep").map((name) => `guides/more/deep/${name}`);

test("next leads from the index through every guide in reading order, and previous leads back", () => {
  expect(walk(book, "index.html", "next")).toEqual([...GUIDES, DEEP]);
  expect(walk(book, DEEP, "prev")).toEqual([...GUIDES.toReversed(), "index.html"]);
  expect(
    deadLinks(
      book.folder.path("site"),
      book.folder.list("site").filter((page) => page.endsWith(".html")),
    ),
  ).toEqual([]);
});

test("without a README, the index still leads to the first guide", () => {
  const site = siteOf({ "b.md": "# B", "a.md": "# A" });
  expect(walk(site, "index.html", "next")).toEqual(["guides/a.md.html", "guides/b.md.html"]);
  expect(walk(site, "guides/a.md.html", "prev")).toEqual(["index.html"]);
});

test("the sidebar lists the guides in that order, with the page's own sections under its line", () => {
  expect(book.on(GUIDES[1], "//ul[@class='guides']/li/a")).toEqual([
    "The book",
    "Preface",
    "One",
    "Two",
    "Ten",
    "More",
    "Deep",
  ]);
  expect(book.on(GUIDES[1], "//li[a/@aria-current='page']//a")).toEqual(["One", "Part"]);
});

test("among hundreds of guides, the sidebar shows those around the page", () => {
  const site = siteOf(Object.fromEntries(Array.from({ length: 160 }, (_, index) => [`${index}.md`, `# G${index}`])));
  const listed = site.on("guides/100.md.html", "//nav[@class='sidebar']//a");
  expect([listed[0], listed[1], listed.at(-1)]).toEqual(["All guides", "G70", "G129"]);
});

test("breadcrumbs pass through each folder: to its README, or else to its list", () => {
  expect(book.on(DEEP, "//nav[@aria-label='Breadcrumbs']//li")).toEqual(["Index", "more", "deep", "Deep"]);
  expect(book.on(DEEP, "//nav[@aria-label='Breadcrumbs']//@href").slice(1)).toEqual([
    "../../../guides/more/README.md.html",
    "../../../index.html#dustdoc.guides.more%2Fdeep",
  ]);
});

test.each([
  ["index.html", "README.md"],
  [DEEP, "more/deep/a%20b.md"],
  ["reference/src/dial.ds.html", "src/dial.ds"],
  ["source/src/dial.ds.html", "src/dial.ds"],
  ["papers/p.dpaper.html", "p.dpaper"],
])("%s names the version, and links to its file in the repository", (page, path) => {
  expect(book.on(page, "//*[@class='actions']/*[@class='version']")).toEqual(["book 1.2.0"]);
  expect(book.on(page, "//*[@class='actions']/a[starts-with(@href, 'https')]/@href")).toEqual([
    `https://github.com/lab/book/blob/HEAD/${path}`,
    `https://github.com/lab/book/edit/main/${path}`,
  ]);
});

const manifest = (repository) => `name = "p"\nrepository = "${repository}"`;
const remote = (url) => `[remote "origin"]\n\turl = ${url}\n`;

test.each([
  [
    "a package below the top of its clone, on the remote's default branch",
    {
      "p/State.toml": manifest("https://github.com/lab/all"),
      ".git/config": remote("git@github.com:fork/all.git"),
      ".git/HEAD": "ref: refs/heads/topic\n",
      ".git/refs/remotes/origin/HEAD": "ref: refs/remotes/origin/trunk\n",
    },
    "https://github.com/lab/all/edit/trunk/p/a.md",
  ],
  [
    "a package that was copied into another clone",
    { "p/State.toml": manifest("https://github.com/lab/p"), ".git/config": remote("https://github.com/me/app") },
    "https://github.com/lab/p/edit/main/a.md",
  ],
  [
    "a member of a workspace",
    { "State.toml": manifest("https://user:token@gitlab.com/lab/all.git"), "p/State.toml": 'name = "member"' },
    "https://gitlab.com/lab/all/-/edit/main/p/a.md",
  ],
  [
    "a manifest that names its own folder",
    { "p/State.toml": manifest("https://github.com/lab/all/tree/v2/libs/p") },
    "https://github.com/lab/all/edit/v2/libs/p/a.md",
  ],
  ["an address that is not on the web", { "p/State.toml": manifest("javascript:alert(1)") }, undefined],
])("the link to edit is right for %s", (_, files, address) => {
  const site = siteOf({ ...files, "p/a.md": "# A" }, "p");
  expect(site.on("guides/a.md.html", "//a[.='Edit']/@href")[0]).toBe(address);
});

test("llms.txt lists the pages, and one file holds all their text", () => {
  const listed = [...book.folder.read("site/llms.txt").matchAll(/^- \[.*?\]\((.*?)\)/gm)].map(([, page]) => page);
  expect(listed).toEqual([
    "index.html",
    ...GUIDES,
    DEEP,
    "papers/p.dpaper.html",
    "packages/index.html",
    "reference/src/dial.ds.html",
    "llms-full.txt",
  ]);
  const whole = book.folder.read("site/llms-full.txt");
  expect(whole).toMatch(
    /# The book.*# Preface.*# One.*\(reference\/src\/dial\.ds\.html#proc\.turn\).*# Ten.*It is 42.*K turn.*Turns it/s,
  );
  expect(whole).not.toMatch(/secret|<a id/);
  expect(new Set(whole.match(/^\[\^.*?\]:/gm)).size).toBe(2);
});

test("a folder of Markdown has previous and next too", () => {
  book.folder.run(".", "out");
  expect(book.folder.read("out/guides/ch2.md")).toContain(
    "Previous: [One](../guides/ch1.md) · Next: [Ten](../guides/ch10.md)",
  );
});

test("a SUMMARY.md orders and nests the guides, whatever folders they lie in, and may list a paper", () => {
  const site = siteOf({
    "SUMMARY.md": "# Summary\n\n- [Z](z/start.md)\n  - [A](a.md)\n- [P](p.dpaper)",
    "a.md": "# A",
    "z/start.md": "# Z",
    "p.dpaper": "//! ---\n//! title: P\n//! ---\n//! Text.",
  });
  expect(walk(site, "index.html", "next").slice(0, 3)).toEqual([
    "guides/z/start.md.html",
    "guides/a.md.html",
    "papers/p.dpaper.html",
  ]);
  expect(site.on("papers/p.dpaper.html", "//ul[@class='guides']/li/@class | //ul[@class='guides']/li/a")).toEqual([
    "Z",
    "depth-2",
    "A",
    "P",
    "Summary",
  ]);
});

test("a Markdown paper and its part keep the addresses of guides, and the paper is listed and found once", () => {
  const site = siteOf({
    "A.md": "---\ntitle: Paper\nabstract: Summed up.\n---\nSee @sec-b.\n\n{{< include part.md >}}",
    "part.md": "# Inside {#sec-b}\n\nIncluded words.",
    "z.qmd": "---\ntitle: Last\n---\nText.",
  });
  expect(site.folder.list("site").filter((page) => page.includes("/") && page.endsWith(".html"))).toEqual(
    ["A.md", "part.md", "z.qmd"].map((name) => `guides/${name}.html`),
  );
  expect(walk(site, "index.html", "next")).toEqual(["guides/A.md.html", "guides/z.qmd.html"]);
  expect(site.on("guides/A.md.html", "//*[@class='citation']/a/@href")).toEqual(["#sec-b"]);
  for (const name of ["assets/search-index.js", "llms-full.txt"])
    expect(site.folder.read(`site/${name}`).match(/Summed up\.|Included words/g)).toContain("Summed up.");
  expect(site.folder.read("site/assets/search-index.js").match(/Included words/g)).toHaveLength(1);
});

test("a README that is a paper still opens the site, with the ids of its headings", () => {
  const site = siteOf({
    "README.md": "---\ntitle: Paper\nabstract: Summed up.\n---\n# Method\n\nOf `{dpl} N`.",
    "a.ds": "const N = 3;",
  });
  expect(site.on("index.html", "//h1")).toEqual(["Paper"]);
  expect(site.on("index.html", "//h2[@id='method']/following-sibling::p[1]")).toEqual(["Of 3."]);
  expect(site.folder.list("site").filter((page) => page.startsWith("guides/"))).toEqual([]);
  expect(site.folder.run(".", "md").status).toBe(0);
  expect(site.folder.read("md/index.md")).toMatch(/^# Paper\n.*Summed up\..*Of 3\./s);
});
