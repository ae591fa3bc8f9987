import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { SearchEngine } from "../../server/src/export/site/browser/search-engine";
import { SEARCH_GLOBAL } from "../../server/src/export/site/search-record";
import { folderWith } from "../support/disk";

const folder = folderWith({
  "input/State.toml": 'name = "input"',
  "input/src/keys.ds": `
    forge Keys {
        /// Called after key_down.
        K repeat { }
        K on_key_down_event { }
        K monkey_downhill { }
        K key_down { }
        K init { }
        shape USBKeyDownReport { code: i32; }
    }`,
  "input/tests/keys.ds": "K init { }",
  "input/src/faults.ds": `
    forge Faults {
        // ---- Recovery paths ----

        /// Not a capabilties list.
        ///
        /// \`\`\`
        /// # let concealed = 1;
        /// let revealed = 2;
        /// \`\`\`
        K timer_order { }
        K page_fault { }
        K handle_page_fault_now { }
        shape Capability { }
        shape CapabilitySet { }
        shape Error { }
    }`,
  "input/guide.md": "# Guide\n\n## Build\n\n```sh\nmake bootstrap\n```",
  "screen/State.toml": 'name = "screen"',
  "screen/src/lib.ds": "forge Screen { K init { } K initialise { } const INIT: i32 = 0; }",
});
folder.run("--html", ".", "site");
const window = {};
runInNewContext(folder.read("site/assets/search-index.js"), { window });
const engine = new SearchEngine(window[SEARCH_GLOBAL]);
await engine.ready;

const hitsFor = (query) => engine.search(query, { kind: "", regime: "" });
const namesFor = (query) => hitsFor(query).map(({ record: [name] }) => name);

test("the exact name is first, then names with those words, then with those letters, then prose", () => {
  expect(namesFor("key_down")).toEqual([
    "key_down",
    "USBKeyDownReport",
    "on_key_down_event",
    "monkey_downhill",
    "repeat",
  ]);
});

test.each(["down_event", "down event", "DownEvent", "downevent", "wn_ev", "event key", "Keys::down_e", "K::down_e"])(
  "%s finds on_key_down_event",
  (query) => expect(namesFor(query)).toEqual(["on_key_down_event"]),
);

test("namesakes say where they are, and those in tests come last", () => {
  expect(hitsFor("init").map(({ record: [name], page }) => `${name} in ${page.place}`)).toEqual([
    "init in input › src/keys.ds",
    "init in screen › src/lib.ds",
    "init in input › tests/keys.ds",
    "INIT in screen › src/lib.ds",
    "initialise in screen › src/lib.ds",
  ]);
});

test("a path narrows the namesakes", () => {
  expect(hitsFor("Screen::init")[0].record[1]).toBe("Screen::init");
  expect(hitsFor("Screen::init").map(({ record }) => record[1])).not.toContain("Keys::init");
});

test.each(["(", "::", "*"])("%s finds nothing", (query) => expect(namesFor(query)).toEqual([]));

test.each([
  ["repaet", "repeat"],
  ["Capabilty", "Capability"],
  ["Eror", "Error"],
  ["page_fualt", "page_fault"],
  ["Faults::page fualt", "page_fault"],
  ["handle_pgae", "handle_page_fault_now"],
])("despite its slip, %s finds %s first, and marks it as near", (query, name) => {
  expect(hitsFor(query)[0]).toMatchObject({ record: expect.arrayContaining([name]), isNear: true });
});

test("what is spelt as asked comes before what is near", () => {
  expect(hitsFor("Capability").map(({ record: [name], isNear }) => [name, isNear])).toEqual([
    ["Capability", undefined],
    ["CapabilitySet", undefined],
  ]);
});

test.each([
  ["bootstrap", ["Build"]],
  ["revealed", ["timer_order"]],
  ["concealed", []],
  ["recovery", ["Recovery paths"]],
])("code that shows and dividers are searched too: %s", (query, names) => expect(namesFor(query)).toEqual(names));
