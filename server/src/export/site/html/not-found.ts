// The page that hosts serve for a missing address. It holds all that it needs, since no relative link is sure there.
import { createHash } from "node:crypto";
import { readAsset } from "../../../io/read";
import { escapeHtml } from "../../../text/strings";
import { fillTemplate } from "../../template";

export function notFoundPage(siteTitle: string): string {
  const script = readAsset("not-found.js");
  return fillTemplate("not-found.html", {
    siteTitle: escapeHtml(siteTitle),
    theme: readAsset("theme.css"),
    script,
    scriptHash: createHash("sha256").update(script).digest("base64"),
  });
}
