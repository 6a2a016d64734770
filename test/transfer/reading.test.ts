import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import iconv from "iconv-lite";
import { decodeText } from "../../src/directory/transfer/decode-text.js";
import { streamRows } from "../../src/directory/transfer/stream-rows.js";

async function read(content: string | Buffer, chunkSize = 65_536) {
  const bytes = Buffer.from(content);
  const chunks: Buffer[] = [];
  for (let start = 0; start < bytes.length; start += chunkSize) chunks.push(bytes.subarray(start, start + chunkSize));
  const rows = [];
  for await (const row of streamRows(decodeText(() => chunks))) rows.push(row);
  return JSON.parse(JSON.stringify(rows));
}

function documentNaming(name: string) {
  return {
    text: JSON.stringify(
      { users: [{ id: name }, { id: "b", tags: [{ users: [1] }] }], spaces: null, version: 1, roles: [7] },
      null,
      1,
    ),
    rows: [
      { section: "users", index: 0, value: { id: name } },
      { section: "users", index: 1, value: { id: "b", tags: [{ users: [1] }] } },
      { section: "roles", index: 0, value: 7 },
    ],
  };
}

const CHUNK_SIZES = [1, 2, 3, 5, 7, 65_536];

describe("encodings", () => {
  test.each(["utf8", "utf16le", "utf16be", "utf32le", "utf32be"] as const)(
    "%s reads the same with or without a mark, however it is cut",
    async (encoding) => {
      const { text, rows } = documentNaming('Zoë "李" 😀\\');
      for (const addBOM of [false, true]) {
        for (const size of CHUNK_SIZES)
          expect(await read(iconv.encode(text, encoding, { addBOM }), size)).toEqual(rows);
      }
    },
  );

  test("Western text in Windows-1252 is read", async () => {
    const { text, rows } = documentNaming("Zoë’s größte “Café” – 5 €");
    for (const size of CHUNK_SIZES) expect(await read(iconv.encode(text, "windows-1252"), size)).toEqual(rows);
  });

  test.each([
    ["Cyrillic in Windows-1251", iconv.encode(documentNaming("Москва").text, "windows-1251")],
    ["Japanese in Shift JIS", iconv.encode(documentNaming("東京支店").text, "shift_jis")],
    ["UTF-8 with a stray byte", Buffer.from(documentNaming("ZoÃ« Ren\xe9").text, "latin1")],
  ])("%s is refused with its line, not guessed at", async (_name, bytes) => {
    for (const size of CHUNK_SIZES) await expect(read(bytes, size)).rejects.toThrow(/line 4.*Save it as UTF-8/);
  });
});

test("any rows read as JSON.parse reads them, however they are cut", async () => {
  const row = fc.jsonValue({ maxDepth: 3, stringUnit: "grapheme" });
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 4 }), fc.integer({ min: 1, max: 20 }), async (users, size) => {
      const text = JSON.stringify({ users });
      const expected = JSON.parse(text).users.map((value: unknown, index: number) => ({
        section: "users",
        index,
        value,
      }));
      expect(await read(text, size)).toEqual(expected);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("what only looks like the end of a row changes neither the rows nor a refusal", async () => {
  const rows = ['{"id":"a"}', '{"id":"},"}', '"},"', '{"a":[{},{}],"b":{},"c":1}', '\n{"id":"b"}', "{} ", "[{},{}]"];
  const faults = ["", "{", "}", '{} "},"', '{"id":b}', '{}],"roles":[{}'];
  const row = fc.oneof({ arbitrary: fc.constantFrom(...rows), weight: 12 }, fc.constantFrom(...faults));
  const outcome = (text: string, size: number) => read(text, size).catch((error: Error) => error.message);
  await fc.assert(
    fc.asyncProperty(fc.array(row, { maxLength: 12 }), fc.integer({ min: 2, max: 200 }), async (users, size) => {
      const text = `{"users":[${users.join(",")}],"spaces":[{},{},{}]}`;
      // A character at a time, no row is ever whole.
      expect(await outcome(text, size)).toEqual(await outcome(text, 1));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a document that is cut short anywhere is refused", async () => {
  const { text } = documentNaming("a");
  for (let length = 0; length < text.length; length++) {
    await expect(read(text.slice(0, length))).rejects.toMatchObject({ reason: "INVALID_VALUE" });
  }
});

test.each([
  ["", /is a JSON object/],
  ["[]", /is a JSON object/],
  ["id,name\n1,a", /not valid JSON on line 1: Unexpected "i"\.$/],
  ['{"users": [{"id": "a"},\n\n{"id": b}]}', /not valid JSON on line 3, near users\[1]/],
  ['{"users": [{"id": "a"},]}', /not valid JSON/],
  ['{"users": [{"id": "a"}', /breaks off in users/],
  ['{"users": []} {"users": []}', /not valid JSON/],
  ['{"users": []} 12', /not valid JSON/],
  ['{"users": []} "open', /not valid JSON/],
  ['{"users": [], "users": []}', /users twice/],
  ['{"users": {"a": {}}}', /users must be a list/],
  ['{"version": "1"}', /version must be the number 1/],
  ['{"people": []}', /no "people"/],
])("%j is refused with its cause", async (text, message) => {
  for (const size of [1, 65_536]) {
    await expect(read(text, size)).rejects.toMatchObject({
      reason: "INVALID_VALUE",
      message: expect.stringMatching(message),
    });
  }
});

test("an escape of half a character is kept for the row's check to refuse, not dropped", async () => {
  for (const escaped of ["a\\ud800b", "a\\ud800", "a\\udc00b"]) {
    const [{ value }] = await read(`{"users": ["${escaped}"]}`);
    expect(value).toMatch(/^a[\p{Surrogate}\uFFFD]b?$/u);
  }
});
