// Failures that the user can act on, as one clear line.
import { messageOf } from "../text/strings";
import { displayPath } from "./paths";

/** Exit code 1. Its message is complete, and needs no stack. */
export class Failure extends Error {}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file is in the way",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EMFILE: "too many files are open",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "the name is too long",
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

export function cannot(verb: "read" | "write", path: string, cause: unknown): Failure {
  return new Failure(`cannot ${verb} ${displayPath(path)}: ${typeof cause === "string" ? cause : causeOf(cause)}`);
}

/** The failure behind an error that the machine is to blame for. Any other error is a bug of ours. */
export function asFailure(error: unknown): Failure | undefined {
  if (error instanceof Failure) return error;
  const { code, syscall, path } = (error ?? {}) as NodeJS.ErrnoException;
  const message = messageOf(error);
  if (syscall) return new Failure(`cannot ${syscall}${path ? ` ${displayPath(path)}` : ""}: ${causeOf(error)}`);
  if (code === "ERR_STRING_TOO_LONG" || message === "Invalid string length")
    return new Failure("the output would be larger than the 512 MB that Node can hold as one text");
  if (error instanceof RangeError && /^WebAssembly\..*(?:memory|allocate)/i.test(message))
    return new Failure(
      "cannot reserve memory for WebAssembly, which takes 10 GB of address space. Raise `ulimit -v`, or set NODE_OPTIONS=--disable-wasm-trap-handler",
    );
  return undefined;
}
