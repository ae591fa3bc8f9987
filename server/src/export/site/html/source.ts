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

/** The markup before each line, which every file shares. */
const lineOpenings: string[] = [];

export function sourcePage(site: Site, file: SourceFile): Page {
  const { layout } = site;
  const page = layout.sourceOf(file) as string;
  const lines = sourceHtml(weavingOn(site, page), file, [{ start: 0, end: file.text.replace(/\n$/, "").length }]).split(
    "\n",
  );
  let code = "";
  lines.forEach((line, index) => {
    lineOpenings[index] ??= detached(
      `<span id="L${index + 1}"><a href="#L${index + 1}" tabindex="-1">${index + 1}</a>`,
    );
    code += `${lineOpenings[index]}${line}\n</span>`;
  });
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
    trail: [layout.packageOf(file), { title: titleOf(layout, file), page: layout.homeOf(file) as string }],
  };
}
