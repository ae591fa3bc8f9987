import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const OLD = '/// #[deprecated(since = "0.2", note = "Use `fresh`.")]\nK old { }\nK fresh { old(); }\n';

test("a deprecated name is marked where it is declared, used and linked to", async () => {
  const server = await serverOn({}, { clientInfo: { name: "Visual Studio Code" } });
  const bit = 1 << server.capabilities.semanticTokensProvider.legend.tokenModifiers.indexOf("deprecated");
  const { data } = await server.about("semanticTokens/full", `${OLD}/// [old] [fresh]\nK f { }`);
  const marked = data.filter((_, index) => index % 5 === 4).map((modifiers) => (modifiers & bit) !== 0);
  expect(marked).toEqual([true, false, true, true, false, false]);
});

test("it is tagged in the outline, and in completions for a client that takes tags", async () => {
  const tagged = (entries) => entries.filter(({ tags }) => tags?.includes(1)).map(({ name, label }) => name ?? label);
  const capabilities = { textDocument: { completion: { completionItem: { tagSupport: { valueSet: [1] } } } } };
  const writing = `${OLD}/// [‸]\nK f { }`;
  const [server, taking] = [await serverOn(), await serverOn({}, { capabilities })];
  expect(tagged(await server.about("documentSymbol", OLD))).toEqual(["old"]);
  expect(tagged((await taking.at("completion", writing)).items)).toEqual(["old"]);
  expect(tagged((await server.at("completion", writing)).items)).toEqual([]);
});
