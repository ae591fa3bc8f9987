// The formatter on one source.
import { formatFile } from "../../server/src/format/format";
import { applyEdits } from "../../server/src/text/span";
import { project } from "./memory";

export function formatted(source, name = "main.ds") {
  const { file } = project({ [name]: source });
  return applyEdits(file.text, formatFile(file));
}
