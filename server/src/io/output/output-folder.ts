// Writes a folder of output, and keeps a ledger there so that it only ever replaces or removes files that it made.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import { SOURCE_EXTENSION } from "../../model/file";
import { remembered } from "../../text/collections";
import { cannot } from "../errors";
import { ancestorsOf, displayPath, isInside } from "../paths";
import type { Project } from "../project";
import type { Content, Files } from "../world";
import { LEDGER, ledgerEntries, MADE_BY_US, readLedger } from "./ledger";
import { type Lock, replaceFile, takeLock } from "./write";

const digestOf = (content: Content): string => createHash("sha1").update(content).digest("hex");

/** Where copies of the user's pictures go, and so where the user's own may have the very same bytes. */
const PICTURE = /^(?:figures|images)\//;

/** Gives how many files were created, replaced or removed. One that cannot be written is added to the failures. */
export async function writeFolder(
  project: Project,
  root: string,
  fill: (folder: OutputFolder) => void | Promise<void>,
  signal?: AbortSignal,
): Promise<number> {
  const { files } = project.world;
  let lock: Lock | undefined;
  try {
    let folder: OutputFolder;
    try {
      files.makeFolder(root);
      lock = await takeLock(files, `${root}/${LEDGER}`, signal);
      folder = new OutputFolder(project, root, lock);
    } catch (error) {
      signal?.throwIfAborted();
      throw cannot("write", root, error);
    }
    await fill(folder);
    return folder.finish();
  } finally {
    lock?.release();
  }
}

export class OutputFolder {
  private changed = 0;
  private readonly files: Files;
  private readonly ledger: string;
  /** The digests of what we wrote under each name. A run that was killed may have left either of two. */
  private readonly earlier = new Map<string, string[]>();
  /** Pictures that only an earlier release's ledger lists, which may be the user's. */
  private readonly doubtful = new Map<string, string>();
  private readonly written = new Map<string, string>();
  /** Pictures wait for the end, since a later page may turn out to show the file that they would replace. */
  private readonly pictures = new Map<string, Uint8Array>();
  private readonly folders = new Set<string>();
  private isShared: boolean | undefined;

  constructor(
    private readonly project: Project,
    private readonly root: string,
    private readonly lock: Lock,
  ) {
    this.files = project.world.files;
    this.ledger = `${root}/${LEDGER}`;
    const text = readLedger(this.files, root);
    for (const { digest, name, isCertain } of ledgerEntries(text)) {
      if (!isCertain && PICTURE.test(name)) this.doubtful.set(name, digest);
      else remembered(this.earlier, name, (): string[] => []).push(digest);
    }
    replaceFile(
      this.files,
      this.ledger,
      `${text.replace(/[^\n]$/, "$&\n")}${text.includes(MADE_BY_US) ? "" : MADE_BY_US}`,
    );
  }

  write(name: string, content: Content): void {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    if (PICTURE.test(name) && this.files.exists(`${this.root}/${name}`)) this.pictures.set(name, bytes);
    else this.put(name, bytes);
  }

  /** Whether someone has changed a file since we wrote it, to other than `content`. It then stays in the ledger. */
  keepIfEdited(name: string, content: Content): boolean {
    const path = `${this.root}/${name}`;
    const ours = this.earlier.get(name) ?? (this.doubtful.has(name) ? [this.doubtful.get(name) as string] : []);
    if (ours.length === 0 || !this.files.exists(path) || this.files.status(path).kind !== "file") return false;
    const isEdited = ![...ours, digestOf(content)].includes(digestOf(this.files.read(path)));
    if (isEdited && this.earlier.has(name)) this.written.set(name, ours[ours.length - 1]);
    return isEdited;
  }

  /** Whether we once wrote just this under a name. */
  wrote(name: string, content: Content): boolean {
    return this.earlier.get(name)?.includes(digestOf(content)) ?? false;
  }

  /** Removes what an earlier run made and this one did not, unless someone has changed it since. */
  finish(): number {
    for (const [name, bytes] of this.pictures) this.put(name, bytes);
    const lines = (entries: Map<string, string>): string =>
      [...entries]
        .filter(([name]) => !this.project.inputs.has(`${this.root}/${name}`))
        .map(([name, digest]) => `${digest} ${name}\n`)
        .join("");
    try {
      for (const [name, digests] of this.earlier)
        if (!this.written.has(name)) this.removeStale(posix.join(this.root, name), digests);
      replaceFile(this.files, this.ledger, lines(this.doubtful) + MADE_BY_US + lines(this.written));
    } catch (error) {
      this.project.failures.push(cannot("write", this.root, error));
    }
    return this.changed;
  }

  private put(name: string, bytes: Uint8Array): void {
    const { files } = this;
    const path = `${this.root}/${name}`;
    const digest = digestOf(bytes);
    try {
      this.lock.renew();
      const existing = files.kindOf(path) && files.read(path);
      if (existing?.equals(bytes)) {
        // The same bytes do not make it ours.
        if (this.earlier.get(name)?.includes(digest)) this.written.set(name, digest);
        return;
      }
      if (existing) this.makeWay(name, existing);
      this.makeFolder(posix.dirname(path));
      // Noted first, so that a run that is killed next still knows the file as ours.
      files.write(this.ledger, `${digest} ${name}\n`, { flag: "a" });
      replaceFile(files, path, bytes);
      this.doubtful.delete(name);
      this.written.set(name, digest);
      this.changed++;
    } catch (error) {
      this.project.failures.push(cannot("write", path, error));
    }
  }

  /** Throws unless a file may be replaced. */
  private makeWay(name: string, existing: Buffer): void {
    const { inputs, notices } = this.project;
    const path = `${this.root}/${name}`;
    const ours = this.files.kindOf(path) === "file" ? this.earlier.get(name) : undefined;
    if (ours && inputs.has(path)) throw new Error("the export reads it. Choose another folder");
    if (ours?.includes(digestOf(existing))) return;
    // Among the user's own files, only a digest is proof. In a folder of our own, a page is ours by its name.
    this.isShared ??= inputs.hasAnyIn(this.root);
    if (ours && !this.isShared && !PICTURE.test(name)) return;
    if (ours) throw new Error("it has changed since dustdoc wrote it. Move it, or choose another folder");
    const backup = `${path}.old`;
    if (this.isShared || !this.doubtful.has(name) || this.files.kindOf(backup))
      throw new Error("a file that dustdoc did not write is in the way. Move it, or choose another folder");
    this.files.write(backup, existing, { flag: "wx" });
    notices.push(`${displayPath(backup)} holds the picture that was there before, in case it was yours`);
  }

  private makeFolder(folder: string): void {
    if (this.folders.has(folder)) return;
    this.files.makeFolder(folder);
    this.folders.add(folder);
  }

  private removeStale(path: string, digests: string[]): void {
    const { files } = this;
    if (SOURCE_EXTENSION.test(path) || files.kindOf(path) !== "file" || this.project.inputs.has(path)) return;
    if (!isInside(files.realPath(path), files.realPath(this.root)) || !digests.includes(digestOf(files.read(path))))
      return;
    files.remove(path);
    this.changed++;
    for (const folder of ancestorsOf(posix.dirname(path))) {
      if (folder.length <= this.root.length || files.kindOf(folder) !== "folder" || files.list(folder).length > 0)
        return;
      files.remove(folder);
    }
  }
}
