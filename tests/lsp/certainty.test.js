import { expect, test } from "vitest";
import { serverOn } from "../support/server";

const hoverText = async (server, marked) => (await server.at("hover", marked))?.contents.value;

test("what has no regime is found through any, for hover, references, rename and links", async () => {
  const server = await serverOn({
    "codes.ds": "forge Codes {\n/// Try again.\nconst BUSY: u8 = 1;\nprocess name() { }\nproc Q::only() { }\n}",
  });
  expect(await hoverText(server, "K f { return Codes::K::BU‸SY; }")).toContain("Try again.");
  expect(await hoverText(server, "K f { return Co‸des::Phi::BUSY; }")).toContain("*forge* `Codes`");
  expect(await hoverText(server, "K f { K::na‸me(); }")).toContain("process name()");
  expect(await hoverText(server, "K f { Codes::K::on‸ly(); }")).toBeUndefined();

  const marked = "/// [Codes::K::BUSY]\nK f { return Codes::K::BU‸SY + K::BUSY; }";
  const references = await server.at("references", marked, { context: { includeDeclaration: false } });
  expect(references.map(server.describe)).toEqual(["main.ds:1 BUSY", "main.ds:2 BUSY", "main.ds:2 BUSY"]);
  await server.squiggles("main.ds", []);
  const renamed = server.edited(await server.at("rename", marked, { newName: "WAIT" }));
  expect(renamed["main.ds"]).toBe("/// [Codes::K::WAIT]\nK f { return Codes::K::WAIT + K::WAIT; }");
  expect(renamed["codes.ds"]).toContain("const WAIT");
});

const KERNEL = {
  "boot.ds": "forge Boot {\nK start { @fetch(1); }\nK check { K::verify(); verify(); Suite::verify(); }\n}",
  "tests/suite.ds": "forge Suite { K verify { } K run { verify(); } }",
};

test("an intrinsic, and a name that only tests declare, hover as uncertain", async () => {
  const server = await serverOn(KERNEL);
  expect(await hoverText(server, "K fetch { }\nK f { @fe‸tch(); }")).toMatch(/^\*Not certain: `@`[\s\S]*`fetch`/);
  expect(await hoverText(server, "K f { ver‸ify(); }")).toMatch(/^\*Not certain: only test code[\s\S]*Suite::verify/);
  expect(await hoverText(server, "K f { Suite::ver‸ify(); }")).not.toContain("certain");
  expect(await hoverText(server, "forge BootTests { K f { ver‸ify(); } }")).not.toContain("certain");
  const real = await hoverText(
    await serverOn({ ...KERNEL, "real.ds": "forge Real { K verify { } }" }),
    "K f { ver‸ify(); }",
  );
  expect(real).toMatch(/^\*proc\* `Real::verify`/);
});

test("rename leaves uncertain uses alone, and says where they are", async () => {
  const server = await serverOn(KERNEL);
  const warning = () => server.notifications.findLast(({ method }) => method === "window/showMessage").params.message;
  expect(server.edited(await server.at("rename", "K fe‸tch { }", { newName: "get" }))).toEqual({
    "main.ds": "K get { }",
  });
  expect(warning()).toBe("Rename left 1 uncertain use of `fetch` alone: boot.ds:2.");

  const marked = KERNEL["tests/suite.ds"].replace("verify", "‸verify");
  const edited = server.edited(await server.at("rename", marked, { newName: "stub" }, "tests/suite.ds"));
  expect(edited["boot.ds"]).toContain("K::verify(); verify(); Suite::stub();");
  expect(warning()).toContain("2 uncertain uses of `verify`");
});

test("a client that can confirm edits is asked about each uncertain use", async () => {
  const workspaceEdit = { documentChanges: true, changeAnnotationSupport: {} };
  const server = await serverOn(KERNEL, { capabilities: { workspace: { workspaceEdit } } });
  const { documentChanges, changeAnnotations } = await server.at("rename", "K fe‸tch { }", { newName: "get" });
  const asked = documentChanges.map(({ textDocument: { uri }, edits: [{ range, annotationId }] }) => [
    server.describe({ uri, range }),
    changeAnnotations[annotationId]?.needsConfirmation,
  ]);
  expect(asked).toEqual([
    ["main.ds:1 fetch", undefined],
    ["boot.ds:2 fetch", true],
  ]);
  const { message } = server.notifications.findLast(({ method }) => method === "window/showMessage").params;
  expect(message).toContain("1 uncertain use of `fetch`: boot.ds:2");
});
