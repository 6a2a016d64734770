import { Tokenizer, TokenParser, TokenType } from "@streamparser/json";
import { isSection, notADocument, type DocumentRow, type Section } from "../../model/document.js";
import { invalidValue, messageOf, Refusal } from "../../model/errors.js";

const OPENING = [TokenType.LEFT_BRACE, TokenType.LEFT_BRACKET];
const CLOSING = [TokenType.RIGHT_BRACE, TokenType.RIGHT_BRACKET];
const ROW_END = "},";
const LONGEST_RUN = 65_536;

function parseList(items: string): unknown[] | null {
  try {
    return JSON.parse(`[${items}]`) as unknown[];
  } catch {
    return null;
  }
}

/** The rows of a document that arrives as text, holding only one chunk's worth in memory. */
export async function* streamRows(chunks: AsyncIterable<string>): AsyncGenerator<DocumentRow> {
  const tokenizer = new Tokenizer();
  const parser = new TokenParser({ paths: ["$.*.*"], keepStack: false });
  const seen = new Set<string>();
  let rows: DocumentRow[] = [];
  let depth = 0;
  let name = "";
  let previous: TokenType | null = null;
  let section: Section | null = null;
  let index = 0;
  let line = 1;

  // The parser gives the rows. The outer object around them is followed here, token by token.
  tokenizer.onToken = (parsed) => {
    const { token, value } = parsed;
    if (previous === null && token !== TokenType.LEFT_BRACE) throw notADocument();
    parser.write(parsed);
    if (depth === 1 && previous === TokenType.COLON) {
      if (seen.has(name)) throw invalidValue(`The document has ${name} twice.`);
      seen.add(name);
      section = isSection(name, token === TokenType.LEFT_BRACKET ? [] : value) ? name : null;
      index = 0;
    } else if (depth === 1 && token === TokenType.STRING) {
      name = value as string;
    }
    depth += Number(OPENING.includes(token)) - Number(CLOSING.includes(token));
    previous = token;
  };
  parser.onValue = ({ value }) => {
    if (section) rows.push({ section, index: index++, value });
  };

  function feed(step: () => void): DocumentRow[] {
    try {
      step();
    } catch (error) {
      if (error instanceof Refusal) throw error;
      const near = section && depth > 1 ? `, near ${section}[${index}]` : "";
      throw invalidValue(
        `The document is not valid JSON on line ${line}${near}: ${messageOf(error).replace(/( at (chunk )?position.*)? in state .*/s, "")}.`,
      );
    }
    const ready = rows;
    rows = [];
    return ready;
  }

  function tokenize(text: string): void {
    // Line by line, because the tokenizer itself counts only the bytes of its UTF-8.
    for (let start = 0; start < text.length;) {
      const end = text.indexOf("\n", start) + 1;
      tokenizer.write(text.slice(start, end || undefined));
      if (end === 0) return;
      line++;
      start = end;
    }
  }

  /** Takes whole rows at once, which is many times quicker than token by token. False if the text is anything else. */
  function takeRows(text: string): boolean {
    const values = parseList(text);
    if (!section || !values) return false;
    for (const value of values) rows.push({ section, index: index++, value });
    line += text.split("\n").length - 1;
    return true;
  }

  /** What may be the end of a row may also lie inside one. The tokenizer tells at a run's start, and parsing it at its end. */
  function write(text: string): void {
    let start = 0;
    for (let first; (first = text.indexOf(ROW_END, start)) !== -1;) {
      const last = text.lastIndexOf(ROW_END, first + LONGEST_RUN);
      tokenize(text.slice(start, first + 1));
      const closed = depth === 2 && previous === TokenType.RIGHT_BRACE;
      tokenize(",");
      const run = text.slice(first + 2, last + 2);
      if (!(closed && previous === TokenType.COMMA && takeRows(run.slice(0, -1)))) tokenize(run);
      start = last + 2;
    }
    tokenize(text.slice(start));
  }

  for await (const chunk of chunks) yield* feed(() => write(chunk));
  if (!parser.isEnded) {
    throw seen.size === 0 ? notADocument() : invalidValue(`The document is not valid JSON: it breaks off in ${name}.`);
  }
  // An unfinished token after the closing brace shows only now.
  feed(() => tokenizer.end());
}
