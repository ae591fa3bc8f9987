// Wraps a label into lines, and writes them as SVG. Nothing is ever cut off.
import { escapeHtml } from "../../text/strings";
import { type Label, type Run, SCRIPT_SIZE, widthOf } from "./label";

export const FONT_SIZE = 13;
/** In ems. */
const [ASCENT, DESCENT, SCRIPT_RISE] = [0.85, 0.3, 0.35];

export const rounded = (value: number): number => Math.round(value * 10) / 10;

interface Line {
  runs: Run[];
  /** In ems. */
  width: number;
  ascent: number;
  descent: number;
}

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
const greatest = (numbers: number[], least = 0): number => numbers.reduce((a, b) => Math.max(a, b), least);
const emsOf = (runs: Run[]): number => sum(runs.map(widthOf));

export class TextBlock {
  readonly width: number;
  readonly height: number;
  readonly lines: Line[];
  /** Whether a word had to be broken, or a formula made smaller. */
  readonly isForced: boolean;
  private readonly size: number;

  /** `room` is the greatest width. */
  constructor(label: Label, room = Number.POSITIVE_INFINITY, size = FONT_SIZE) {
    const words = wordsOf(label);
    const fits = (word: Run[]): boolean => emsOf(trimmed(word)) <= room / size;
    this.isForced = !words.every(fits);
    const parts = words.flatMap((word) => (fits(word) ? [word] : charactersOf(word)));
    this.lines = filled(parts, fits).map(lineOf);
    const ems = greatest(this.lines.map(({ width }) => width));
    this.size = Math.min(size, room / ems);
    this.width = ems * this.size;
    this.height = sum(this.lines.map(({ ascent, descent }) => ascent + descent)) * this.size;
  }

  /**
   * The point (x, y) is `across` of the way along each line, and `down` of the way down the block, both from 0 to 1.
   * `turn` is in degrees about that point, against the clock.
   */
  svg(x: number, y: number, across: 0 | 0.5 | 1, down: number, turn = 0): string {
    const { size } = this;
    let top = y - down * this.height;
    const lines = this.lines.map(({ runs, width, ascent, descent }) => {
      const baseline = top + ascent * size;
      top = baseline + descent * size;
      if (runs.some(({ formula }) => formula)) return mixedSvg(runs, x - across * width * size, baseline, size);
      return textSvg(runs, x, baseline, size, across === 0 ? "" : ` text-anchor="${across === 1 ? "end" : "middle"}"`);
    });
    const turned = turn === 0 ? "" : ` transform="rotate(${-turn} ${rounded(x)} ${rounded(y)})"`;
    const sized = size === FONT_SIZE ? "" : ` font-size="${rounded(size)}"`;
    return `<g class="label"${turned}${sized}>${lines.join("")}</g>`;
  }
}

/** A line may end after a space, a hyphen or an underscore, and between ideographs. */
function wordsOf(label: Label): Run[][] {
  const words: Run[][] = [[]];
  for (const run of label) {
    if (run.formula) words[words.length - 1].push(run);
    // XML has no way to write a control character.
    else
      for (const text of run.text.replace(/[^!-\ufffd]+/g, " ").split(/(?<= |\p{L}[-_/]|\p{Ideographic}(?!\p{P}))/u)) {
        words[words.length - 1].push({ ...run, text });
        if (/(?: |\p{L}[-_/]|\p{Ideographic})$/u.test(text)) words.push([]);
      }
  }
  return words.filter((word) => word.length > 0);
}

const charactersOf = (word: Run[]): Run[][] =>
  word.flatMap((run) =>
    run.formula ? [[run]] : (run.text.match(/.\p{M}*/gu) ?? []).map((text) => [{ ...run, text }]),
  );

function filled(words: Run[][], fits: (runs: Run[]) => boolean): Run[][] {
  const lines: Run[][] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last && fits([...last, ...word])) last.push(...word);
    else lines.push([...word]);
  }
  return lines;
}

function trimmed(runs: Run[]): Run[] {
  const last = runs.at(-1);
  return !last || last.formula ? runs : runs.with(-1, { ...last, text: last.text.trimEnd() });
}

function lineOf(words: Run[]): Line {
  const runs: Run[] = [];
  for (const run of trimmed(words)) {
    const last = runs.at(-1);
    const isAlike = last && last.level === run.level && last.isItalic === run.isItalic && last.isBold === run.isBold;
    if (isAlike && !last.formula && !run.formula) last.text += run.text;
    else runs.push({ ...run });
  }
  const reach = (side: "ascent" | "descent", least: number): number =>
    greatest(
      runs.map(({ formula }) => (formula?.[side] ?? 0) / 1000 + 0.05),
      least,
    );
  return { runs, width: emsOf(runs), ascent: reach("ascent", ASCENT), descent: reach("descent", DESCENT) };
}

function textSvg(runs: Run[], x: number, y: number, size: number, attributes: string): string {
  let current = 0;
  const spans = runs.map(({ text, isItalic, isBold, level = 0 }) => {
    const style = [
      level === current ? "" : ` dy="${rounded((current - level) * SCRIPT_RISE * size)}"`,
      level === 0 ? "" : ` font-size="${rounded(size * SCRIPT_SIZE)}"`,
      isItalic ? ' font-style="italic"' : "",
      isBold ? ' font-weight="bold"' : "",
    ].join("");
    current = level;
    return style === "" ? escapeHtml(text) : `<tspan${style}>${escapeHtml(text)}</tspan>`;
  });
  return `<text x="${rounded(x)}" y="${rounded(y)}"${attributes}>${spans.join("")}</text>`;
}

/** The reader's font is not known, so text beside a formula is held to the width that was left for it. */
function mixedSvg(runs: Run[], start: number, y: number, size: number): string {
  let next = start;
  const drawn = runs.map((run) => {
    const x = next;
    next += widthOf(run) * size;
    if (run.formula) {
      const place = `translate(${rounded(x)} ${rounded(y)}) scale(${(size / 1000).toPrecision(3)})`;
      return `<g class="formula" transform="${place}">${run.formula.svg}</g>`;
    }
    const words = { ...run, text: run.text.trim() };
    const gap = run.text.startsWith(" ") ? widthOf({ text: " " }) * size : 0;
    const length = ` textLength="${rounded(widthOf(words) * size)}" lengthAdjust="spacingAndGlyphs"`;
    return words.text === "" ? "" : textSvg([words], x + gap, y, size, length);
  });
  return drawn.join("");
}
