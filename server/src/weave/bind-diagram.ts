// Lays binds out as a diagram: a lane for each regime, and chains of processes that run down the page.
import { excerptSpans, textOf } from "../model/signature";
import type { Item } from "../model/types";
import { resolveName } from "../resolve/code-names";
import type { Workspace } from "../resolve/workspace";
import { type Name, type Regime, regimeNamed } from "../syntax/types";
import { groupBy } from "../text/collections";
import { excerpt, squeezed } from "../text/strings";

/** One end of a bind. `item` is missing if the name leads nowhere. */
export interface End {
  name: string;
  regime: Regime | undefined;
  item: Item | undefined;
}

/** In pixels, with `x` at the centre and `y` at the top. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Arrow {
  bind: Item;
  from: Box;
  to: Box;
  /** The arrow passes through it. */
  contract: Box & { clauses: string[] };
}

export interface BindDiagram {
  width: number;
  height: number;
  lanes: (Box & { regime: Regime | undefined })[];
  processes: (Box & End)[];
  arrows: Arrow[];
}

interface Link {
  bind: Item;
  source: End;
  target: End;
  clauses: string[];
}

export const LINE_HEIGHT = 16;
/** Of the 12-pixel monospace type that the diagram is set in. */
const CHARACTER_WIDTH = 7.3;
const MARGIN = 10;
const MIN_LANE_WIDTH = 104;
const HEADER_HEIGHT = 36;
const PROCESS_HEIGHT = 26;
const GAP = 22;
const MAX_CHARACTERS = 44;
const LANES = ["K", "Q", "Φ", undefined] as const;

const widthOf = (lines: string[]): number =>
  Math.ceil(lines.reduce((most, line) => Math.max(most, line.length), 0) * CHARACTER_WIDTH) + 2 * MARGIN;

/** A process is drawn again in each chain that it is part of, so that no two arrows ever cross. */
export function layOutBinds(workspace: Workspace, binds: Item[]): BindDiagram {
  const links = binds.flatMap((bind) => linkOf(workspace, bind) ?? []);
  const lanes = lanesFor(links);
  const width = lanes.reduce((sum, lane) => sum + lane.width, 0);
  const diagram: BindDiagram = { width, height: HEADER_HEIGHT, lanes, processes: [], arrows: [] };

  const place = (end: End): Box => {
    const { x } = lanes.find(({ regime }) => regime === end.regime) as Box;
    const process = { ...end, x, y: diagram.height, width: widthOf([end.name]), height: PROCESS_HEIGHT };
    diagram.processes.push(process);
    diagram.height += PROCESS_HEIGHT + GAP;
    return process;
  };
  for (const chain of chainsOf(links)) {
    if (diagram.arrows.length > 0) diagram.height += GAP / 2;
    let from = place(chain[0].source);
    for (const { bind, target, clauses } of chain) {
      const y = diagram.height;
      const height = clauses.length === 0 ? 0 : clauses.length * LINE_HEIGHT + 8;
      diagram.height += height + (height && GAP) + 6;
      const to = place(target);
      const half = widthOf(clauses) / 2;
      const x = Math.min(Math.max((from.x + to.x) / 2, half + MARGIN), width - half - MARGIN);
      diagram.arrows.push({ bind, from, to, contract: { x, y, width: 2 * half, height, clauses } });
      from = to;
    }
  }
  diagram.height += MARGIN - GAP;
  for (const lane of lanes) lane.height = diagram.height;
  return diagram;
}

/** Each lane holds its widest process, and together they hold the widest contract. */
function lanesFor(links: Link[]): BindDiagram["lanes"] {
  const byRegime = groupBy(
    links.flatMap(({ source, target }) => [source, target]),
    (end) => end.regime,
  );
  const share = (widthOf(links.flatMap(({ clauses }) => clauses)) + 2 * MARGIN) / byRegime.size;
  let left = 0;
  return LANES.filter((regime) => byRegime.has(regime)).map((regime) => {
    const names = byRegime.get(regime)?.map(({ name }) => name) ?? [];
    const width = 2 * Math.ceil(Math.max(MIN_LANE_WIDTH, share, widthOf(names) + 2 * MARGIN) / 2);
    left += width;
    return { regime, x: left - width / 2, y: 0, width, height: 0 };
  });
}

/** Runs of binds in which each starts where the last ended. Those that nothing leads into come first. */
function chainsOf(links: Link[]): Link[][] {
  const keyOf = ({ item, regime, name }: End): Item | string => item ?? `${regime} ${name}`;
  const leaving = groupBy(links.toReversed(), ({ source }) => keyOf(source));
  const targets = new Set(links.map(({ target }) => keyOf(target)));
  const next = (end: End): Link | undefined => leaving.get(keyOf(end))?.pop();
  const isFed = ({ source }: Link): number => Number(targets.has(keyOf(source)));
  return links
    .toSorted((a, b) => isFed(a) - isFed(b))
    .map(({ source }) => {
      const chain: Link[] = [];
      for (let link = next(source); link; link = next(link.target)) chain.push(link);
      return chain;
    })
    .filter((chain) => chain.length > 0);
}

function linkOf(workspace: Workspace, bind: Item): Link | undefined {
  const [source, target] = bind.declaration.ends?.map((end) => endOf(workspace, bind, end)) ?? [];
  return source && target && { bind, source, target, clauses: clausesOf(bind) };
}

function endOf(workspace: Workspace, bind: Item, name: Name): End {
  const resolution = resolveName(workspace, bind.file, bind.piece, name);
  const item = resolution.kind === "found" && resolution.target.kind === "item" ? resolution.target.item : undefined;
  const regime = item?.regime ?? regimeNamed(name.path?.at(-2)?.text ?? "");
  return { name: excerpt(name.text, MAX_CHARACTERS), regime, item };
}

function clausesOf(bind: Item): string[] {
  const declared = textOf(bind.file, excerptSpans(bind.file, bind));
  const body = /\{(.*?)\}?$/s.exec(declared)?.[1] ?? "";
  const clauses = body.match(/(?:"(?:[^"\\]|\\.)*"|\[[^[\]]*\]|[^;,])+/gs) ?? [];
  return clauses.map((clause) => excerpt(squeezed(clause), MAX_CHARACTERS)).filter(Boolean);
}
