// Links to items and files, and lists of them with their summaries.
import { escapeHtml } from "../../../text/strings";
import { warningBadges } from "../../../weave/html/badges";
import { summaryHtml } from "../../../weave/html/doc";
import { summaryDocOf, titleOf } from "../contents";
import { OnPage } from "../page-addresses";
import type { Related } from "../relations";

export interface Row {
  term: string;
  summary: string;
}

export class Rows extends OnPage {
  link(subject: Related, title = titleOf(this.site.layout, subject)): string {
    const text = escapeHtml(title);
    const href = this.href(this.site.layout.homeOf(subject) as string);
    if ("declaration" in subject) return `<a class="kind-${subject.kind}" href="${href}"><code>${text}</code></a>`;
    return `<a href="${href}">${text}</a>`;
  }

  row(subject: Related, title?: string, badge = ""): Row {
    return {
      term: this.link(subject, title) + badge + warningBadges(subject),
      summary: summaryHtml(this.weaving, summaryDocOf(this.weaving.workspace, subject)),
    };
  }
}

/** A list without a single summary is only names, which flow into columns. */
export function rowsHtml(rows: Row[]): string {
  let html = "";
  for (const { term, summary } of rows) html += `<div><dt>${term}</dt><dd>${summary}</dd></div>\n`;
  return html && `<dl class="summaries${rows.some(({ summary }) => summary) ? "" : " names"}">\n${html}</dl>\n`;
}

export const foldedHtml = (title: string, html: string): string =>
  html && `<details><summary>${title}</summary>\n${html}</details>\n`;
