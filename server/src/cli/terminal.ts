// Writes to the terminal: text, colour and progress.
import { fstatSync, statSync, writeSync } from "node:fs";
import type { Report } from "../export/report-types";
import { cannot } from "../io/errors";
import type { Progress, Project } from "../io/project";
import type { Content } from "../io/world";
import { pause } from "../io/write";
import { once } from "../text/collections";

export const STDOUT = 1;
export const STDERR = 2;
type Stream = typeof STDOUT | typeof STDERR;

/** Node's streams take longer to set up than a small export takes to run, so they are used only for a terminal. */
export function isTerminal(stream: Stream): boolean {
  const stats = fstatSync(stream);
  if (!stats.isCharacterDevice() || stats.rdev === statSync("/dev/null", { throwIfNoEntry: false })?.rdev) return false;
  return (stream === STDOUT ? process.stdout : process.stderr).isTTY === true;
}

export function print(stream: Stream, content: Content): void {
  if (isTerminal(stream)) {
    (stream === STDOUT ? process.stdout : process.stderr).write(content);
    return;
  }
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(stream, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader such as `head` has seen enough, which is no failure.
      if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET" || (stream === STDERR && code !== "EAGAIN"))
        return;
      if (code !== "EAGAIN") throw cannot("write", "standard output", error);
      pause(2);
    }
  }
}

/** Text from a user's files must not carry escape sequences to their terminal. */
export const harmless = (text: string): string => text.replace(/[^\P{Cc}\t]/gu, "\uFFFD");

export function complain(message: string): void {
  print(STDERR, `dustdoc: ${harmless(message)}\n`);
}

/** Reports what could not be read or written, and gives whether anything failed. */
export function reportFailures({ failures, notices }: Project): boolean {
  for (const message of new Set([...notices, ...failures.map((failure) => failure.message)])) complain(message);
  return failures.length > 0;
}

const COLOURS = { error: "1;31", warning: "1;33", info: "1;36", good: "1;32", strong: "1", faint: "2" };
export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export function painter(stream: Stream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const hasColour = once(
    () => !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal(stream) && TERM !== "dumb"),
  );
  return (colour, text) => (hasColour() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text);
}

/** The line that the editor's problem matcher reads. */
export function reportLine({ file, line, column, severity, code, message }: Report, paint: Paint): string {
  return `${paint("strong", `${harmless(file)}:${line}:${column}`)}: ${paint(severity, `${severity}[${code}]`)}: ${harmless(message.replaceAll("\n", " "))}\n`;
}

/** Shows nothing unless the run is on a terminal and turns out to be long. */
export function progressLine(): { progress: Progress; clear(): void } {
  let nextAt = Date.now() + 400;
  let isShown = false;
  return {
    progress(task, done, total) {
      if (Date.now() < nextAt) return;
      nextAt = Date.now() + 80;
      if (!isTerminal(STDERR)) return;
      isShown = true;
      print(STDERR, `\r\x1b[K${task} ${done + 1}/${total} files`);
    },
    clear() {
      if (isShown) print(STDERR, "\r\x1b[K");
      isShown = false;
    },
  };
}
