import { Tokenizer, TokenParser, TokenType } from "@streamparser/json";
import { isSection, notADocument, type DocumentRow, type Section } from "../../model/document.js";
import { invalidValue, messageOf, Refusal } from "../../model/errors.js";

const OPENING = [TokenType.LEFT_BRACE, TokenType.LEFT_BRACKET];
const CLOSING = [TokenType.RIGHT_BRACE, TokenType.RIGHT_BRACKET];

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

  function write(text: string): void {
    // Line by line, because the tokenizer itself counts only the bytes of its UTF-8.
    for (let start = 0; start < text.length;) {
      const end = text.indexOf("\n", start) + 1;
      tokenizer.write(text.slice(start, end || undefined));
      if (end === 0) return;
      line++;
      start = end;
    }
  }

  for await (const chunk of chunks) yield* feed(() => write(chunk));
  if (!parser.isEnded) {
    throw seen.size === 0 ? notADocument() : invalidValue(`The document is not valid JSON: it breaks off in ${name}.`);
  }
  // An unfinished token after the closing brace shows only now.
  feed(() => tokenizer.end());
}
