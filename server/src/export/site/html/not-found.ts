// The page that hosts serve for a missing address. It holds all that it needs, since no relative link is sure there.
import { createHash } from "node:crypto";
import type { Assets } from "../../../io/world";
import { escapeHtml } from "../../../text/strings";
import { fillTemplate } from "../../template";

export function notFoundPage(assets: Assets, siteTitle: string): string {
  const script = assets.text("not-found.js");
  return fillTemplate(assets, "not-found.html", {
    siteTitle: escapeHtml(siteTitle),
    theme: assets.text("theme.css"),
    script,
    scriptHash: createHash("sha256").update(script).digest("base64"),
  });
}
