// `dustdoc [--html] <file> [<output>]`, the commonest run, without the code of any other.
import { htmlDocument, markdownDocument } from "../export/document";
import { portablePath } from "../io/paths";
import { withoutRefusedOrThrow } from "../io/project";
import { refuseSourceAsOutput, writeOutput } from "../io/write";
import type { DocumentCommand } from "./arguments";
import { tuneEngine } from "./engine";
import { exitCodeOf } from "./exit-code";
import { exportOnce } from "./export-once";

export function runDocument({ format, source, output: given }: DocumentCommand): Promise<number> {
  const output = given && portablePath(given);
  return exitCodeOf(async () => {
    if (output) refuseSourceAsOutput(output);
    const { failed } = await exportOnce(source, { beforeParsing: tuneEngine }, async (whole) => {
      const project = withoutRefusedOrThrow(whole);
      const content = (format === "html" ? htmlDocument : markdownDocument)(project, project.files[0], output);
      if (output) writeOutput(output, content);
      return output ? {} : { content };
    });
    return failed ? 1 : 0;
  });
}
