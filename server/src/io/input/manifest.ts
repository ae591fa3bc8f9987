// Reads a package's manifest, and finds the dependencies that it names.
import { posix } from "node:path";
import type { Dependency, Package } from "../../resolve/workspace";
import { remembered } from "../../text/collections";
import { toml } from "../../text/libraries";
import { MAX_ASSET_BYTES } from "../../text/limits";
import { withLineFeeds } from "../../text/lines";
import type { Span } from "../../text/span";
import { compareText } from "../../text/strings";
import { causeOf } from "../errors";
import { displayPath } from "../paths";
import { type Files, realPath } from "../world";
import { readText } from "./read";

export const MANIFESTS = ["State.toml", "Dust.toml"];

type Table = Record<string, unknown>;

export const manifestIn = (files: Files, folder: string): string | undefined =>
  MANIFESTS.map((name) => `${folder}/${name}`).find((path) => files.exists(path));

const tableOf = (value: unknown): Table => (typeof value === "object" && value !== null ? (value as Table) : {});
const normalised = (name: string): string => name.replaceAll("-", "_").toLowerCase();

/** Good for one state of the disk. */
export class ManifestReader {
  private readonly siblings = new Map<string, Map<string, string>>();

  /** `spell` gives the name by which the workspace knows a folder. */
  constructor(
    private readonly files: Files,
    private readonly notify: (message: string) => void,
    private readonly spell: (folder: string) => string,
  ) {}

  packageAt(root: string): Package {
    const path = root === "" ? undefined : manifestIn(this.files, root);
    if (!path) return { root, name: "" };
    try {
      const { text, notice, tables } = this.parse(path);
      if (notice) this.notify(`${displayPath(path)}: ${notice}`);
      const field = fieldsOf(tables);
      return {
        root,
        name: field("name") || posix.basename(root),
        version: field("version"),
        description: field("description"),
        license: field("license") ?? field("licence"),
        repository: field("repository"),
        documentation: field("documentation"),
        manifest: { path, text },
        dependencies: Object.entries(tableOf(tables.dependencies)).map(([name, entry]): Dependency => {
          const written = tableOf(entry).path;
          const path = written === undefined ? undefined : String(written);
          const found = path === undefined ? undefined : this.locate(root, name, path);
          return { name, path, root: found && this.spell(found), span: entrySpan(text, name) };
        }),
      };
    } catch (error) {
      const line = (error as { line?: number }).line;
      const cause = causeOf(error).split("\n")[0];
      const outcome = "The package is named after its folder, and its dependencies are not read.";
      this.notify(`${displayPath(path)}${line ? `:${line}` : ""}: ${cause}. ${outcome}`);
      return { root, name: posix.basename(root), isUnreadable: true };
    }
  }

  /** Clones are often named otherwise than manifests say, so a sibling whose package has the name will do. */
  locate(from: string, name: string, written: string): string | undefined {
    const portable = written.replaceAll("\\", "/");
    const isAbsolute = /^(?:\/|[a-z]:\/)/i.test(portable);
    const seenFrom = (start: string): string =>
      (isAbsolute
        ? posix.normalize(portable)
        : (start.startsWith("//") ? "/" : "") + posix.join(start, portable)
      ).replace(/(?<=.)\/$/, "");
    const places = [...new Set([from, realPath(this.files, from)].map(seenFrom))];
    const exact = places.find((place) => manifestIn(this.files, place));
    if (exact) return exact;
    for (const place of [...places, from]) {
      const sibling = this.packagesIn(posix.dirname(place)).get(normalised(name));
      if (sibling && sibling !== from) return sibling;
    }
    return undefined;
  }

  private parse(path: string): { text: string; notice: string | undefined; tables: Table } {
    const decoded = readText(this.files, path, MAX_ASSET_BYTES);
    const text = withLineFeeds(decoded.text);
    return { text, notice: decoded.notice, tables: toml().parse(text) };
  }

  /** By their names. Of two with one name, the one whose folder has it too, or else the first. */
  private packagesIn(parent: string): Map<string, string> {
    return remembered(this.siblings, parent, () => {
      const byName = new Map<string, string>();
      for (const folder of this.namesIn(parent)) {
        const root = `${parent.replace(/\/$/, "")}/${folder}`;
        const name = this.nameAt(root);
        if (name !== undefined && (!byName.has(name) || name === normalised(folder))) byName.set(name, root);
      }
      return byName;
    });
  }

  private namesIn(folder: string): string[] {
    try {
      const entries = this.files.list(folder).filter(({ kind }) => kind === "folder" || kind === "link");
      return entries.map(({ name }) => name).sort(compareText);
    } catch {
      return [];
    }
  }

  private nameAt(root: string): string | undefined {
    const path = manifestIn(this.files, root);
    try {
      return path && normalised(fieldsOf(this.parse(path).tables)("name") || posix.basename(root));
    } catch {
      // Its mistake is told only if it turns out to be a dependency.
      return normalised(posix.basename(root));
    }
  }
}

function fieldsOf(tables: Table): (key: string) => string | undefined {
  const sources = [tables.package, tables.sector, tableOf(tables.workspace).package, tables.workspace, tables];
  return (key) =>
    sources
      .map((table) => tableOf(table)[key])
      .find((value) => typeof value === "string")
      ?.trim();
}

/** The TOML library gives no positions, so the entry's key is looked for after the table's name. */
function entrySpan(text: string, name: string): Span {
  const from = Math.max(0, text.search(/^[ \t]*\[?[ \t]*dependencies\b/m));
  const key = new RegExp(`^[^#\\n]*?(?<![\\w/-])(?=${name.replace(/\W/g, "\\$&")}["']?[ \\t]*[=.\\]])`, "m");
  const match = key.exec(text.slice(from));
  const start = from + (match ? match.index + match[0].length : 0);
  return { start, end: start + (match ? name.length : 0) };
}
