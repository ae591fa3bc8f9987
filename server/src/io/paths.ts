// One spelling for every path: absolute, with forward slashes and a lower-case drive letter.
import { isAbsolute, posix, relative, resolve, sep } from "node:path";

export function portablePath(path: string): string {
  return normalizeSpelling(resolve(path), sep);
}

export function normalizeSpelling(path: string, separator: string): string {
  return path.replaceAll(separator, "/").replace(/^[A-Z]:(?=\/)/, (drive) => drive.toLowerCase());
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function relativePath(from: string, to: string): string {
  return isAbsolute(to) ? relative(from, to).replaceAll(sep, "/") : to;
}

/** A path as the user would type it from the working folder. */
export function displayPath(path: string): string {
  return relativePath(process.cwd(), path) || ".";
}

/** A folder and every folder above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const parent = posix.dirname(folder);
  return parent === folder || parent === "." ? [folder] : [folder, ...ancestorsOf(parent)];
}
