// The 404 page is served at any address, under any base path, so it has to look for the top of its site.
import { restoreTheme } from "./theme";

async function findRoot(): Promise<string | undefined> {
  const folders = location.pathname.split("/").slice(0, -1);
  for (; folders.length > 0; folders.pop()) {
    const root = `${location.origin}${folders.join("/")}/`;
    const response = await fetch(`${root}assets/site.js`, { method: "HEAD" });
    // Some hosts answer every address with a page.
    if (response.ok && response.headers.get("content-type")?.includes("javascript")) return root;
  }
  return undefined;
}

/** The item or the file that the address names: `area` for `geo.ds.html#proc.Geo.area`, and else `geo`. */
function wantedName(): string {
  const item = /\.([^.-]+)(?:-\w+)*$/.exec(location.hash)?.[1];
  const file = /([^/.~]+)[^/]*?(?:\/|\/index\.html)?$/.exec(location.pathname)?.[1];
  return decodeURIComponent(item ?? file ?? "");
}

async function offerWaysOn(): Promise<void> {
  const root = await findRoot();
  if (root === undefined) return;
  const form = document.forms[0];
  document.links[0].href = `${root}index.html`;
  form.action = `${root}index.html`;
  form.hidden = false;
  form.search.value = wantedName();
}

restoreTheme();
// From disk there is nobody to ask, and the page's own link is right.
document.addEventListener("DOMContentLoaded", () => offerWaysOn().catch(() => {}));
