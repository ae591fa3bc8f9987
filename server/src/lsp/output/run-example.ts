// The code lens that runs one example. It uses the evaluator, so the editor never starts a workspace's program.
import { type CodeLens, type CodeLensParams, ErrorCodes, ResponseError } from "vscode-languageserver";
import { Evaluation, type Result } from "../../evaluate/evaluation";
import { computationOfExample, type ExampleVerdict, isExample, verdictOn } from "../../evaluate/example-result";
import type { CodeMark } from "../../markdown/types";
import { sourceSpanOf } from "../../model/mapped-doc";
import type { Located, SourceFile } from "../../model/types";
import { excerpt } from "../../text/strings";
import { rangeOf } from "../connection/convert";
import { finishOnThread } from "../session/live-evaluation";
import type { Session } from "../session/session";

export const RUN_EXAMPLE_COMMAND = "dustdoc.runExample";
const MAX_OUTPUT_LENGTH = 300;

function runnableExamples(file: SourceFile | undefined): Located<CodeMark>[] {
  const runs = ({ mark: { info } }: Located<CodeMark>): boolean => !info.ignore && !info.noRun && !info.compileFail;
  return file?.marks().filter(isExample).filter(runs) ?? [];
}

export function codeLenses(session: Session, { textDocument: { uri } }: CodeLensParams): CodeLens[] {
  return runnableExamples(session.fileOf(uri)).map((at) => {
    const { start } = sourceSpanOf(at);
    const range = rangeOf(at.doc.file, { start, end: start });
    return {
      range,
      command: { title: "Run example", command: RUN_EXAMPLE_COMMAND, arguments: [uri, range.start.line] },
    };
  });
}

export interface ExampleRun {
  status: ExampleVerdict["status"];
  message: string;
}

export async function runExample(session: Session, [uri, line]: unknown[]): Promise<ExampleRun> {
  await session.indexer.idle;
  const at = runnableExamples(typeof uri === "string" ? session.fileOf(uri) : undefined).find(
    (example) => example.doc.file.lines.lineAt(sourceSpanOf(example).start) === line,
  );
  if (!at) throw new ResponseError(ErrorCodes.InvalidParams, "There is no example to run on that line.");
  const computation = computationOfExample(at);
  const evaluation = new Evaluation(session.workspace, [computation]);
  await finishOnThread(session.world.threads, evaluation);
  const { status, note, output, offset } = verdictOn(at, evaluation.resultOf(computation) as Result);

  const place = status === "failed" && offset !== undefined ? ` on line ${at.doc.file.lines.lineAt(offset) + 1}` : "";
  const outcome = { passed: "passed", failed: `failed${place}`, ignored: "was" }[status];
  const reason = note && `${status === "ignored" ? " " : ": "}${note.replaceAll("\n", ", ").replace(/[.;]$/, "")}`;
  const emitted = output.length > 0 ? ` It emitted: ${excerpt(output.join(" ⏎ "), MAX_OUTPUT_LENGTH)}` : "";
  return { status, message: `The example ${outcome}${reason}.${emitted}` };
}
