// Finds the fonts that are installed.
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { compareText } from "../../text/strings";

/** In an order that does not depend on the disk's. */
export function systemFontFiles(): string[] {
  const inFolder = (folder: string): string[] => {
    try {
      return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
    } catch {
      return [];
    }
  };
  return fontFolders()
    .flatMap(inFolder)
    .filter((path) => /\.(?:[ot]tf|[ot]tc)$/i.test(path))
    .sort((a, b) => compareText(basename(a), basename(b)) || compareText(a, b));
}

function fontFolders(): string[] {
  const { env, platform } = process;
  if (platform === "darwin") return ["/System/Library/Fonts", "/Library/Fonts", join(homedir(), "Library/Fonts")];
  if (platform === "win32")
    return [join(env.WINDIR ?? "C:/Windows", "Fonts"), join(env.LOCALAPPDATA ?? homedir(), "Microsoft/Windows/Fonts")];
  const shared = (env.XDG_DATA_DIRS || "/usr/local/share:/usr/share").split(delimiter);
  const own = env.XDG_DATA_HOME || join(homedir(), ".local/share");
  return [...[...shared, own].map((folder) => join(folder, "fonts")), join(homedir(), ".fonts")];
}
