// Compares a value or a type that docs give with the one in the code, however each is spelt.

/** One spelling for equal numbers, strings and truth values. Nothing for any other expression. */
export function literalKey(written: string): string | undefined {
  if (/^(?:"[^"]*"|true|false)$/.test(written)) return written;
  const [, sign, digits] =
    /^(-?)(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?:[iuf](?:\d+|size))?$/i.exec(
      written.replace(/_|,(?=\d{3}\b)/g, ""),
    ) ?? [];
  if (digits === undefined) return undefined;
  return sign + String(/^0x|^[^.e]*$/i.test(digits) ? BigInt(digits) : Number(digits));
}

/** `UInt32`, `u32` and `K[UInt32]` are one type. */
export const typeKey = (written: string): string =>
  written
    .replace(/\s+/g, "")
    .replace(/^K\[(.*)\]$/, "$1")
    .replace(/\b(U?)(?:Int|(F)loat)(\d+)\b/g, (_, unsigned, float, bits) => (unsigned ? "u" : float ? "f" : "i") + bits)
    .replace(/\bBool\b/g, "bool");
