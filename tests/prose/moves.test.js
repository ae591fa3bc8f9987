import { expect, test } from "vitest";
import { coverageOf } from "../../server/src/export/coverage";
import { docActions } from "../../server/src/lsp/editing/doc-actions";
import { applyEdits } from "../../server/src/text/span";
import { fallbacksOf } from "../support/fallbacks";
import { diagnosticsOf, project } from "../support/memory";
import { dedent, withCursor } from "../support/text";

/** What the source becomes under each action at the `‸`, by the action's title. */
function actionsAt(marked, others = {}) {
  const { text, position } = withCursor(marked);
  const { workspace, file } = project({ "src/main.ds": text, ...others });
  return new Map(
    docActions(workspace, file, position.line).map(({ title, edits }) => [title, applyEdits(file.text, edits)]),
  );
}

const MIXED = `
  // File: main.ds - This file is part of the kit
  // Copyright (c) 2026 The authors
  // Description:
  //   Counts things.
  //   Provides:
  //     - MAX_COUNT: The limit

  forge Counter {
      const MAX_COUNT = 9;

      // ---- Steps ----
      // Adds a[i] to <total>.
      // dustdoc: allow(syntax)
      K ‸add { }

      const STEP = 1; // One step
      K reset { }
  }`;
const RESET = { "docs/api.md": "## `reset`\n\nBack to zero." };

test("the last action turns every fallback of the file into docs, and leaves what is not prose", () => {
  const [title, moved] = [...actionsAt(MIXED, RESET)].at(-1);
  expect(title).toBe("Turn all 5 of the file's fallback docs into doc comments");
  expect(moved).toBe(
    dedent(`
      // File: main.ds - This file is part of the kit
      // Copyright (c) 2026 The authors
      //! Counts things.
      //!
      //! Provides:
      //!
      //! - MAX_COUNT: The limit

      forge Counter {
          /// The limit
          const MAX_COUNT = 9;

          // ---- Steps ----
          // dustdoc: allow(syntax)
          /// Adds a\\[i\\] to \\<total>.
          K add { }

          /// One step
          const STEP = 1;
          /// Back to zero.
          K reset { }
      }`),
  );
  expect(diagnosticsOf(moved)).toEqual([]);
});

test("the actions that document one item come first", () => {
  expect([...actionsAt(MIXED, RESET).keys()].slice(0, -1)).toEqual([
    "Turn the comment into docs for add",
    "Add a doc skeleton to add",
  ]);
  expect([...actionsAt("const N = 1;\n// Adds.\nK ‸add { }").keys()]).toEqual([
    "Turn the comment into docs for add",
    "Add a doc skeleton to add",
  ]);
});

test("a licence in the banner's own block comment stays", () => {
  const actions = actionsAt("/* Copyright 2026 The authors\n   Cou‸nts. */\n\nK f { }");
  expect(actions.get("Turn the header comment into docs for the file")).toBe(
    "/* Copyright 2026 The authors\n   Counts. */\n//! Counts.\n\nK f { }",
  );
});

test("a guide's text means the same in the comment, even in a file that has docs already", () => {
  const others = {
    "src/other.ds": "const LIMIT = 1;",
    "docs/plot.svg": "",
    "docs/api.md": dedent(`
      # API

      ## \`f\`

      \`f\` is under \`LIMIT\` [sic], see [top](#api), [this][d] and https://example.org/a.
      ![Plot](plot.svg) of Vec<T>

      \`\`\`
      # a tree
      \`\`\`

      \`\`\`dust
      f(…)
      \`\`\`

      ## End

      [d]: https://example.org/d`),
  };
  const moved = actionsAt("//! Docs.\nK ‸f { }", others).get("Copy the text in api.md into docs for f");
  expect(moved).toBe(
    dedent(`
      //! Docs.
      /// \`f\` is under [\`LIMIT\`] \\[sic\\], see [top](../docs/api.md#api), [this](https://example.org/d) and <https://example.org/a>.
      /// ![Plot](../docs/plot.svg) of Vec\\<T>
      ///
      /// \`\`\`text
      /// # a tree
      /// \`\`\`
      ///
      /// \`\`\`dpl,ignore
      /// f(…)
      /// \`\`\`
      K f { }`),
  );
  expect(diagnosticsOf({ "src/main.ds": moved, ...others })).toEqual([]);
});

test("a table row gives only its description", () => {
  const guide = { "api.md": "| Procedure | Description |\n|-|-|\n| `f` | Calls `g()`. |\n| `g` | Other. |" };
  expect(actionsAt("//! Docs.\nK ‸f { }\nK g { }", guide).get("Copy the text in api.md into docs for f")).toContain(
    "\n/// Calls [`g()`].\nK f",
  );
});

test("a skeleton is no doc until a word is added to it", () => {
  const skeleton = actionsAt("K ‸add(a: i32) -> i32 { }").get("Add a doc skeleton to add");
  const guide = { "api.md": "## `add`\n\nAdds." };
  const judged = (text) => [coverageOf(project(text)).total.documented, fallbacksOf({ "main.ds": text, ...guide })];
  expect(judged(skeleton)).toEqual([0, { add: "Adds." }]);
  expect(judged(skeleton.replace("`]:", "`]: The first."))).toEqual([1, {}]);
});
