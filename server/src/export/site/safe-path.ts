// Paths that are safe on every file system and web host, and need no escaping in a URL.
import { posix } from "node:path";
import { groupBy } from "../../text/collections";

const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;
const PAGE_EXTENSION = /\.(?:html|md)$/i;

/**
 * A name that has to change gets a hash of the original after a `~`, which no unchanged name holds, so names that
 * differ only by case or by odd characters stay apart.
 */
function safeName(name: string): string {
  const plain = name
    .toLowerCase()
    .replaceAll("φ", "phi")
    .replace(/[^a-z0-9_.-]+/g, "-")
    .replace(/^[._-]+|\.+$/g, "")
    .slice(0, 80);
  if (plain === name && !WINDOWS_DEVICE.test(plain) && !PAGE_EXTENSION.test(posix.extname(name))) return name;
  const [stem, ...rest] = plain.split(".");
  // Loaded only here, since the export of one file has no other use for it, and it takes long to load.
  const { createHash }: typeof import("node:crypto") = require("node:crypto");
  return [`${stem}~${createHash("sha1").update(name).digest("hex").slice(0, 8)}`, ...rest].join(".");
}

export const safePath = (path: string): string => path.split("/").map(safeName).join("/");

/** People link to `CHANGELOG.md` by that name, so a guide keeps its capitals unless another differs only by them. */
export function safeGuidePaths(paths: string[]): string[] {
  const prefixesOf = (path: string): string[] =>
    path.split("/").map((_, index, names) => names.slice(0, index + 1).join("/"));
  const spellings = groupBy(new Set(paths.flatMap(prefixesOf)), (prefix) => prefix.toLowerCase());
  return paths.map((path) =>
    prefixesOf(path)
      .map((prefix) => {
        const name = posix.basename(prefix);
        const isSafe =
          /^[a-z\d](?:[\w.-]{0,98}[\w-])?$/i.test(name) &&
          !WINDOWS_DEVICE.test(name) &&
          (prefix === path || !PAGE_EXTENSION.test(name)) &&
          spellings.get(prefix.toLowerCase())?.length === 1;
        return isSafe ? name : safeName(name);
      })
      .join("/"),
  );
}
