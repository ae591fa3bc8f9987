// ambiguous-link: a link with two candidates in its nearest scope.
import { whereIs } from "../resolve/dependencies";
import { scopeOfDoc } from "../resolve/links";
import { linkTextFor } from "../resolve/naming";
import { itemOf, kindOf, pathOf } from "../resolve/target";
import { type LintContext, replaceWith } from "./types";

const MAX_LISTED = 6;

export function ambiguousLinks({ workspace, links, report }: LintContext): void {
  for (const { at, path, span, resolution } of links) {
    if (resolution.kind !== "ambiguous") continue;
    const listed = resolution.candidates.slice(0, MAX_LISTED);
    const names = listed.map((target) => {
      const file = itemOf(target)?.file;
      return `${kindOf(target)} \`${pathOf(target)}\`${file && file !== at.doc.file ? ` in ${whereIs(workspace, file, at.doc.file)}` : ""}`;
    });
    if (resolution.candidates.length > listed.length)
      names.push(`${resolution.candidates.length - listed.length} more`);
    const texts = listed.flatMap((target) => linkTextFor(workspace, scopeOfDoc(at.doc), target) ?? []);
    const advice = texts.length > 0 ? `Write ${either(texts.map((text) => `\`${text}\``))}.` : "Rename one of them.";
    const fixes = texts.map((text) => replaceWith(span, path.anchor ? `${text}#${path.anchor.text}` : text));
    report("ambiguous-link", span, `\`${path.text}\` could be ${either(names)}. ${advice}`, fixes);
  }
}

function either(choices: string[]): string {
  return choices.length === 1 ? choices[0] : `${choices.slice(0, -1).join(", ")} or ${choices[choices.length - 1]}`;
}
