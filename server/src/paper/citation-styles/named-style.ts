// Finds the style that a paper's `csl` names: a file, or one of those that the engine carries.
import { posix } from "node:path";
import type { Workspace } from "../../resolve/workspace";
import { once, remembered } from "../../text/collections";
import { closestTo } from "../../text/similar";
import { excerpt, messageOf } from "../../text/strings";
import { type Element, Engine } from "./engine";
import { type CitationStyle, citationStyle } from "./style";

export interface StyleProblem {
  message: string;
  meant?: string | undefined;
}

export interface CarriedStyle {
  /** What the engine calls it. */
  name: string;
  title: string;
}

/** What authors call some styles, and the names that others had before the CSL project renamed them. */
const OTHER_NAMES = {
  ...{ acm: "association-for-computing-machinery", acs: "american-chemical-society", chicago: "chicago-author-date" },
  ...{ aip: "american-institute-of-physics", ama: "american-medical-association", aps: "american-physics-society" },
  ...{ harvard: "harvard-cite-them-right", lncs: "springer-lecture-notes-in-computer-science" },
  ...{ "chicago-fullnote-bibliography": "chicago-notes", "chicago-note-bibliography": "chicago-shortened-notes" },
};
/** Hayagriva's own, whose labels it makes only from its own format of entries. */
const UNUSABLE = "alphanumeric";

interface Styles {
  engine: Engine;
  carried(): Map<string, CarriedStyle>;
  /** By name or path, and language. `source` is the text that each was read from. */
  read: Map<string, { source: string; style: CitationStyle }>;
}

/** Like any library it is loaded once, and knows nothing of a workspace. */
let sharedEngine: Engine | undefined;
const stylesByWorkspace = new WeakMap<Workspace, Styles>();

function stylesOf(workspace: Workspace): Styles {
  return remembered(stylesByWorkspace, workspace, () => {
    sharedEngine ??= new Engine(workspace.host.readAsset("citation-engine.wasm"));
    const engine = sharedEngine;
    return { engine, carried: once(() => namesIn(engine)), read: new Map() };
  });
}

/** By each name that it goes by. */
export const carriedStyles = (workspace: Workspace): Map<string, CarriedStyle> => stylesOf(workspace).carried();

function namesIn(engine: Engine): Map<string, CarriedStyle> {
  const styles = new Map<string, CarriedStyle>();
  for (const { id, names, title } of engine.call("styleNames", null))
    if (names[0] !== UNUSABLE) for (const name of [nameIn(id), ...names]) styles.set(name, { name: names[0], title });
  for (const [name, meant] of Object.entries(OTHER_NAMES)) styles.set(name, styles.get(meant) as CarriedStyle);
  return styles;
}

/** `apa`, of `apa.csl` or of the style's address. */
const nameIn = (address: string): string => posix.basename(address.replace(/[?#].*/, ""), ".csl").toLowerCase();

/** `path` is where the name leads if it is a file's. The same object is given for as long as the style is the same. */
export function namedStyle(
  workspace: Workspace,
  name: string,
  path: string | undefined,
  language: string | undefined,
): CitationStyle | StyleProblem {
  const { host } = workspace;
  const isAddress = /^https?:/i.test(name);
  const isPath = !isAddress && /\.(?:csl|xml)$|[/\\]/i.test(name);
  // Pandoc adds the ending too.
  const file = isAddress || !path ? undefined : isPath ? path : `${path}.csl`;
  try {
    if (file && host.exists(file)) return styleInFile(workspace, file, language);
    const carried = carriedStyles(workspace);
    const usual = nameIn(name);
    const found = carried.get(usual);
    if (found && !isPath) return carriedStyle(workspace, found, language);
    if (isPath) {
      const advice = found
        ? `Write \`${usual}\` for the style that dustdoc carries.`
        : "Paths start at this file's folder.";
      return { message: `There is no file \`${name}\`. ${advice}`, meant: found && usual };
    }
    const meant = isAddress ? undefined : closestTo(usual, carried.keys());
    const advice = meant ? `Did you mean \`${meant}\`?` : "Save its `.csl` file beside the paper, and name that.";
    return { message: `dustdoc does not carry the style \`${excerpt(usual)}\`. ${advice}`, meant };
  } catch (error) {
    return { message: `Cannot read the style \`${name}\`: ${excerpt(messageOf(error), 300).replace(/\.$/, "")}.` };
  }
}

function carriedStyle(workspace: Workspace, { name }: CarriedStyle, language: string | undefined): CitationStyle {
  const { engine, read } = stylesOf(workspace);
  return remembered(read, `${name}\n${language}`, () => ({
    source: "",
    style: citationStyle(engine, engine.call("carriedStyle", name), language),
  })).style;
}

function styleInFile(
  workspace: Workspace,
  path: string,
  language: string | undefined,
  isParent = false,
): CitationStyle {
  const { engine, read } = stylesOf(workspace);
  const source = workspace.host.readText(path);
  const key = `${path}\n${language}`;
  const known = read.get(key);
  if (known?.source === source) return known.style;
  const written = parsed(engine, source);
  if (written.citation) {
    const style = citationStyle(engine, written, language);
    read.set(key, { source, style });
    return style;
  }
  const parent = nameIn(
    written.info.link.find((link: Element) => link["@rel"] === "independent-parent")?.["@href"] ?? "",
  );
  if (isParent || !parent) throw new Error("it has no `citation` element");
  const beside = posix.join(posix.dirname(path), `${parent}.csl`);
  const inLanguage = language ?? written["@default-locale"];
  if (workspace.host.exists(beside)) return styleInFile(workspace, beside, inLanguage, true);
  const carried = carriedStyles(workspace).get(parent);
  if (carried) return carriedStyle(workspace, carried, inLanguage);
  throw new Error(`it depends on \`${parent}\`, which dustdoc does not carry. Save \`${parent}.csl\` beside it`);
}

function parsed(engine: Engine, xml: string): Element {
  if (/^\s*<(?:!doctype html|html)/i.test(xml)) throw new Error("it is a web page. Download the raw file");
  try {
    return engine.call("parseStyle", xml);
  } catch (error) {
    const place = /`(\w.*)`/.exec(messageOf(error))?.[1].replace(/\.\$value/g, "");
    throw new Error(place ? `it is not valid CSL 1.0 at \`${place}\`` : "it is not a whole, well-formed CSL 1.0 style");
  }
}
