import { expect, test } from "vitest";
import { checkDiagnostics, fixed, htmlOf, itemsOf, markdownOf } from "../support/memory";

test.each([
  ["/// One.\n/// Two.", "One.\nTwo."],
  ["///   Indented\n///     more", "Indented\n  more"],
  ["///Tight\n/// loose", "Tight\n loose"],
  ["///\u00a0# Pasted\n///\u00a0\n/// text", "# Pasted\n\ntext"],
  ["/** One line. */", "One line."],
  ["/**\n * First.\n *\n *   - item\n */", "First.\n\n  - item"],
  ["/** First.\n    Second.\n      Third. **/", "First.\nSecond.\n  Third."],
  ["/**\n  **Bold** first.\n*/", "**Bold** first."],
  ["/// One.\n// plain\n\n#[test]\n/// Two.", "One.\nTwo."],
  ["//// plain\n/*** plain */\n/**/\n// plain\n/* plain */", ""],
  ["/// One.\r\n/// Two.\r", "One.\nTwo."],
])("%j documents what follows as %j", (comment, docs) => {
  expect(itemsOf(`${comment}\nproc K::f() { }`)[0].docs).toBe(docs);
});

test("inner comments document what encloses them", () => {
  const source = "//! File.\n/// Outer.\nforge A {\n    /*! Inner. */\n    proc K::f() {\n        //! Body.\n    }\n}";
  expect(itemsOf(source).map(({ docs }) => docs)).toEqual(["Outer.\n\nInner.", "Body."]);
  expect(markdownOf(source)).toContain("# Documentation for `main.ds`\n\nFile.\n");
});

test("a comment on a statement shows under its process, with that statement", () => {
  const source = `
    proc K::f() {
        /// Why we start.
        let a = g(1,
            2);
        /// Why we loop.
        while a { emit a; }
    }
  `;
  expect(itemsOf(source)[0].statements).toEqual([
    { code: "let a = g(1,\n    2);", docs: "Why we start." },
    { code: "while a { emit a; }", docs: "Why we loop." },
  ]);
  expect(markdownOf(source)).toContain("```dpl\nwhile a { emit a; }\n```\n\nWhy we loop.");
  expect(htmlOf(source)).toContain("Why we start.");
});

test("a comment with nothing after it joins the docs around it, and is reported", () => {
  const source = `
    /// Kept.
    shape S {
        x: i32;
        /// Left over.
    //  ^^^^^^^^^^^^^^ dangling-doc: Move it above an item
    }
  `;
  checkDiagnostics(source);
  expect(itemsOf(source)[0].docs).toBe("Kept.\n\nLeft over.");
  expect(fixed("K f { }\n/// End.\n/// More.")).toBe("K f { }\n//! End.\n//! More.");
});

test.each(["#[doc(hidden)]", "/// #[doc(hidden)]", "/** Docs.\n#[doc(hidden)] */"])(
  "%j keeps an item and its members out of woven output",
  (marker) => {
    const source = `${marker}\nforge Secret { proc K::inner() { } }\nK shown { }`;
    expect(itemsOf(source).map(({ hidden }) => hidden)).toEqual([true, true, false]);
    expect(markdownOf(source) + htmlOf(source)).not.toMatch(/Secret|inner|doc\(hidden/);
  },
);

test("the marker hides nothing from inside an example", () => {
  expect(itemsOf("/// ```\n/// #[doc(hidden)]\n/// K g { }\n/// ```\nK f { }")[0].hidden).toBe(false);
});

test("a reference has a heading, a signature and docs for each item, with headings nested under it", () => {
  const markdown = markdownOf(
    "/// A user.\n///\n/// # Notes\nshape User {\n    /// Unique.\n    id: i64;\n}\nunsafe process poke() { }",
  );
  expect(markdown.replace(/<a id.*\n\n/g, "").split("\n\n")).toEqual([
    ...[
      "# Documentation for `main.ds`",
      "## shape `User`",
      "```dpl\nshape User {\n    id: i64;\n}\n```",
      "A user.",
      "### Notes",
    ],
    ...[
      "### field `id`",
      "```dpl\nid: i64\n```",
      "Unique.",
      "## process `poke`",
      "**⚠ unsafe**",
      "```dpl\nunsafe process poke()\n```\n",
    ],
  ]);
});

test("a signature closes up around the comments that are cut from it", () => {
  const [{ signature }] = itemsOf("proc K::f(/** First. */ a: i32, /** Second. */ b: i32 /* last */) { }");
  expect(signature).toBe("proc K::f(a: i32, b: i32)");
});

test.each([
  ["indented code", "Write:\n\n    MARK\n    K g { }"],
  ["a fence inside a longer one", "````markdown\n```\nMARK\n```\n````"],
  ["a fence of backticks inside one of tildes", "~~~text\n```\nMARK\n~~~"],
  ["a fence that opens a list item", "- ```text\n  MARK\n  ```"],
  ["`<pre>`", "<pre>\nMARK\n</pre>"],
])("an attribute in %s is only text", (_, docs) => {
  for (const mark of ["#[doc(hidden)]", "#[deprecated]"]) {
    const source = `${docs.replace("MARK", mark).replace(/^/gm, "/// ")}\nK f { }`;
    const [{ hidden, deprecation }] = itemsOf(source);
    expect([hidden, deprecation]).toEqual([false, undefined]);
    expect(markdownOf(source)).toContain(mark);
  }
});

test.each(["````\n```\n````", "```a``` is code."])("the marker still hides after %j", (docs) => {
  expect(itemsOf(`${`${docs}\n#[doc(hidden)]`.replace(/^/gm, "/// ")}\nK f { }`)[0].hidden).toBe(true);
});
