// Finds other programs on PATH.
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

/** In PATH's order. Relative entries are passed over, so that a file in the user's project is never taken for one. */
export function programsNamed(name: string): string[] {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  const folders = new Set((process.env.PATH ?? "").split(delimiter).filter(isAbsolute));
  return [...folders]
    .map((folder) => join(folder, file))
    .filter((path) => {
      try {
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export const findProgram = (name: string): string | undefined => programsNamed(name).find(isExecutable);
