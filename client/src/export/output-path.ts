// What a path that the user typed for an export means.
import { resolve } from "node:path";

/** As a shell would read it in `folder`. */
export function outputPath(folder: string, typed: string): string {
  const home = process.env[process.platform === "win32" ? "USERPROFILE" : "HOME"];
  return resolve(
    folder,
    typed.trim().replace(/^~(?=$|[\\/])/, (tilde) => home ?? tilde),
  );
}

/** The end of `notes-1.2` is no extension, and a PDF opens under no other than its own. */
export function withExtension(path: string, extension: string): string {
  const hasOne = (extension === "pdf" ? /\.pdf$/i : /[^\\/]\.[a-z]+$/i).test(path);
  return hasOne ? path : `${path.replace(/\.$/, "")}.${extension}`;
}
