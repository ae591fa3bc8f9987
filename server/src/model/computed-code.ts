// Whether a file may have cells or inline values.
import type { SourceFile } from "./types";

export const mayCompute = (file: SourceFile): boolean => file.text.includes("{dpl");
