import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { manifestReportsOf } from "../../server/src/export/report";
import { openProject } from "../../server/src/io/project";
import { SEVERITIES } from "../../server/src/lint/types";
import { checkDiagnostics, diagnosticsOf, fixed } from "../support/memory";
import { folderInMemory } from "../support/memory-world";

const ITEMS =
  "\nK f { }\n/// # Examples\nshape Point { x: i32; }\nshape twin { }\nproc K::twin() { }\n/// #[doc(hidden)]\nK secret { }\nforge A { K init { } }\nforge B { K init { } }";

test("a broken link's message says what to do", () => {
  checkDiagnostics(`
    /// Moves a [Pont].
    //           ^^^^ broken-link: Did you mean \`Point\`?
    /// By [\`Point.x\`].
    //       ^^^^^^^ broken-link: Did you mean \`Point::x\`?
    /// As [proc@Point].
    //      ^^^^^^^^^^ broken-link: \`Point\` is a shape
    /// In buffer[index].
    //            ^^^^^ broken-link: escape the brackets
    /// See [the manual][user-guide].
    //                   ^^^^^^^^^^ broken-link: Add a definition
    /// Run [this](command:quit).
    //             ^^^^^^^^^^^^ broken-link: never made live
    shape Point { x: i32; }
  `);
});

test("an ambiguous link names its candidates", () => {
  expect(diagnosticsOf(`/// [twin]${ITEMS}`)[0].message).toBe(
    "`twin` could be shape `twin` or proc `twin`. Write `shape@twin` or `proc@twin`.",
  );
});

test.each([
  ["[Pont]", "broken-link", "[Point]"],
  ["[`A::inti()`]", "broken-link", "[`A::init()`]"],
  ["[`Point.x`]", "broken-link", "[`Point::x`]"],
  ["[shpe@Point]", "broken-link", "[shape@Point]"],
  ["[Q::f]", "broken-link", "[f]"],
  ["v[zzz]", "broken-link", "v\\[zzz\\]"],
  ["[twin]", "ambiguous-link", "[shape@twin]"],
  ["[init]", "ambiguous-link", "[A::init]"],
  ["[`Point`](Point)", "redundant-link", "[`Point`]"],
  ["[`secret`]", "hidden-link", "`secret`"],
  ["[Point#exmples]", "broken-anchor", "[Point#examples]"],
  ["[up](#exmples)\n/// # Examples", "broken-anchor", "[up](#examples)\n/// # Examples"],
  ["[notes](note.md)", "missing-file", "[notes](notes.md)"],
  ["(https://example.com/a_(b)).", "bare-url", "(<https://example.com/a_(b)>)."],
  ["a Vec<List<S>> b", "invalid-html", "a `Vec<List<S>>` b"],
  ["```no-run\n/// ```", "invalid-fence", "```no_run\n/// ```"],
  ["```{.x\n/// ```", "invalid-fence", "```{.x}\n/// ```"],
  ["```\n/// let = ;\n/// ```", "invalid-example", "```ignore\n/// let = ;\n/// ```"],
])("%j is a %s, fixed as %j", (wrong, code, right) => {
  const files = (docs) => ({ "main.ds": `/// ${docs}${ITEMS}`, "notes.md": "" });
  expect(diagnosticsOf(files(wrong)).map((diagnostic) => diagnostic.code)).toEqual([code]);
  expect(fixed(files(wrong))).toBe(files(right)["main.ds"]);
  expect(diagnosticsOf(files(right))).toEqual([]);
});

test("raw HTML is checked", () => {
  checkDiagnostics(`
    /// <b>open <kbd>fine</kbd><br>
    //  ^^^ invalid-html: never closed
    /// </i> <span onclick="x()">a</span>
    //  ^^^^ invalid-html: closes nothing
    //       ^^^^^^^^^^^^^^^^^^^^ invalid-html: \`onclick\` is not allowed
    K f { }
  `);
});

test("an example is parsed with its hidden lines, and its error is marked in place", () => {
  checkDiagnostics(`
    /// \`\`\`
    /// # if ready {
    /// emit "fine";
    /// # g(1;
    //      ^ invalid-example: Expected \`)\`
    /// # }
    /// \`\`\`
    ///
    /// \`\`\`
    /// shape S { x: i32; }
    /// let s = S { x: 1 };
    /// \`\`\`
    ///
    /// \`\`\`compile_fail
    /// let = ;
    /// \`\`\`
    K f { }
  `);
});

test("an allow comment silences one code, for one item", () => {
  checkDiagnostics(`
    // dustdoc: allow(broken-link)
    /// [Gone] https://example.com
    //         ^^^^^^^^^^^^^^^^^^^ bare-url
    forge A {
        /// [Gone]
        K f { }
    }
    /// [Gone]
    // dustdoc: allow(bare-url, broken-link)
    K g { }
    /// [Gone]
    //   ^^^^ broken-link
    K h { }
  `);
});

const manual = readFileSync(new URL("../../docs/diagnostics.md", import.meta.url), "utf8");

test("the manual's wrong manifest has a missing dependency, and its right one nothing", async () => {
  const codes = async ([, text]) => {
    const { world, root } = folderInMemory({ "State.toml": text, "a.ds": "" });
    return manifestReportsOf(await openProject(world, [root])).map(({ report }) => report.code);
  };
  expect(await Promise.all([...manual.matchAll(/^```toml\n([^`]*)/gm)].map(codes))).toEqual([
    ["missing-dependency"],
    [],
  ]);
});

test.each(Object.keys(SEVERITIES).filter((code) => code !== "missing-dependency"))(
  "the manual's wrong example of %s gives it, and its right one nothing",
  (code) => {
    const section = manual.split(/^## /m).find((text) => text.startsWith(`${code}\n`));
    const [wrong, right] = [...section.matchAll(/^(`{3,})(dpl|md)\n([\s\S]*?)^\1$/gm)].map(([, , language, text]) => ({
      ...(language === "md"
        ? { "api.md": text, "main.ds": "proc K::area(rect: Rect) -> i64 { }" }
        : { "main.ds": text }),
      "plot.svg": "",
      "draft.dpaper": "const RUNS = 20;",
      "refs.bib": "@book{knuth1984, title={T}}",
    }));
    expect(new Set(diagnosticsOf(wrong).map((diagnostic) => diagnostic.code))).toEqual(new Set([code]));
    expect(diagnosticsOf(right)).toEqual([]);
  },
);
