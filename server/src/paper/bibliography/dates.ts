// The date of a work, from BibLaTeX's `date` or from BibTeX's `year` and `month`.

export interface WorkDate {
  /** As written when it is no plain year: "1984–1986", "in press". Empty when there is no date. */
  year: string;
  /** From 1. */
  month?: number | undefined;
  day?: number | undefined;
}

const MONTHS = ["Jan.", "Feb.", "Mar.", "Apr.", "May", "June", "July", "Aug.", "Sept.", "Oct.", "Nov.", "Dec."];
const ISO_DATE = /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?(?:[T ][\d:.+Z-]*)?$/;
const RANGE = /^(\d{4})[-\d]*\/(?:(\d{4})[-\d]*|\.\.)?$/;

export function readDate(date: string, year = "", month = "", day = ""): WorkDate {
  const written = date || year;
  const [, from, to = ""] = RANGE.exec(written) ?? [];
  if (from) return { year: from === to ? from : `${from}–${to}` };
  const parts = ISO_DATE.exec(written);
  return {
    year: parts?.[1] ?? written,
    month: monthOf(parts?.[2] ?? month),
    day: Number(parts?.[3] ?? day) || undefined,
  };
}

function monthOf(text: string): number | undefined {
  const name = text.replace("#", "").slice(0, 3).toLowerCase();
  const number = Number(text) || MONTHS.findIndex((month) => month.slice(0, 3).toLowerCase() === name) + 1;
  return number - 1 in MONTHS ? number : undefined;
}

export function dateText({ year, month, day }: WorkDate): string {
  return month && year ? `${MONTHS[month - 1]} ${day ? `${day}, ` : ""}${year}` : year;
}
