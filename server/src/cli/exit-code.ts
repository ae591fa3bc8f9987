// Turns the end of a command into its exit code.
import { asFailure } from "../io/errors";
import { UsageError } from "./arguments";
import { complain, print, STDERR } from "./terminal";

/** Anything but a failure or wrong usage is a bug of ours, and keeps its stack. */
export async function exitCodeOf(run: () => Promise<number>): Promise<number> {
  try {
    return await run();
  } catch (error) {
    const known = error instanceof UsageError ? error : asFailure(error);
    if (!known) throw error;
    complain(known.message);
    if (!(known instanceof UsageError)) return 1;
    print(
      STDERR,
      "Usage: dustdoc [--html | --json | --binary | --pdf] [--watch] <source> [<output>]\nRun `dustdoc --help` for the other commands.\n",
    );
    return 2;
  }
}
