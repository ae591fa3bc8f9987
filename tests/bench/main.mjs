// `npm run bench`, or `npm run bench -- site keystroke` for some of them. docs/performance.md gives the method.
import { cpus } from "node:os";
import * as editor from "./editor.mjs";
import { data, evaluator } from "./evaluator.mjs";
import * as exports from "./exports.mjs";
import { growth } from "./growth.mjs";

const benchmarks = { ...exports, ...editor, evaluator, data, growth };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const unknown = chosen.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) throw new Error(`There is no benchmark ${unknown}. There are: ${Object.keys(benchmarks).join(", ")}.`);

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\n`);
for (const name of chosen) await benchmarks[name]();
