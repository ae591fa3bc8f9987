// The date of a work, from BibLaTeX's `date` or from BibTeX's `year` and `month`.
import { ENGLISH } from "../languages/words";

export interface WorkDate {
  /** As written when it is no plain year: "1984–1986", "in press". Empty when there is no date. */
  year: string;
  /** From 1. */
  month?: number | undefined;
  day?: number | undefined;
  /** What stands for the month when that is no single month: "Summer", "Jan.–Feb.". */
  period?: string | undefined;
}

const MONTHS = ["Jan.", "Feb.", "Mar.", "Apr.", "May", "June", "July", "Aug.", "Sept.", "Oct.", "Nov.", "Dec."];
export const SEASONS = ["Spring", "Summer", "Autumn", "Winter"];
const MONTH_NAME =
  /\b(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b\.?/gi;
const ISO_DATE = /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?(?:[T ][\d:.+Z-]*)?$/;
const RANGE = /^(\d{4})[-\d]*\/(?:(\d{4})[-\d]*|\.\.)?$/;

export function readDate(date: string, year = "", month = "", day = ""): WorkDate {
  const written = date || year;
  const [, from, to = ""] = RANGE.exec(written) ?? [];
  if (from) return { year: from === to ? from : `${from}–${to}` };
  const parts = ISO_DATE.exec(written);
  const within = (parts?.[2] ?? month).replaceAll("#", "").replace(MONTH_NAME, shortMonth);
  // BibTeX has no field for the day, so people write `jul # "~4"`.
  const [, before, name, after] = /^(?:(\d\d?)\.?\s)?(.*?)(?:\s(\d\d?),?)?$/s.exec(within) ?? [];
  const number = Number(name) || MONTHS.indexOf(name) + 1;
  const isMonth = number - 1 in MONTHS;
  return {
    year: parts?.[1] ?? written,
    month: isMonth ? number : undefined,
    day: Number(parts?.[3] ?? before ?? after ?? day) || undefined,
    // BibLaTeX numbers the seasons from 21.
    period: isMonth || /^0*$/.test(within) ? undefined : (SEASONS[number - 21] ?? within),
  };
}

const shortMonth = (name: string): string =>
  MONTHS.find((month) => month.slice(0, 3).toLowerCase() === name.slice(0, 3).toLowerCase()) as string;

export function dateText({ year, month, day, period }: WorkDate, words = ENGLISH): string {
  if (!words.isEnglish && month && /^[1-9]\d{3}$/.test(year) && (day ?? 1) <= 31) {
    const form = { year: "numeric", month: "short", day: day ? "numeric" : undefined, timeZone: "UTC" } as const;
    return new Date(Date.UTC(Number(year), month - 1, day ?? 1)).toLocaleDateString(words.tableLanguage, form);
  }
  return month && year ? `${MONTHS[month - 1]} ${day ? `${day}, ` : ""}${year}` : `${period ?? ""} ${year}`.trim();
}
