// Turns a file's bytes into text, however it was saved.
import { isUtf8 } from "node:buffer";

export interface Decoded {
  text: string;
  /** Says what we assumed, when the bytes leave the encoding open. */
  notice?: string;
}

/** What Windows-1252 has at 0x80 to 0x9F. Some versions of Node decode these as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const UTF8_OR_STRAY_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export function decode(bytes: Buffer): Decoded {
  const opening = bytes.toString("hex", 0, 4);
  if (opening === "fffe0000" || opening === "0000feff") throw new Error("it is UTF-32; save it as UTF-8");
  if (opening.startsWith("fffe") || opening.startsWith("feff"))
    return { text: utf16(bytes.subarray(2), opening.startsWith("feff")) };
  const body = opening.startsWith("efbbbf") ? bytes.subarray(3) : bytes;
  const isBigEndian = unmarkedUtf16(body);
  if (isBigEndian !== undefined) return { text: utf16(body, isBigEndian) };
  if (isUtf8(body)) return { text: body.toString("utf8").replace(/^\uFEFF+/, "") };

  // A UTF-8 file with one pasted quote in it keeps its other letters.
  const latin = body.toString("latin1");
  let firstStray = -1;
  const text = latin.replace(UTF8_OR_STRAY_BYTE, (run, offset: number) => {
    if (run.length > 1) return Buffer.from(run, "latin1").toString("utf8");
    if (firstStray < 0) firstStray = offset;
    return WINDOWS_1252[run.charCodeAt(0) - 0x80] ?? run;
  });
  const line = latin.slice(0, Math.max(0, firstStray)).split(/\r\n?|\n/).length;
  return {
    text,
    notice: `line ${line} is not UTF-8, and was read as Windows-1252. If that is wrong, save the file as UTF-8.`,
  };
}

function utf16(bytes: Buffer, isBigEndian: boolean): string {
  const whole = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return (isBigEndian ? whole.swap16() : whole).toString("utf16le");
}

/** Mostly-ASCII text in UTF-16 has a zero in every other byte. Gives whether those come first. */
function unmarkedUtf16(bytes: Buffer): boolean | undefined {
  const sample = bytes.subarray(0, 2000);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  const [few, many] = zeros.toSorted((a, b) => a - b);
  return many > sample.length / 4 && few <= many / 20 ? zeros[0] > zeros[1] : undefined;
}
