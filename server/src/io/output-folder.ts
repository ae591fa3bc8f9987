// Writes a folder of output, and keeps a ledger there so that it only ever replaces or removes its own files.
import { createHash } from "node:crypto";
import {
  appendFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmdirSync,
  rmSync,
  statSync,
} from "node:fs";
import { posix } from "node:path";
import { SOURCE_EXTENSION } from "../model/file";
import { cannot, type Failure } from "./errors";
import { LEDGER, ledgerEntries, readLedger } from "./ledger";
import { ancestorsOf, isInside, portablePath } from "./paths";
import { type Content, replaceFile } from "./write";

const digestOf = (content: Content): string => createHash("sha1").update(content).digest("hex");

export class OutputFolder {
  readonly failures: Failure[] = [];
  /** How many files were created, replaced or removed. */
  changed = 0;
  private readonly earlier = new Map<string, Set<string>>();
  private readonly written = new Map<string, string>();
  private readonly folders = new Set<string>();
  private readonly ledger: string;

  constructor(private readonly root: string) {
    this.ledger = `${root}/${LEDGER}`;
    try {
      mkdirSync(root, { recursive: true });
      const lines = readLedger(root);
      for (const { digest, name } of ledgerEntries(lines))
        this.earlier.set(name, (this.earlier.get(name) ?? new Set()).add(digest));
      replaceFile(this.ledger, lines);
    } catch (error) {
      throw cannot("write", root, error);
    }
  }

  write(name: string, content: Content): void {
    const path = `${this.root}/${name}`;
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const digest = digestOf(bytes);
    try {
      const exists = existsSync(path);
      if (!exists || !readFileSync(path).equals(bytes)) {
        if (exists && !this.earlier.has(name))
          throw new Error("a file that dustdoc did not write is in the way. Move it, or choose another folder");
        this.makeFolder(posix.dirname(path));
        // Noted first, so that a run that is killed next still knows the file as ours.
        appendFileSync(this.ledger, `${digest} ${name}\n`);
        replaceFile(path, bytes);
        this.changed++;
      }
      this.written.set(name, digest);
    } catch (error) {
      this.failures.push(cannot("write", path, error));
    }
  }

  /** Whether someone has changed a file since we wrote it, to other than `content`. It then stays in the ledger. */
  keepIfEdited(name: string, content: Content): boolean {
    const path = `${this.root}/${name}`;
    const ours = [...(this.earlier.get(name) ?? [])];
    if (ours.length === 0 || !statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    const isEdited = ![...ours, digestOf(content)].includes(digestOf(readFileSync(path)));
    if (isEdited) this.written.set(name, ours[ours.length - 1]);
    return isEdited;
  }

  /** Removes what an earlier run wrote and this one did not, unless someone has changed it since. */
  finish(): void {
    try {
      for (const [name, digests] of this.earlier)
        if (!this.written.has(name)) this.removeStale(posix.join(this.root, name), digests);
      replaceFile(this.ledger, [...this.written].map(([name, digest]) => `${digest} ${name}\n`).join(""));
    } catch (error) {
      this.failures.push(cannot("write", this.root, error));
    }
  }

  private makeFolder(folder: string): void {
    if (this.folders.has(folder)) return;
    mkdirSync(folder, { recursive: true });
    this.folders.add(folder);
  }

  private removeStale(path: string, digests: Set<string>): void {
    if (SOURCE_EXTENSION.test(path) || !existsSync(path) || !lstatSync(path).isFile()) return;
    if (
      !isInside(portablePath(realpathSync(path)), portablePath(realpathSync(this.root))) ||
      !digests.has(digestOf(readFileSync(path)))
    )
      return;
    rmSync(path);
    this.changed++;
    for (const folder of ancestorsOf(posix.dirname(path))) {
      if (folder.length <= this.root.length || readdirSync(folder).length > 0) return;
      rmdirSync(folder);
    }
  }
}
