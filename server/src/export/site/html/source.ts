// The page that shows a file's source, with numbered lines.
import type { SourceFile } from "../../../model/types";
import { detached } from "../../../text/reuse";
import { escapeHtml } from "../../../text/strings";
import { sourceHtml } from "../../../weave/html/code";
import { shownItems } from "../../../weave/reference-layout";
import { titleOf } from "../contents";
import { weavingOn } from "../page-addresses";
import type { Site } from "../types";
import type { Page } from "./frame";
import { itemLine, outlineSection } from "./sidebar";

/** The markup from the end of one line to the start of the next, which every file shares. */
const lineBreaks: string[] = [];

const lineOpening = (line: number): string => `<span id="L${line}"><a href="#L${line}" tabindex="-1">${line}</a>`;

export function sourcePage(site: Site, file: SourceFile): Page {
  const { layout } = site;
  const page = layout.sourceOf(file) as string;
  let breaks = 0;
  const lineBreak = (): string => {
    lineBreaks[breaks] ??= detached(`\n</span>${lineOpening(breaks + 2)}`);
    return lineBreaks[breaks++];
  };
  const whole = { start: 0, end: file.text.length - Number(file.text.endsWith("\n")) };
  const code = `${lineOpening(1)}${sourceHtml(weavingOn(site, page), file, [whole], {}, lineBreak)}\n</span>`;
  const name = layout.nameOf(file);
  return {
    page,
    title: `Source of ${name}`,
    kind: "source",
    body: `<h1>Source of <code>${escapeHtml(name)}</code></h1>\n<pre class="numbered" tabindex="0"><code class="language-dpl">${code}</code></pre>\n`,
    sidebar: outlineSection(
      "In this file",
      shownItems(file).map((item) => itemLine(item, `#L${file.lines.lineAt(item.start) + 1}`)),
    ),
    file,
    trail: [layout.packageOf(file), { title: titleOf(layout, file), page: layout.homeOf(file) as string }],
  };
}
