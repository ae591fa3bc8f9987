// The product's own files, where it is installed.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { remembered } from "../text/collections";
import { portablePath } from "./paths";
import type { Assets } from "./world";

/** Tests run this file from its source folder, and everything else from a bundle in `dist`. */
const distFolder = basename(__dirname) === "io" ? join(__dirname, "../../../dist") : __dirname;

export const distPath = (name: string): string => join(distFolder, name);

const texts = new Map<string, string>();

export const nodeAssets: Assets = {
  pathOf: (name) => portablePath(distPath(`assets/${name}`)),
  bytes: (name) => readFileSync(nodeAssets.pathOf(name)),
  text: (name) => remembered(texts, name, () => nodeAssets.bytes(name).toString()),
  list: (folder) => readdirSync(nodeAssets.pathOf(folder)).sort(),
};
