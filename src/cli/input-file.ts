import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import type { ByteSource } from "../directory/transfer/decode-text.js";
import { messageOf, SetupError } from "../model/errors.js";

export interface InputFile {
  readonly bytes: ByteSource;
  readonly size: number;
}

/** Opens a path, or standard input for "-". A pipe can be read only once, so it is held in memory. */
export async function openInput(path: string): Promise<InputFile> {
  const inMemory = (content: Buffer): InputFile => ({ bytes: () => [content], size: content.length });
  if (path === "-") return inMemory(await buffer(process.stdin));
  try {
    const file = await open(path);
    try {
      const stats = await file.stat();
      return stats.isFile()
        ? { bytes: () => createReadStream(path), size: stats.size }
        : inMemory(await file.readFile());
    } finally {
      await file.close();
    }
  } catch (error) {
    throw new SetupError(`Cannot read ${path}: ${messageOf(error).replace(/^\w+: |, \w+( '.*')?$/g, "")}.`);
  }
}
