import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { invalidValue } from "../../model/errors.js";

/** Opens the same bytes anew each time. */
export type ByteSource = () => Iterable<Buffer> | AsyncIterable<Buffer>;

/** Western text seldom has more letters and signs beyond ASCII in a row. Other scripts' code pages hardly have fewer. */
const LONGEST_WESTERN_RUN = 3;

/** A mark settles it. Without one, UTF-16 and UTF-32 show in the zero bytes of their ASCII. */
async function encodingFromStart(source: ByteSource): Promise<iconv.Encoding | null> {
  let start = "";
  for await (const chunk of source()) {
    start = (start + chunk.toString("hex", 0, 4)).slice(0, 8);
    if (start.length === 8) break;
  }
  if (start === "fffe0000" || /^..000000/.test(start)) return "utf32le";
  if (start.startsWith("0000")) return "utf32be";
  if (/^(fffe|..00)/.test(start)) return "utf16le";
  if (/^(feff|00)/.test(start)) return "utf16be";
  return start.startsWith("efbbbf") ? "utf8" : null;
}

/** The bytes in pieces that never end inside a run of bytes beyond ASCII. */
async function* wholeRuns(source: ByteSource): AsyncGenerator<Buffer> {
  let pending: Buffer = Buffer.alloc(0);
  for await (const chunk of source()) {
    const bytes = pending.length > 0 ? Buffer.concat([pending, chunk]) : chunk;
    const whole = bytes.findLastIndex((byte) => byte < 0x80) + 1;
    yield bytes.subarray(0, whole);
    pending = bytes.subarray(whole);
  }
  yield pending;
}

async function isAllUtf8(source: ByteSource): Promise<boolean> {
  for await (const bytes of wholeRuns(source)) if (!isUtf8(bytes)) return false;
  return true;
}

/** Refuses what would be garbled if read as Windows-1252: another script's code page, or text that is partly UTF-8. */
async function requireWestern(source: ByteSource): Promise<void> {
  let line = 1;
  for await (const bytes of wholeRuns(source)) {
    for (const [run] of bytes.toString("latin1").matchAll(/\n|[\x80-\xff]+/g)) {
      if (run === "\n") line++;
      else if (run.length > LONGEST_WESTERN_RUN || isUtf8(Buffer.from(run, "latin1"))) {
        throw invalidValue(`The file is not valid UTF-8, and line ${line} is not Windows-1252. Save it as UTF-8.`);
      }
    }
  }
}

async function detectEncoding(source: ByteSource): Promise<iconv.Encoding> {
  const marked = await encodingFromStart(source);
  if (marked) return marked;
  if (await isAllUtf8(source)) return "utf8";
  await requireWestern(source);
  return "windows-1252";
}

/**
 * The text of a file as people save it, without its byte-order mark, in pieces of whole characters. `onRead` is told
 * how many bytes each step took.
 */
export async function* decodeText(source: ByteSource, onRead?: (bytes: number) => void): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(await detectEncoding(source));
  let half = "";
  for await (const chunk of source()) {
    const text = half + decoder.write(chunk);
    half = /[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield text.slice(0, text.length - half.length);
    onRead?.(chunk.length);
  }
  yield half + (decoder.end() ?? "");
}
