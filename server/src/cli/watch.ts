// `--watch`: repeats an export whenever something that it reads changes.

import { setTimeout } from "node:timers/promises";
import { Failure } from "../io/errors";
import { surroundingsOf } from "../io/input/host";
import { displayPath, portablePath } from "../io/paths";
import type { OpenOptions, Project } from "../io/project";
import { InputWatcher } from "../io/watching/watch-inputs";
import { isFolder } from "../io/world";
import { plural } from "../text/strings";
import type { Shell } from "./shell";

/** An editor's save is several events. */
const SETTLING_MILLISECONDS = 60;

type Export = (options: OpenOptions) => Promise<{ project: Project; changed?: number }>;

/** Runs until it is interrupted, or can see no more changes. Those during an export are merged into the next. */
export async function exportOnChange(shell: Shell, source: string, output: string, run: Export): Promise<never> {
  const { files } = shell.world;
  const path = portablePath(source);
  const inputs = new InputWatcher(
    files,
    isFolder(files, path) ? { root: path, isDeep: true } : surroundingsOf(files, path),
    portablePath(output),
  );
  let previous: Project | undefined;
  const exportAgain = async (): Promise<string | undefined> => {
    try {
      if (!isFolder(files, path)) inputs.note(path, "content");
      const { project, changed } = await run({ known: (file) => previous?.workspace.get(file), onUse: inputs.note });
      previous = project;
      return changed === undefined ? "wrote" : `updated ${plural(changed, "file")} in`;
    } catch (error) {
      if (!previous || !(error instanceof Failure)) throw error;
      shell.complain(error.message);
      return undefined;
    }
  };

  try {
    await inputs.ready;
    for (;;) {
      inputs.check();
      inputs.reset();
      const outcome = await exportAgain();
      inputs.check();
      if (outcome) shell.complain(`${outcome} ${displayPath(portablePath(output))}. Watching for changes…`);
      await inputs.change();
      await setTimeout(SETTLING_MILLISECONDS);
    }
  } finally {
    inputs.close();
  }
}
