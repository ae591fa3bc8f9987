import { expect, test } from "vitest";
import { readingOrder } from "../../server/src/compose/reading-order";
import { project } from "../support/memory";

function orderOf(sources, ...empty) {
  const { workspace, files, guides } = project({ ...Object.fromEntries(empty.map((name) => [name, ""])), ...sources });
  return readingOrder(workspace, "/w", [...files, ...guides]).map(
    ({ file, depth }) => ">".repeat(depth) + file.path.slice(3),
  );
}

test("with nothing to go by, the README is first and the rest go by name, with numbers as numbers", () => {
  expect(orderOf({}, "ch10.md", "Ch2.md", "ch3/b.md", "ch3/README.md", "ch1.qmd", "ch1-notes.md", "README.md")).toEqual(
    "README.md ch1.qmd ch1-notes.md Ch2.md ch3/README.md ch3/b.md ch10.md".split(" "),
  );
});

test("the README's links, code spans and drawings of the folder all name files", () => {
  const readme = "Read [this](z%20z.md), `y.md` and [more](docs/).\n\n```\n├── x.md  # third\n└── gone.md\n```";
  expect(
    orderOf(
      { "README.md": readme, "docs/README.md": "[b](b.md)" },
      "a.md",
      "x.md",
      "y.md",
      "z z.md",
      "docs/a.md",
      "docs/b.md",
    ),
  ).toEqual(["README.md", "z z.md", "y.md", "docs/README.md", "docs/b.md", "docs/a.md", "x.md", "a.md"]);
});

test("a SUMMARY.md comes before the README's order, and nests", () => {
  const summary = "# Summary\n\n[Intro](./c.md)\n\n- [B](b.md)\n  - [Deep](sub/d.md)\n- [Draft]()\n- [Home](README.md)";
  expect(orderOf({ "SUMMARY.md": summary, "README.md": "[a](a.md)" }, "a.md", "b.md", "c.md", "sub/d.md")).toEqual(
    "c.md b.md >sub/d.md README.md a.md SUMMARY.md".split(" "),
  );
});

test("the chapters of _quarto.yml give the order, with their parts and appendices", () => {
  const yaml =
    "book:\n  chapters:\n    - index.qmd\n    - part: z.qmd\n      chapters: [y.qmd]\n    - part: Two\n      chapters:\n        - href: x.qmd\n  appendices: [a.qmd]";
  expect(orderOf({ "_quarto.yml": yaml }, "a.qmd", "b.md", "x.qmd", "y.qmd", "z.qmd", "index.qmd")).toEqual(
    "index.qmd z.qmd >y.qmd x.qmd a.qmd b.md".split(" "),
  );
});
