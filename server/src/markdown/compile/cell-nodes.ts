// Quarto's cells.
import type { Word } from "../../text/span";
import { codeNode, paragraphNode, styledNode, textNode, unwrapped } from "../tree-helpers";
import type { CellMark, CodeMark, FloatMark, Node, OptionText } from "../types";
import type { BlockContext } from "./block-context";
import { fenceOptions, offsetsOf, takeOptions } from "./cell-options";
import { addFloat, addListing, takeLabel } from "./float-nodes";

const DIAGRAM_LANGUAGE = /^(?:mermaid|dot|tikz)$/;

/** `onFence` is what follows the language, inside the braces. */
export function addCell(context: BlockContext, code: CodeMark, onFence: Word): void {
  const { builder } = context;
  builder.isPortable = false;
  const options = new Map([...fenceOptions(onFence), ...takeOptions(code)]);
  const value = (key: string): OptionText | undefined => options.get(key)?.value;
  const isOff = (key: string): boolean => value(key)?.text.toLowerCase() === "false";
  const caption = (key: string): Node[] => captionOf(context, value(key));

  const isNamed =
    ["fig-cap", "tbl-cap", "lst-cap", "lst-label"].some(value) || /^(?:fig|tbl)-/.test(value("label")?.text ?? "");
  if (
    !code.info.isDpl &&
    !isNamed &&
    (isOff("include") || isOff("echo")) &&
    !DIAGRAM_LANGUAGE.test(code.info.language)
  ) {
    if (code.fence)
      builder.advise(code.fence.infoSpan, "Only DPL cells run, and this one hides its code, so nothing shows.");
    return;
  }
  // Only DPL runs, so the code is all that another language's cell has to show.
  if (code.info.isDpl && (isOff("include") || isOff("echo"))) builder.marks.push(code);
  else if (value("lst-label") || value("lst-cap"))
    addListing(builder, code, value("lst-label"), () => caption("lst-cap"));
  else if (code.info.isDpl || code.code.trim()) builder.mark(code);
  if (!code.info.isDpl) addMissingCode(context, value("file"));

  const label = value("label");
  const type = (["fig", "tbl"] as const).find((kind) => label?.text.startsWith(`${kind}-`) || value(`${kind}-cap`));
  const cell: CellMark = { kind: "cell", start: code.start, end: code.end, code, options };
  if (!type || (code.info.isDpl && isOff("include"))) {
    if (code.info.isDpl) builder.mark(cell);
    else if (code.fence && DIAGRAM_LANGUAGE.test(code.info.language))
      builder.advise(code.fence.infoSpan, "Diagrams are not drawn, so this one shows as code. Include it as an image.");
    else if (code.fence && code.code.trim() && !value("file") && !["eval", "output"].some(isOff))
      builder.advise(
        code.fence.infoSpan,
        "Only DPL cells run, so this one shows its code without its output. Add `#| eval: false` if it has none.",
      );
    return;
  }
  // The listing may be a float too, and a float is known by where it starts.
  const float = addFloat(builder, type, { start: code.start + 1, end: code.end }, label);
  float.caption = caption(`${type}-cap`);
  float.label ??= takeLabel(builder, float.caption);
  float.content = builder.collect(() =>
    code.info.isDpl ? builder.mark(cell) : addMissingOutput(context, code, float, options),
  );
}

function captionOf(context: BlockContext, caption: OptionText | undefined): Node[] {
  if (!caption) return [];
  const offsets = offsetsOf(caption);
  return unwrapped(context.nested(caption.text, (at) => offsets[at] ?? caption.end));
}

/** A cell may keep its code in a file. Its name is shown in place of that code. */
function addMissingCode({ builder }: BlockContext, file: Word | undefined): void {
  if (!file) return;
  builder.add(paragraphNode([styledNode("small", [textNode("[The code is in "), codeNode(file.text), textNode("]")])]));
  builder.advise(file, "This file is not read, so only its name shows. To print its code, put that in the cell.");
}

/** Says what is missing. Quarto labels the parts of such a float by counting: `fig-a-1`, `fig-a-2`. */
function addMissingOutput(
  context: BlockContext,
  { fence }: CodeMark,
  float: FloatMark,
  options: CellMark["options"],
): void {
  const { builder } = context;
  builder.add(styledNode("small", [textNode("[Made by code that is not run here]")]));
  if (fence)
    builder.advise(fence.infoSpan, "Only DPL cells run, so this one shows its code and caption without its output.");
  for (const [index, item] of (options.get(`${float.type}-subcap`)?.items ?? []).entries()) {
    const label = float.label && { ...float.label, text: `${float.label.text}-${index + 1}` };
    Object.assign(addFloat(builder, float.type, item, label), { isPart: true, caption: captionOf(context, item) });
  }
}
