// Tells a note that an author wrote from the records that Zotero and Scopus keep in the same field.
import type { Node } from "../../markdown/types";
import type { Fields } from "./fields";
import { ONLY_ARXIV_NOTE } from "./identifiers";

/** Records that mean nothing to a reader. */
const PRIVATE = String.raw`\\?_eprint|oclc|zscc|tex\.\w+|citation key|library catalog|ads bibcode|google-books-id`;
/** What Zotero knows of a work, and has no field for in a work of that type. */
const SPARE =
  "publisher|number|place|issn|issue|pages|volume|type|section|original-date|event-place|conference name|series title|publication title|book title|version number|container-title";
/** Worth showing, unless they repeat a field. */
const IDENTIFIERS = "doi|isbn|pmc?id|arxiv|accepted";
const RECORD_START = new RegExp(String.raw`(?<=^|\s)(?=(?:${PRIVATE}|${SPARE}|${IDENTIFIERS}) ?:)`, "i");
const BOOKKEEPING = new RegExp(String.raw`^(?:${PRIVATE}) ?:|^cited by:? \d|^accepted: [\d-]+T[\d:]+Z$`, "i");
const SPARE_RECORD = new RegExp(`^(?:${SPARE}) ?:`, "i");
/** A record's value is a name or a number. A clause after it was typed by someone. */
const CLAUSE = /[,;(]\s*\p{Ll}+\s|[;.]\s+\p{Lu}\p{Ll}*\s+\p{Ll}+\s+\S/u;

export function noteOf(fields: Fields): Node[] {
  const isRecord = (text: string): boolean => {
    const [, name, value] = /^(\w+) ?: ?(.*)$/.exec(text) ?? [];
    if (name && fields.tex(name.toLowerCase()) === value) return true;
    return BOOKKEEPING.test(text) || ONLY_ARXIV_NOTE.test(text) || (SPARE_RECORD.test(text) && !CLAUSE.test(text));
  };
  return fields.edited("note", (note) => {
    const parts = note.split(RECORD_START).map((part) => part.trim());
    // A manager's records come first, so a note that opens with other words is all the author's.
    if (!RECORD_START.test(parts[0]) && !isRecord(parts[0])) return note;
    return parts.filter((part) => !isRecord(part)).join(" ");
  });
}
