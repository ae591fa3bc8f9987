// Makes links of the addresses in a bibliography.

/** An address without the escapes that some tools put in for TeX's sake. */
export function bareAddress(tex: string): string {
  return tex
    .replace(/\\(?:textasciitilde|~)(?:\{\}| )?|\$\\sim\$/g, "~")
    .replace(/\\text(underscore|less|greater) ?/g, (_, name: string) => ({ u: "_", l: "<", g: ">" })[name[0]] ?? "")
    .replace(/\\(?:url|doi|path)\b|\\(?=[_%&#$])|[{}]/g, "")
    .trim();
}

export const doiAddress = (doi: string): string => `https://doi.org/${inAddress(doi)}`;

/** An identifier may come percent-encoded already. */
export function inAddress(id: string): string {
  return encodeURI(id.toWellFormed())
    .replace(/%25(?=[\dA-F]{2})/gi, "%")
    .replace(/[#?]/g, encodeURIComponent);
}

/** Only an address on the web becomes a link. */
export function webAddress(url: string): string | undefined {
  return /^(?:https?|ftp):\/\//i.test(url) ? url : /^www\./i.test(url) ? `https://${url}` : undefined;
}
