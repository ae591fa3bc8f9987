// Where links lead from one page of a site.

import { isGuide } from "../../model/markdown-file";
import { mainOf } from "../../model/paper";
import type { SourceFile } from "../../model/types";
import { anchorInGuide } from "../../resolve/guides/guide-targets";
import { builtinId, itemId } from "../../resolve/ids";
import { outlineOf } from "../../resolve/outline";
import { remembered } from "../../text/collections";
import { fragment, type Weaving } from "../../weave/addresses";
import { dependencyAddresses } from "../dependency-address";
import { KIND_TITLES } from "./contents";
import { hrefFrom, type Layout } from "./layout";
import type { Site } from "./types";

/** The ids of a package page's own sections. */
export const PACKAGE_IDS = [...Object.keys(KIND_TITLES), "files"];

/** A README's heading gives way to a section of the package page that it opens. */
export const yieldedId = (id: string): string => (PACKAGE_IDS.includes(id) ? `readme.${id}` : id);

export function addressOf(layout: Layout, file: SourceFile, id?: string): string | undefined {
  const home = layout.homeOf(mainOf(file));
  if (home === undefined || id === undefined) return home;
  return home + fragment(home.startsWith("packages/") && home.endsWith(".html") ? yieldedId(id) : id);
}

export function weavingOn(site: Site, page: string): Weaving {
  const { project, layout, builtins, image } = site;
  const { workspace } = project;
  const href = hrefFrom(page);
  const inDependency = dependencyAddresses(project, site.repositories);
  const from = (address: string | undefined): string | undefined => address && href(address);
  const drawings = new Map<string, string>();
  return {
    workspace,
    addresses: {
      place: (file, id, offset) => from(addressOf(layout, file, id)) ?? inDependency(file, id, offset),
      builtin(builtin) {
        builtins.add(builtin);
        return href(layout.builtins) + fragment(builtinId(builtin));
      },
      // Other files are not copied into the site, so a link to one leads to the repository.
      file(path, { anchor }) {
        if (path === undefined) return undefined;
        const file = workspace.get(path);
        const home =
          file && layout.homeOf(file) ? placeIn(layout, file, anchor) : layout.homeOfFolder(path.replace(/\/$/, ""));
        if (home) return href(home);
        const found = site.repositories.addressesOf(path, `${project.root}/_`);
        return found && workspace.host.exists(path) ? found.view + (anchor ? fragment(anchor) : "") : undefined;
      },
      image: (path) => image(path, page),
      copy: (path) => image(path, page),
      drawing: (svg) =>
        remembered(drawings, svg, () => {
          const name = `images/plots/${page}-${drawings.size + 1}.svg`;
          site.write(name, svg);
          return href(name);
        }),
    },
  };
}

/** What every part of a page needs in order to link from it. */
export class OnPage {
  readonly weaving: Weaving;
  readonly href: (to: string) => string;

  constructor(
    readonly site: Site,
    readonly page: string,
  ) {
    this.weaving = weavingOn(site, page);
    this.href = hrefFrom(page);
  }
}

/** A line, a heading or an item. An anchor that the file lacks leads to its top. */
function placeIn(layout: Layout, file: SourceFile, anchor: string | undefined): string | undefined {
  if (!anchor) return layout.homeOf(file);
  const line = Number(/^L(\d+)(?:C\d+)?(?:-L?\d+(?:C\d+)?)?$/.exec(anchor)?.[1]);
  const source = layout.sourceOf(file);
  if (source && line >= 1) return line <= file.lines.lineAt(file.text.length - 1) + 1 ? `${source}#L${line}` : source;
  const { anchors } = outlineOf(file, undefined);
  const heading = isGuide(file)
    ? anchorInGuide(file, anchor)
    : (anchors.get(anchor) ?? anchors.get(anchor.toLowerCase()));
  const isItem = !heading && file.items.some((item) => !item.hidden && itemId(item) === anchor);
  return addressOf(layout, file, isItem ? anchor : heading?.id);
}
