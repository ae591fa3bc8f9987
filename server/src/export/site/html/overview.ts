// The overview at the top of a reference page.
import { escapeHtml } from "../../../text/strings";
import { fragment } from "../../../weave/addresses";
import type { Entry } from "../../../weave/reference-layout";
import { overviewOf } from "../overview-groups";
import { type Rows, rowsHtml } from "./rows";

const titled = (title: string, id: string | undefined): string =>
  id === undefined ? escapeHtml(title) : `<a href="${fragment(id)}">${escapeHtml(title)}</a>`;

const groupHtml = (title: string, content: string): string => `<p class="overview-title">${title}</p>\n${content}`;

export function overviewHtml(rows: Rows, entries: Entry[]): string {
  const overview = overviewOf(entries);
  if (!overview) return "";
  const groups = overview.groups.map(({ title, id, items }) =>
    groupHtml(titled(title, id), rowsHtml(items.map((item) => rows.row(item, overview.labelOf(item))))),
  );
  const constants = overview.constants.map(
    ({ title, id, count }) => `<li>${titled(title, id)} <span class="count">${count}</span></li>\n`,
  );
  if (constants.length > 0) groups.push(groupHtml("Constants", `<ul class="runs">\n${constants.join("")}</ul>\n`));
  return `<nav class="overview" aria-label="Overview">\n${groups.join("")}</nav>\n`;
}
