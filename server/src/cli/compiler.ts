// Finds the DPL compiler, and says what it makes of a program.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { causeOf, Failure } from "../io/errors";
import { isExecutable, programsNamed } from "../io/node/programs";
import { type Ended, runLimited } from "./subprocess";

/** `dust run` spends several seconds on building before the example starts. */
export const TIME_LIMIT_SECONDS = 20;

const VALID_PROGRAM = 'K main {\n    emit "ok";\n    return 0;\n}\n';
const INVALID_PROGRAM = "K main {\n    let = ;\n    emit (\n";
/** `dust run` exits with 1 whether the build or the program failed, and says this only if the program ran. */
const PROGRAM_RAN = /^(?:Error: )?program exited with/im;
/** What a Rust program exits with when it panics. */
const PANIC_STATUS = 101;

export interface Run {
  /** `rejected` is the compiler's refusal to check or to build, `failed` the program's own failure. */
  outcome: "ok" | "rejected" | "failed" | "compiler crashed" | "timed out";
  output: string;
}

export interface CompilerSearch {
  compiler: string | undefined;
  /** Other programs of that name, which were passed over. */
  namesakes: string[];
}

/** A disk-usage tool is also called `dust`, so the compiler is known by telling a valid program from an invalid one. */
export async function findCompiler(): Promise<CompilerSearch> {
  const candidates = programsNamed("dust");
  const namesakes: string[] = [];
  let fault: string | undefined;
  for (const path of candidates) {
    if (!isExecutable(path)) {
      fault ??= `cannot run ${path}: it is not executable`;
      continue;
    }
    const valid = await runCompiler(path, "check", VALID_PROGRAM);
    if (valid.outcome !== "ok") {
      const cause =
        valid.outcome === "timed out" ? "it timed out" : valid.output.split("\n")[0] || "it printed nothing";
      fault ??= `${path} is not a working DPL compiler, since it fails to check a valid program: ${cause}`;
    } else if ((await runCompiler(path, "check", INVALID_PROGRAM)).outcome === "rejected")
      return { compiler: path, namesakes };
    else namesakes.push(path);
  }
  if (fault) throw new Failure(fault);
  return { compiler: undefined, namesakes };
}

export async function runCompiler(compiler: string, command: "check" | "run", program: string): Promise<Run> {
  const folder = temporaryFolder();
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  // A signal ends the process without passing through `finally`.
  process.once("exit", remove);
  try {
    const path = join(folder, "example.ds");
    writeFileSync(path, program);
    const env = { ...process.env, RUST_BACKTRACE: "0", RUST_LIB_BACKTRACE: "0" };
    const ended = await runLimited(compiler, [command, path], { cwd: folder, env }, TIME_LIMIT_SECONDS);
    return { outcome: outcomeOf(command, ended), output: ended.output.replaceAll(path, "example.ds").trim() };
  } catch (error) {
    throw new Failure(`cannot run ${compiler}: ${causeOf(error)}`);
  } finally {
    process.off("exit", remove);
    remove();
  }
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "dustdoc-"));
  } catch (error) {
    throw new Failure(`cannot write in the temporary folder ${tmpdir()}: ${causeOf(error)}. Set TMPDIR to another`);
  }
}

function outcomeOf(command: "check" | "run", { status, errorOutput }: Ended): Run["outcome"] {
  if (status === 0) return "ok";
  if (status === "timed out") return status;
  if (command === "run" && PROGRAM_RAN.test(errorOutput)) return "failed";
  return status === "killed" || status === PANIC_STATUS ? "compiler crashed" : "rejected";
}
