// Checks the project's closed files while the editor is quiet, in steps too short to hold up a keystroke.
import { isInside } from "../../io/paths";
import type { SourceFile } from "../../model/types";
import { writtenDestination } from "../../resolve/links";
import type { Session } from "./session";

export interface Reporter {
  /** Checks a file and publishes the result. True if it has problems. */
  check(file: SourceFile): boolean;
  clear(path: string): void;
  onError(error: unknown): void;
}

/** What a file's last check depended on. */
interface Checked {
  file: SourceFile;
  /** The names in its links and examples, or undefined if any change may matter. */
  names: Set<string> | undefined;
}

const QUIET_MILLISECONDS = 400;
const SLICE_MILLISECONDS = 4;
/** A file is checked in one step, and a larger one would be felt. It is checked when it is opened. */
const MAX_LENGTH = 500_000;

export class ClosedFiles {
  private readonly checked = new Map<string, Checked>();
  /** Each edited buffer as it was when the closed files last saw it. */
  private readonly edited = new Map<string, SourceFile | undefined>();
  private readonly outdated = new Set<string>();
  private hasDiskChanged = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly session: Session,
    private readonly reporter: Reporter,
  ) {}

  /** Stops any work, and takes it up again after a pause. Without a path, it was the disk that changed. */
  schedule(editedPath?: string): void {
    if (editedPath === undefined) this.hasDiskChanged = true;
    else if (!this.edited.has(editedPath)) this.edited.set(editedPath, this.session.workspace.get(editedPath));
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.work(this.sweep()), QUIET_MILLISECONDS).unref();
  }

  /** Whether a file's problems are listed while it is closed. */
  covers({ path, text, syntax }: SourceFile): boolean {
    const { folders, indexer } = this.session;
    const isInProject = folders.some((folder) => isInside(path, folder)) && indexer.covers(path);
    return isInProject && text.length <= MAX_LENGTH && !syntax.refusal?.isForeign;
  }

  private work(steps: Generator<void>): void {
    try {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      while (!steps.next().done) {
        if (performance.now() < deadline) continue;
        this.timer = setTimeout(() => this.work(steps), 1).unref();
        return;
      }
    } catch (error) {
      this.reporter.onError(error);
    }
  }

  private *sweep(): Generator<void> {
    const { workspace, buffers, indexer } = this.session;
    // The end of indexing schedules another sweep.
    if (indexer.isBusy) return;
    this.session.sync();
    this.markOutdated();
    const files = [...workspace.files(), ...workspace.guides()].filter((file) => !buffers.has(file.path));
    for (const path of this.checked.keys()) {
      const file = workspace.get(path);
      if (buffers.has(path)) this.checked.delete(path);
      else if (!file || !this.covers(file)) this.forget(path);
      yield;
    }
    for (const file of files) {
      const isCurrent = !this.outdated.delete(file.path) && this.checked.get(file.path)?.file === file;
      if (!isCurrent && this.covers(file)) this.check(file);
      yield;
    }
  }

  private markOutdated(): void {
    const versions = [...this.edited].flatMap(([path, before]) => [before, this.session.workspace.get(path)]);
    const declared = new Set(versions.flatMap((file) => file?.items.map(({ name }) => name) ?? []));
    for (const [path, { file, names }] of this.checked) {
      const isAffected = this.hasDiskChanged || !names || [...names].some((name) => declared.has(name));
      // A file without docs depends on nothing but itself.
      if (isAffected && file.comments.length > 0) this.outdated.add(path);
    }
    this.edited.clear();
    this.hasDiskChanged = false;
  }

  /** A buffer has been closed, and what was published for it is now this file's, or nobody's. */
  adopt(path: string): void {
    const file = this.session.workspace.get(path);
    if (file && this.covers(file) && !this.session.indexer.isBusy) this.check(file);
    else this.forget(path);
  }

  private check(file: SourceFile): void {
    const checked: Checked = { file, names: undefined };
    this.checked.set(file.path, checked);
    try {
      // A new name may mend a problem, and papers and guides depend on code as well as on names.
      if (!this.reporter.check(file) && file.kind === "reference") checked.names = linkedNames(file);
    } catch (error) {
      this.reporter.onError(error);
    }
  }

  private forget(path: string): void {
    this.checked.delete(path);
    this.reporter.clear(path);
  }
}

function linkedNames(file: SourceFile): Set<string> | undefined {
  // What a process returns depends on all that it calls.
  if (file.comments.some(({ text }) => /\b(?:returns?|results?)\b/i.test(text))) return undefined;
  const names = new Set<string>();
  for (const { mark } of file.marks()) {
    if (mark.kind === "code" && mark.info.isDpl)
      for (const word of mark.code.match(/[\p{L}\p{N}_]+/gu) ?? []) names.add(word);
    const destination = writtenDestination(mark)?.destination;
    if (mark.kind === "value" || mark.kind === "cell" || (destination?.kind === "file" && destination.anchor))
      return undefined;
    if (destination?.kind === "item") for (const { text } of destination.segments) names.add(text);
  }
  return names;
}
