import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

/** Opens the same bytes anew each time. */
export type ByteSource = () => Iterable<Buffer> | AsyncIterable<Buffer>;

/** A mark settles it. Without one, UTF-16 shows in the zero bytes of its ASCII, and what is not UTF-8 is Windows-1252. */
async function detectEncoding(source: ByteSource): Promise<string> {
  let pending: Buffer | null = null;
  for await (const chunk of source()) {
    if (pending === null) {
      const start = chunk.subarray(0, 4).toString("hex");
      if (start === "fffe0000" || /^..000000/.test(start)) return "utf32le";
      if (start.startsWith("0000")) return "utf32be";
      if (/^(fffe|..00)/.test(start)) return "utf16le";
      if (/^(feff|00)/.test(start)) return "utf16be";
      if (start.startsWith("efbbbf")) return "utf8";
    }
    const bytes: Buffer = pending?.length ? Buffer.concat([pending, chunk]) : chunk;
    // A chunk may end inside a character, so all after its last ASCII byte waits for the next.
    const whole = bytes.findLastIndex((byte) => byte < 0x80) + 1;
    if (!isUtf8(bytes.subarray(0, whole))) return "windows-1252";
    pending = bytes.subarray(whole);
  }
  return pending && !isUtf8(pending) ? "windows-1252" : "utf8";
}

/** The text of a file as people save it, without its byte-order mark. `onRead` is told how many bytes each step took. */
export async function* decodeText(source: ByteSource, onRead?: (bytes: number) => void): AsyncGenerator<string> {
  const decoder = iconv.getDecoder((await detectEncoding(source)) as iconv.Encoding);
  for await (const chunk of source()) {
    yield decoder.write(chunk);
    onRead?.(chunk.length);
  }
  yield decoder.end() ?? "";
}
