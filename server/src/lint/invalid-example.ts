// invalid-example: a DPL example that does not parse.
import { isExample } from "../evaluate/example-result";
import { exampleOf, spanInBlock } from "../model/example";
import { sourceSpanOf } from "../model/mapped-doc";
import { type LintContext, replaceWith } from "./types";

export function invalidExamples({ marks, report }: LintContext): void {
  for (const at of marks) {
    if (!isExample(at)) continue;
    const { mark } = at;
    if (!mark.fence || mark.info.ignore || mark.info.compileFail) continue;
    const example = exampleOf(mark);
    const { error } = example;
    if (!error) continue;
    const infoSpan = sourceSpanOf(at, mark.fence.infoSpan);
    const end = { start: infoSpan.end, end: infoSpan.end };
    const isBare = infoSpan.start === infoSpan.end;
    const fixes = [replaceWith(end, isBare ? "ignore" : ",ignore", "Mark the example as ignore")];
    if (isBare) fixes.push(replaceWith(end, "text", "Mark the block as text"));
    const message = `This example does not parse. ${error.message} Mark the block \`ignore\` or \`text\` if it is not meant to.`;
    report("invalid-example", sourceSpanOf(at, spanInBlock(mark, example, error)), message, fixes);
  }
}
