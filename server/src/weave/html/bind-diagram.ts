// Draws the diagram of some binds as SVG, in which processes and contracts are links.
import type { Item } from "../../model/types";
import { escapeHtml } from "../../text/strings";
import { targetAddress, type Weaving } from "../addresses";
import { type Arrow, type Box, LINE_HEIGHT, layOutBinds } from "../bind-diagram";
import { REGIME_NAMES } from "./badges";

const ARROW_HEAD = 7;

export function bindDiagramHtml(weaving: Weaving, binds: Item[]): string {
  if (binds.length === 0) return "";
  const { width, height, lanes, processes, arrows } = layOutBinds(weaving.workspace, binds);
  const linked = (item: Item | undefined, svg: string): string => {
    const href = item && targetAddress(weaving, { kind: "item", item });
    return href === undefined || svg === "" ? svg : `<a href="${escapeHtml(href)}">${svg}</a>`;
  };
  const parts = [
    ...lanes.map((lane) => {
      const { regime } = lane;
      const title = regime ? `${regime} ${REGIME_NAMES[regime]}` : "no regime";
      const inset = { ...lane, width: lane.width - 4 };
      return `<g class="lane${regime ? ` regime-${REGIME_NAMES[regime]}` : ""}">${rectangle(inset)}${text(lane.x, 21, title)}</g>`;
    }),
    ...arrows.map((arrow) => arrowSvg(arrow) + linked(arrow.bind, contractSvg(arrow))),
    ...processes.map((process) => {
      const { regime, item, name, x, y } = process;
      const classes = `process${regime ? ` regime-${REGIME_NAMES[regime]}` : ""}${item ? "" : " unknown"}`;
      return linked(item, `<g class="${classes}">${rectangle(process)}${text(x, y + 17, name)}</g>`);
    }),
  ];
  const label = escapeHtml(`Binds: ${binds.map(({ name }) => name.replace("->", "to")).join(", ")}`);
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" style="min-width:${Math.round(width * 0.8)}px"`;
  return `<div class="binds" tabindex="0"><svg ${size} role="group" aria-label="${label}">\n${parts.join("\n")}\n</svg></div>\n`;
}

function arrowSvg({ from, to, contract }: Arrow): string {
  const start = { x: from.x, y: from.y + from.height };
  const end = { x: to.x, y: to.y - ARROW_HEAD };
  const line =
    contract.clauses.length === 0
      ? curve(start, end)
      : curve(start, { x: within(contract, from.x), y: contract.y }) +
        curve({ x: within(contract, to.x), y: contract.y + contract.height }, end);
  return `<path class="arrow" d="${line}"/><path class="arrow-head" d="M${to.x} ${to.y}l-4 -${ARROW_HEAD}h8z"/>`;
}

/** The place on a box's top or bottom edge that is nearest to `x`, short of the corners. */
const within = (box: Box, x: number): number =>
  Math.min(Math.max(x, box.x - box.width / 2 + 14), box.x + box.width / 2 - 14);

function curve(start: { x: number; y: number }, end: { x: number; y: number }): string {
  return `M${start.x} ${start.y}C${start.x} ${end.y} ${end.x} ${start.y} ${end.x} ${end.y}`;
}

function contractSvg({ contract }: Arrow): string {
  const { clauses, x, y } = contract;
  const lines = clauses.map((clause, index) => text(x, y + (index + 1) * LINE_HEIGHT, clause));
  return lines.length === 0 ? "" : `<g class="contract">${rectangle(contract)}${lines.join("")}</g>`;
}

const rectangle = ({ x, y, width, height }: Box): string =>
  `<rect x="${x - width / 2}" y="${y}" width="${width}" height="${height}" rx="6"/>`;

const text = (x: number, y: number, content: string): string => `<text x="${x}" y="${y}">${escapeHtml(content)}</text>`;
