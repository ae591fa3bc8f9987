// What every command works with: the world, and a terminal with colour and progress.

import type { Report } from "../export/report-types";
import { noteIfEmpty, type OpenOptions, openProject, type Progress, type Project, withoutRefused } from "../io/project";
import type { Content, World } from "../io/world";
import { isMarkdown } from "../model/markdown-file";
import { once } from "../text/collections";
import { type Process, STDERR, STDOUT, type Stream } from "./process";

const COLOURS = { error: "1;31", warning: "1;33", info: "1;36", good: "1;32", strong: "1", faint: "2" };
export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

export class Shell {
  private nextProgressAt = Date.now() + 400;
  private showsProgress = false;

  constructor(
    readonly world: World,
    readonly process: Process,
  ) {}

  open(paths: string[], options: OpenOptions = { beforeParsing: this.process.tune }): Promise<Project> {
    return openProject(this.world, paths, { ...options, progress: this.progress });
  }

  /** For a command that is about code alone: the sources that could be read, without Markdown. */
  async openCode(paths: string[], { keepsPapers = false, runsExamples = false } = {}): Promise<Project> {
    const whole = withoutRefused(await this.open(paths, { beforeParsing: this.process.tune, runsExamples }));
    const project = { ...whole, files: whole.files.filter((file) => keepsPapers || !isMarkdown(file)) };
    noteIfEmpty(project);
    return project;
  }

  print(content: Content, stream: Stream = STDOUT): void {
    this.clearProgress();
    this.process.write(stream, content);
  }

  printJson(value: unknown): void {
    this.print(`${JSON.stringify(value, null, 2)}\n`);
  }

  complain(message: string): void {
    this.print(`dustdoc: ${harmless(message)}\n`, STDERR);
  }

  /** Reports what could not be read or written, and gives whether anything failed. */
  reportFailures({ failures, notices }: Project): boolean {
    for (const message of new Set([...notices, ...failures.map((failure) => failure.message)])) this.complain(message);
    return failures.length > 0;
  }

  painter(stream: Stream = STDOUT): Paint {
    const { NO_COLOR, FORCE_COLOR, TERM } = this.process.env;
    const hasColour = once(
      () => !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : this.process.isTerminal(stream) && TERM !== "dumb"),
    );
    return (colour, text) => (hasColour() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text);
  }

  /** Shows nothing unless the run is on a terminal and turns out to be long. */
  readonly progress: Progress = (task, done, total) => {
    if (Date.now() < this.nextProgressAt) return;
    this.nextProgressAt = Date.now() + 80;
    this.showsProgress = this.process.isTerminal(STDERR);
    if (this.showsProgress) this.process.write(STDERR, `\r\x1b[K${task} ${done + 1}/${total} files`);
  };

  clearProgress(): void {
    if (this.showsProgress) this.process.write(STDERR, "\r\x1b[K");
    this.showsProgress = false;
  }
}

/** Text from a user's files must not carry escape sequences to their terminal. */
export const harmless = (text: string): string => text.replace(/[^\P{Cc}\t]/gu, "\uFFFD");
export const harmlessLines = (text: string): string => text.split("\n").map(harmless).join("\n");

/** The line that the editor's problem matcher reads. */
export function reportLine({ file, line, column, severity, code, message }: Report, paint: Paint): string {
  return `${paint("strong", `${harmless(file)}:${line}:${column}`)}: ${paint(severity, `${severity}[${code}]`)}: ${harmless(message.replaceAll("\n", " "))}\n`;
}
