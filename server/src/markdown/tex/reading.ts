// What the handlers of LaTeX's commands and environments share.
import type { Span, Word } from "../../text/span";
import type { Builder, Locator } from "../compile/builder";
import type { FloatMark, KnownMacros, Node } from "../types";
import type { Environment, TexSource } from "./tex-source";

export interface TexReading {
  readonly builder: Builder;
  readonly source: TexSource;
  readonly locate: Locator;
  readonly macros: KnownMacros;
  /** Where reading goes on, and where the group around it ends. */
  at: number;
  readonly limit: number;
  /** The float that a `\caption` belongs to. */
  float: FloatMark | undefined;
  /** These take what comes next. A missing argument is empty. */
  star(): boolean;
  option(): Span | undefined;
  argument(): Span;
  /** Takes arguments that we have no use for: `o` for an optional one, `m` for another. */
  skip(signature: string): void;
  nodes(span: Span): Node[];
  /** The place in the block of the text from `start` up to `at`. */
  spanFrom(start: number): Span;
  /** Some text without the blanks around it, and its place in the block. */
  word(span: Span): Word;
  addText(text: string, start: number): void;
}

export type CommandHandler = (reading: TexReading, command: Word) => void;

/** It starts with `at` at the body's start and `limit` at its end. */
export type EnvironmentHandler = (reading: TexReading, environment: Environment) => void;

/** A table of handlers, from entries whose key lists several names. */
export function byName<T>(entries: Record<string, T>): Map<string, T> {
  return new Map(Object.entries(entries).flatMap(([names, value]) => names.split(" ").map((name) => [name, value])));
}

export const restOf = (reading: TexReading): Span => ({ start: reading.at, end: reading.limit });
