// Puts marks in the order in which a reader meets them, which is the order of every number in every output.
import type { Located } from "../model/types";
import { append } from "../text/collections";

/** A mark, and the marks inside it that go wherever it goes. */
interface Branch {
  at: Located;
  inside: Branch[];
}

/** A note follows its first call, and one that nothing calls comes last. A table's caption comes before its rows. */
export function inReadingOrder(marks: Located[]): Located[] {
  if (!marks.some(({ mark }) => mark.kind === "footnote" || mark.kind === "float")) return marks;
  const uncalled = new Set<Branch>();
  const notes = new Map<string, Branch[]>();
  const top: Branch[] = [];
  const open: Branch[] = [];
  for (const at of marks) {
    const { mark, block } = at;
    while (open.length > 0 && (open[0].at.block !== block || open[open.length - 1].at.mark.end <= mark.start))
      open.pop();
    const branch = { at, inside: [] };
    if (mark.kind === "footnote" && mark.label) {
      append(notes, mark.label.text, branch);
      uncalled.add(branch);
    } else (open.at(-1)?.inside ?? top).push(branch);
    if (mark.kind === "footnote" || mark.kind === "float") open.push(branch);
  }

  const ordered: Located[] = [];
  // Notes may call each other in a chain of any length, so this keeps a stack of its own.
  const visit = (branches: Branch[]): void => {
    const waiting = branches.toReversed();
    for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
      const { mark } = branch.at;
      ordered.push(branch.at);
      const note = mark.kind === "footnoteCall" ? notes.get(mark.label.text)?.[0] : undefined;
      if (note && uncalled.delete(note)) waiting.push(note);
      for (const inner of withCaptionInPlace(branch).toReversed()) waiting.push(inner);
    }
  };
  visit(top);
  for (const note of uncalled) if (uncalled.delete(note)) visit([note]);
  return ordered;
}

/** A figure's caption is below it, and any other is above, wherever it was typed. */
function withCaptionInPlace({ at: { mark }, inside }: Branch): Branch[] {
  if (mark.kind !== "float" || inside.length < 2) return inside;
  const typed = mark.caption.filter(({ start, end }) => end > start);
  const isInCaption = ({ at }: Branch): boolean =>
    typed.length > 0 && typed[0].start <= at.mark.start && at.mark.start < typed[typed.length - 1].end;
  const [caption, rest] = [inside.filter(isInCaption), inside.filter((branch) => !isInCaption(branch))];
  return mark.type === "fig" ? [...rest, ...caption] : [...caption, ...rest];
}
