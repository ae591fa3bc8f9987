// One search result.
import { type Content, element } from "./elements";
import type { Hit } from "./search-engine";

export function resultElement(hit: Hit, root: string): HTMLElement {
  const [, , kinds, regimes, signature, prose, fragment, isDeprecated] = hit.record;
  const { page, place, isTest } = hit.page;
  const regimeBadge = (name: string): HTMLElement =>
    element("span", `badge regime-${{ K: "classical", Q: "quantum" }[name] ?? "phase"}`, name);
  const title = element(
    "span",
    "result-title",
    element("span", "kind", kinds.replace(" ", ", ")),
    element("span", `result-name kind-${kinds.split(" ")[0]}`, ...markedPath(hit)),
    ...(regimes ? regimes.split(" ").map(regimeBadge) : []),
    ...(isDeprecated ? [element("span", "badge deprecated", "deprecated")] : []),
    ...(hit.isNear ? [element("span", "badge near", "near match")] : []),
    ...(isTest ? [element("span", "badge", "test")] : []),
    element("span", "result-place", place),
  );
  const link = element(
    "a",
    "",
    title,
    ...(signature ? [element("code", "", signature)] : []),
    element("span", "result-prose", ...snippet(prose, hit.terms)),
  );
  link.setAttribute("href", root + page + fragment);
  return element("li", "", link);
}

function markedPath({ record: [name, path], inName }: Hit): Content {
  if (!inName || !path.endsWith(name)) return breakable(path);
  const [start, end] = [inName.start, inName.end].map((offset) => offset + path.length - name.length);
  return [...breakable(path.slice(0, start)), element("mark", "", path.slice(start, end)), path.slice(end)];
}

/** On a narrow screen, a path breaks between its names. */
function breakable(path: string): Content {
  return path.split(/(?<=::|\/)/).flatMap((part, index) => (index > 0 ? [document.createElement("wbr"), part] : part));
}

/** The prose around the first match, with that match marked. */
function snippet(prose: string, terms: string[]): Content {
  const lower = prose.toLowerCase();
  const term = terms.find((candidate) => lower.includes(candidate)) ?? "";
  const at = lower.indexOf(term);
  const start = at > 80 ? prose.indexOf(" ", at - 60) + 1 : 0;
  const end = at + term.length;
  const after = prose.slice(end, end + 160) + (prose.length > end + 160 ? "…" : "");
  return term === ""
    ? [after]
    : [(start > 0 ? "…" : "") + prose.slice(Math.min(start, at), at), element("mark", "", prose.slice(at, end)), after];
}
