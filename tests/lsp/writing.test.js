import { expect, test } from "vitest";
import { serverOn } from "../support/server";
import { applyTextEdits, withCursor } from "../support/text";

test("Enter is finished as formatting on type, with the buffer's own line ends", async () => {
  const server = await serverOn();
  expect(server.capabilities.documentOnTypeFormattingProvider).toEqual({ firstTriggerCharacter: "\n" });
  const enter = async (marked) =>
    applyTextEdits(withCursor(marked).text, await server.at("onTypeFormatting", marked, { ch: "\n", options: {} }));
  expect(await enter("//! 1. a\r\n‸\r\n//! 2. b")).toBe("//! 1. a\r\n//! 2. \r\n//! 3. b");
  expect(await enter("/// > a\n/// ‸\nK f { }")).toBe("/// > a\n/// > \nK f { }");
  expect(await enter("/// ```\r\n/// if x {\r\n/// ‸}")).toBe("/// ```\r\n/// if x {\r\n///     \r\n/// }");
  expect(await enter("K f {\n    ‸\n}")).toBe("K f {\n    \n}");
});

test("the writing commands are code actions, when those are asked for", async () => {
  const server = await serverOn();
  const actions = (triggerKind) =>
    server.at("codeAction", "//! - a\n//! - b‸", { context: { diagnostics: [], triggerKind } }, "a.dpaper");
  const results = (await actions(1)).map(({ title, edit }) => [title, server.edited(edit)["a.dpaper"]]);
  expect(Object.fromEntries(results)).toEqual({
    "Indent the item": "//! - a\n//!   - b",
    "Toggle bold": "//! - a\n//! - **b**",
    "Toggle italic": "//! - a\n//! - *b*",
    "Toggle maths": "//! - a\n//! - $b$",
    "Toggle comment": "//! - a\n//! <!-- - b -->",
    "Start a code block": "//! - a\n//! - b\n\n\n\n//! ",
    "Turn into code": "//! - a\n- b",
  });
  expect(await actions(2)).toEqual([]);
});

test("Format Document fills all prose, and Format Selection the paragraphs that it touches", async () => {
  const server = await serverOn();
  const marked = `//! One\r\n//! two.\r\n//!\r\n//! ‸${"word ".repeat(16)}end.\r\n`;
  const format = async (method) =>
    applyTextEdits(
      withCursor(marked).text,
      await server.at(method, marked, method === "formatting" && { range: undefined }),
    );
  const filled = `//!\r\n//! ${"word ".repeat(15).trim()}\r\n//! word end.\r\n`;
  expect(await format("formatting")).toBe(`//! One two.\r\n${filled}`);
  expect(await format("rangeFormatting")).toBe(`//! One\r\n//! two.\r\n${filled}`);
});
