// Exports a PDF, and reads it back as a viewer would.
import { getDocumentProxy } from "unpdf";
import { pdfDocument } from "../../server/src/export/pdf/pdf";
import { project } from "./memory";
import { paperOf } from "./paper";

/** Places are in points from the page's bottom left corner. A line is the text that shares a baseline. */
export async function readPdf(bytes) {
  const document = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const pages = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const { items } = await page.getTextContent();
    const runs = items.map(({ str, transform: [a, b, , , x, y], width, hasEOL }) => ({
      text: str.normalize("NFKC"),
      size: Math.hypot(a, b),
      left: x,
      right: b === 0 ? x + width : x,
      y,
      endsLine: hasEOL,
    }));
    const text = runs.map((run) => run.text + (run.endsLine ? "\n" : "")).join("");
    const [, , width, height] = page.view;
    pages.push({ page, width, height, text, runs: runs.filter((run) => run.text.trim() !== "") });
  }
  const runs = pages.flatMap((page, index) => page.runs.map((run) => ({ ...run, page: index + 1 })));
  return {
    document,
    pages,
    runs,
    text: pages.map((page) => page.text).join("\n"),
    /** The first run of text that holds these words. */
    find(words) {
      const run = runs.find(({ text }) => text.includes(words));
      if (!run) throw new Error(`The PDF does not show "${words}"`);
      return run;
    },
    async links() {
      const annotations = await Promise.all(pages.map(({ page }) => page.getAnnotations()));
      return annotations
        .flat()
        .map(({ unsafeUrl, dest }) => unsafeUrl ?? (typeof dest === "string" ? `#${dest}` : "#"));
    },
    /** Every element of the tags' tree, in reading order. */
    async tags() {
      const all = (node) => [node, ...(node.children ?? []).flatMap(all)];
      return (await Promise.all(pages.map(({ page }) => page.getStructTree()))).flatMap(all).filter(({ role }) => role);
    },
  };
}

export async function pdfOf(sources) {
  const opened = project(sources);
  const bytes = await pdfDocument(opened, opened.file);
  return { ...(await readPdf(bytes)), notices: opened.notices };
}

export const printed = (markdown, others) => pdfOf(paperOf(markdown, others));

/** The text's edges on A4, with room for punctuation that hangs out. */
export const MARGINS = { left: 90, right: 509 };

export const outsideMargins = ({ runs }) =>
  runs.filter(({ left, right }) => left < MARGINS.left || right > MARGINS.right).map(({ text }) => text);
