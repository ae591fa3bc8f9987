import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import Ajv from "ajv/dist/2020";
import { expect, test } from "vitest";
import { folderWith, repository } from "../support/disk";
import { examplesWithBinds } from "../support/examples";

const api = createRequire(import.meta.url)(join(repository, "dist/api.js"));
const examples = examplesWithBinds();
const schema = JSON.parse(readFileSync(join(repository, "docs/model.schema.json"), "utf8"));
const stored = (name) => readFileSync(join(repository, "tests/fixtures/models", name));

function reasonOf(data) {
  try {
    return api.readModel(data) && "read";
  } catch (error) {
    return error instanceof api.ModelError && error.reason;
  }
}

test("--json follows the schema, which describes every field", async () => {
  const model = JSON.parse(folderWith().run("--json", examples).stdout);
  const closed = JSON.parse(JSON.stringify(schema), (_, value) =>
    value?.type === "object"
      ? { ...value, additionalProperties: false, required: Object.keys(value.properties) }
      : value,
  );
  const validate = new Ajv().compile(closed);
  validate(model);
  expect(validate.errors).toBeNull();
  expect(validate({ ...model, items: [{ ...model.items[0], kind: "nonsense" }] })).toBe(false);
  expect(model).toEqual(await api.extract(examples));
  expect(model.items.find(({ name }) => name === "corner")).toMatchObject({
    kind: "field",
    path: "Geometry::Rect::corner",
    file: "library/src/geometry.ds",
    links: [{ target: "Geometry::Point::x" }, { target: "Geometry::Point::y" }],
  });
});

test("--binary is the same model, in under a third of the bytes", () => {
  const folder = folderWith();
  folder.run("--json", examples, "m.json");
  folder.run("--binary", examples, "m.bin");
  const [json, binary] = ["m.json", "m.bin"].map((name) => readFileSync(folder.path(name)));
  expect(api.readModel(binary)).toEqual(JSON.parse(json));
  expect(api.readModel(json)).toEqual(JSON.parse(json));
  expect(binary.length).toBeLessThan(json.length / 3);
});

test("models stored in format version 1 still open whole", () => {
  expect(api.readModel(stored("version-1.dustdoc"))).toEqual(JSON.parse(stored("version-1.json")));
  expect(api.readModel(stored("version-1.json"))).toEqual(JSON.parse(stored("version-1.json")));
});

test("a reader can tell not ours from too old, too new and damaged", () => {
  const binary = stored("version-1.dustdoc");
  const withVersion = (version) => Buffer.from(binary).fill(version, 11, 12);
  const cases = [
    Buffer.from("GIF89a"),
    "{}",
    "null",
    withVersion(0),
    withVersion(2),
    '{"formatVersion":2}',
    binary.subarray(0, 40),
    binary.subarray(0, 9),
    stored("version-1.json").subarray(0, 40),
    Buffer.from('{"formatVersion":1,"files":[],"items":[{"name":"é"}]}', "latin1"),
  ];
  expect(cases.map(reasonOf)).toEqual([
    "not-a-model",
    "not-a-model",
    "not-a-model",
    "too-old",
    "too-new",
    "too-new",
    "damaged",
    "damaged",
    "damaged",
    "damaged",
  ]);
});

test("the API checks and weaves as the command does", async () => {
  const folder = folderWith({ "a.ds": "/// [Gone]\nK f { }" });
  expect(await api.check(folder.root)).toMatchObject([{ code: "broken-link", line: 1, column: 6 }]);
  expect(await api.weave(folder.path("a.ds"), { format: "html" })).toBe(folder.run("--html", "a.ds").stdout);
  await expect(api.extract(folder.path("gone.ds"))).rejects.toThrow("no such file");
});
