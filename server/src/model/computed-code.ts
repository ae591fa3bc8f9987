// Whether a file may have cells or inline values.
import { filesWith } from "./paper";
import type { SourceFile } from "./types";

export const mayCompute = (file: SourceFile): boolean => filesWith(file).some(({ text }) => text.includes("{dpl"));
