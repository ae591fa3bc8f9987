import { expect, test } from "vitest";
import { serverOn } from "../support/server";
import { asDocs } from "../support/text";

const FENCE = "```";
const warningOf = (server) =>
  server.notifications.findLast(({ method }) => method === "window/showMessage")?.params.message;

test("a process's examples follow it, but for those that declare the name themselves", async () => {
  const server = await serverOn();
  const source = (name, cursor = "") => `/// ${FENCE}
/// # let a = ${name}(1);
/// emit "{${name}(a)}";
/// ${FENCE}
///
/// ${FENCE}
/// K twice(n: i32) { }
/// K main { twice(1); }
/// ${FENCE}
K ${cursor}${name}(n: i32) { }`;
  expect(server.edited(await server.at("rename", source("twice", "‸"), { newName: "double" }))).toEqual({
    "main.ds": source("double"),
  });
});

test("an example has hover, definition and signature help", async () => {
  const server = await serverOn({
    "p.ds": "shape P {\n/// Across.\nx: i32; }\n/// Moves.\nK shift(p: P, by: i32) { }",
  });
  const example = (code) => `/// ${FENCE}\n/// let p = P { x: 1 };\n/// ${code}\n/// ${FENCE}\nK f { }`;
  const hover = async (code) => (await server.at("hover", example(code))).contents.value;
  expect(await hover("sh‸ift(p, 1);")).toContain("Moves.");
  expect(await hover("emit p.‸x;")).toContain("Across.");
  expect((await server.at("definition", example("emit ‸p;"))).map(server.describe)).toEqual(["main.ds:2 p"]);
  expect(await server.at("signatureHelp", example("shift(p, ‸"))).toMatchObject({
    signatures: [{ label: "K shift(p: P, by: i32)" }],
    activeParameter: 1,
  });
});

test("a shape and a field that a cell declares are renamed in every cell and value, and nowhere else", async () => {
  const server = await serverOn({ "other.ds": "shape Row { n: i32; }" });
  const paper = (shape, field) =>
    asDocs(
      `${FENCE}{dpl}\nshape ${shape} { ${field}: i32; }\nlet r = Row2;\n${FENCE}\n\n\`{dpl} r.n2\``
        .replace("Row2", `${shape.replace("‸", "")} { ${field.replace("‸", "")}: 1 }`)
        .replace("n2", field.replace("‸", "")),
    );
  const renamed = async (marked) => server.edited(await server.at("rename", marked, { newName: "z" }, "p.dpaper"));
  expect(await renamed(paper("R‸ow", "n"))).toEqual({ "p.dpaper": paper("z", "n") });
  expect(await renamed(paper("Row", "‸n"))).toEqual({ "p.dpaper": paper("Row", "z") });
});

const guide = (name, size = "size") => `- Source: \`main.ds\`

### \`proc K::alloc(${size}: u32)\`

Computes \`a = ${name}(${size}, PAGE)\` if \`${size}\` is not 0. See \`docs/align_up.txt\`.

${FENCE}dust
let a = ${name}(1, 2); // align_up
${FENCE}
`;
const MEMORY = "proc K::align_up(n: u32, to: u32) { }\nproc K::alloc(size: u32) { }";

test("a guide's code spans and code blocks follow an item, and a parameter in its process's section", async () => {
  const server = await serverOn({ "guide.md": guide("align_up") });
  const renamed = async (name) =>
    server.edited(await server.at("rename", MEMORY.replace(name, `‸${name}`), { newName: "z" }))["guide.md"];
  expect(await renamed("align_up")).toBe(guide("z"));
  expect(await renamed("size")).toBe(guide("align_up", "z"));
  expect(warningOf(server)).toBeUndefined();
});

test("what a guide may only seem to say of an item is listed, and left", async () => {
  const text = (name) =>
    `### \`${name}\`\n\nEmits \`memory_init\`, as \`${name}()\` shows.\n\n${FENCE}dust\nK memory_init { }\n${FENCE}\n`;
  const server = await serverOn({ "guide.md": text("memory_init") });
  const edited = server.edited(await server.at("rename", 'K ‸memory_init { emit "memory_init"; }', { newName: "z" }));
  expect(edited["guide.md"]).toBe(text("z"));
  expect(warningOf(server)).toBe("Rename left 2 uncertain uses of `memory_init` alone: guide.md:3, guide.md:6.");
});

test("Go to Symbol answers a path with names that hold it", async () => {
  const server = await serverOn({ "a.ds": "forge Memory { proc K::alloc() { } }\nforge Pool { proc K::alloc() { } }" });
  const names = async (query) => (await server.request("workspace/symbol", { query })).map(({ name }) => name);
  expect(await names("Memory::alloc")).toEqual(["Memory::alloc"]);
  expect(await names("Memory::K::alloc")).toEqual(["Memory::K::alloc"]);
});
