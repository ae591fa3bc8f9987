// A site for programs to read: `llms.txt` lists its pages, and `llms-full.txt` holds their text as one Markdown file.

import { plainText } from "../../compose/plain-text";
import type { Block, Mark } from "../../markdown/types";
import { isGuide } from "../../model/markdown-file";
import { signatureOf, textOf } from "../../model/signature";
import type { Doc, Item, SourceFile } from "../../model/types";
import { shownDocs } from "../../resolve/fallback";
import { codeFence, codeSpan, escapeMarkdown, excerpt } from "../../text/strings";
import { deprecationMarkdown } from "../../weave/markdown/description";
import { blockMarkdown } from "../../weave/markdown/doc";
import type { MarkdownWeaving } from "../../weave/markdown/inline";
import { joinBlocks } from "../../weave/markdown/syntax";
import { subjectSpans } from "../../weave/reference-layout";
import { weaveMarkdown } from "../../weave/weave";
import { summaryDocOf, titleOf } from "./contents";
import { isPart } from "./guide-order";
import { guideMarkdown } from "./markdown/guide";
import { weavingOn } from "./page-addresses";
import type { Site } from "./types";

const WHOLE_TEXT = "llms-full.txt";
const MAX_SUMMARY_LENGTH = 200;

export function writeWholeText(site: Site): void {
  const { layout, order, project } = site;
  const guides = order.links.map(({ guide }) => guide);
  const sources = project.files.filter(
    (file) => !isPart(file) && order.positionOf(layout.homeOf(file) as string) === undefined,
  );
  const [papers, references] = ["paper", "reference"].map((kind) => sources.filter((file) => file.kind === kind));
  const { version, description } = layout.top;
  const about = description || (layout.readme && summaryOf(layout.readme.docs[0]));
  const opening = joinBlocks([
    `# ${escapeMarkdown(layout.title)}`,
    about && `> ${escapeMarkdown(about)}`,
    version && `Version ${escapeMarkdown(version)}.`,
  ]);

  const line = (title: string, page: string | undefined, summary = ""): string =>
    `- [${escapeMarkdown(title)}](${page})${summary && `: ${escapeMarkdown(summary)}`}`;
  const lineOf = (file: SourceFile): string =>
    line(
      titleOf(layout, file),
      layout.homeOf(file),
      summaryOf(isGuide(file) ? file.doc : summaryDocOf(project.workspace, file)),
    );
  const lists = {
    Guides: [...(layout.readme ? [] : [line("Index", layout.index)]), ...guides.map(lineOf)],
    Papers: papers.map(lineOf),
    Reference: [
      ...layout.packages.flatMap(({ title, page, package: owner }) =>
        order.positionOf(page) === undefined ? line(title, page, owner.description) : [],
      ),
      ...references.map(lineOf),
      ...(site.builtins.size > 0 ? [line("Built-ins", layout.builtins)] : []),
    ],
    Optional: [line("The whole text", WHOLE_TEXT, "Every page above, as one Markdown file")],
  };
  const sections = Object.entries(lists).map(
    ([title, lines]) => lines.length > 0 && `## ${title}\n\n${lines.join("\n")}`,
  );
  site.write("llms.txt", `${joinBlocks([opening, ...sections])}\n`);

  const weaving = weavingOn(site, WHOLE_TEXT);
  // An SVG would be embedded, and bury the text.
  const image = (path: string, written: string): string | undefined =>
    /\.svg$/i.test(path) ? undefined : weaving.addresses.image(path, written);
  const pages = [...guides, ...papers, ...references].map((file, index) => {
    const text = pageText(
      site,
      { ...weaving, addresses: { ...weaving.addresses, image }, notePrefix: `${index}-` },
      file,
    );
    return Buffer.from(`\n---\n\nPage: ${codeSpan(layout.homeOf(file) as string)}\n\n${text}\n`);
  });
  site.write(WHOLE_TEXT, Buffer.concat([Buffer.from(`${opening}\n`), ...pages]));
}

/** The words of the first paragraph that has any. */
function summaryOf(doc: Doc | undefined): string {
  const block = doc?.blocks.find((each) => each.body.nodes[0]?.kind === "paragraph" && plainText([each]) !== "");
  return block ? excerpt(plainText([block]), MAX_SUMMARY_LENGTH) : "";
}

function pageText({ layout }: Site, weaving: MarkdownWeaving, file: SourceFile): string {
  if (isGuide(file)) {
    const { title, opening, rest } = guideMarkdown(weaving, file);
    return joinBlocks([title || `# ${escapeMarkdown(file.title)}`, opening, rest]);
  }
  if (file.kind === "paper") return weaveMarkdown(weaving, file);
  const blocks = [`# ${codeSpan(layout.nameOf(file))}`];
  addDocs(blocks, weaving, file, file, 1);
  for (const item of file.items) {
    if (item.hidden) continue;
    blocks.push(`## ${item.kind} ${codeSpan(item.path)}`, codeFence(signatureOf(item)));
    addDocs(blocks, weaving, file, item, 2);
  }
  return joinBlocks(blocks);
}

function addDocs(
  blocks: string[],
  weaving: MarkdownWeaving,
  file: SourceFile,
  subject: Item | SourceFile,
  level: number,
): void {
  const add = (doc: Doc): void => {
    for (const block of doc.blocks)
      blocks.push(
        standsAsTyped(block) ? doc.text.slice(block.start, block.end) : blockMarkdown(weaving, doc, block, level),
      );
  };
  blocks.push(deprecationMarkdown(subject.deprecation));
  shownDocs(weaving.workspace, subject).forEach(add);
  for (const note of subject.notes) {
    blocks.push(codeFence(textOf(file, subjectSpans(file, note))));
    add(note.doc);
  }
}

/** A link such as `[area]` needs no address here, since the item stands in the same file under that name. */
const needsNothing = (mark: Mark): boolean =>
  mark.kind === "link" && (mark.form === "shortcut" || mark.form === "auto");

const standsAsTyped = ({ body }: Block): boolean => body.isPortable && body.marks.every(needsNothing);
