import {
  GraphQLError,
  Kind,
  Lexer,
  parse,
  Source,
  TokenKind,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type SelectionSetNode,
} from "graphql";
import { limitExceeded, type Refusal } from "../model/errors.js";

export interface QueryLimits {
  readonly length: number;
  readonly tokens: number;
  readonly depth: number;
  readonly aliases: number;
  readonly comparisons: number;
}

/** How much deeper than fields may go the fragments and input values, which the parser reads by recursion. */
const EXTRA_NESTING = 100;
const OPENING = new Set([TokenKind.BRACE_L, TokenKind.BRACKET_L]);
const CLOSING = new Set([TokenKind.BRACE_R, TokenKind.BRACKET_R]);

/**
 * Parses a query that is within the limits, in time linear in them. It throws a refusal, or else a syntax error.
 *
 * This must come before validation, and so cannot be one of its rules: GraphQL's own rules take quadratic time over
 * repeated fields, and exponential time over fragments under `__schema`.
 */
export function parseWithinLimits(query: string, limits: QueryLimits): DocumentNode {
  if (query.length > limits.length) {
    const message = `A query has at most ${limits.length} characters. Pass long values as variables.`;
    throw limitExceeded("queryLength", limits.length, message);
  }
  const lexer = new Lexer(new Source(query));
  for (let tokens = 1, nesting = 0; lexer.advance().kind !== TokenKind.EOF; tokens++) {
    if (tokens > limits.tokens) throw tooManyTokens(limits);
    if (CLOSING.has(lexer.token.kind)) nesting--;
    else if (OPENING.has(lexer.token.kind) && ++nesting > limits.depth + EXTRA_NESTING) throw tooDeep(limits);
  }
  const document = parse(query);
  new Expansion(document, limits).walkAll();
  return document;
}

/** Throws if the query is beyond a limit. Any other fault is left for the usual parsing and validation to report. */
export function requireWithinLimits(query: string, limits: QueryLimits): void {
  try {
    parseWithinLimits(query, limits);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
  }
}

/** One position in the reply, and how often it was selected. */
class Place {
  readonly below = new Map<string, Place>();
  selections = 0;
  argumentSize = 0;
  spreads = 0;

  constructor(readonly depth: number) {}
}

/** Walks a document as if each fragment were written out wherever it is spread, and stops at the first limit. */
class Expansion {
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private readonly reached = new Set<FragmentDefinitionNode>();
  private readonly entered = new Set<FragmentDefinitionNode>();
  private selections = 0;
  private aliases = 0;
  private comparisons = 0;
  private nesting = 0;

  constructor(
    private readonly document: DocumentNode,
    private readonly limits: QueryLimits,
  ) {}

  walkAll(): void {
    const { definitions } = this.document;
    const fragments = definitions.filter((each) => each.kind === Kind.FRAGMENT_DEFINITION);
    for (const fragment of fragments) this.fragments.set(fragment.name.value, fragment);
    for (const each of definitions) {
      if (each.kind === Kind.OPERATION_DEFINITION) this.walk(each.selectionSet, new Place(0), 1);
    }
    // Validation works through those that nothing spreads as well.
    for (const fragment of fragments) if (!this.reached.has(fragment)) this.spread(fragment, new Place(0), 1);
  }

  /** Validation makes one more pass over the same fields for each inline fragment around them. */
  private walk({ selections }: SelectionSetNode, place: Place, passes: number): void {
    if (++this.nesting > this.limits.depth + EXTRA_NESTING) throw tooDeep(this.limits);
    for (const selection of selections) {
      if (++this.selections > this.limits.tokens) throw tooManyTokens(this.limits);
      if (selection.kind === Kind.FIELD) this.select(selection, place, passes);
      else if (selection.kind === Kind.INLINE_FRAGMENT) this.walk(selection.selectionSet, place, passes + 1);
      else {
        this.compare(place.spreads++ * passes);
        this.spread(this.fragments.get(selection.name.value), place, passes);
      }
    }
    this.nesting--;
  }

  /** Unknown fragments and cycles are left for validation to name. */
  private spread(fragment: FragmentDefinitionNode | undefined, place: Place, passes: number): void {
    if (!fragment || this.entered.has(fragment)) return;
    this.reached.add(fragment);
    this.entered.add(fragment);
    this.walk(fragment.selectionSet, place, passes);
    this.entered.delete(fragment);
  }

  private select(field: FieldNode, parent: Place, passes: number): void {
    const { depth, aliases } = this.limits;
    if (parent.depth >= depth) throw tooDeep(this.limits);
    if (field.alias && ++this.aliases > aliases) {
      const message = `A query has at most ${aliases} aliases. Split it, or use a field that takes a list, like checkAll.`;
      throw limitExceeded("queryAliases", aliases, message);
    }
    const key = (field.alias ?? field.name).value;
    let place = parent.below.get(key);
    if (!place) parent.below.set(key, (place = new Place(parent.depth + 1)));
    // To compare two fields, validation prints the arguments of both.
    const size = (field.arguments ?? []).reduce((sum, { loc }) => sum + (loc ? (loc.end - loc.start) / 8 : 0), 0);
    this.compare((place.selections * (1 + size) + place.argumentSize) * passes);
    place.selections++;
    place.argumentSize += size;
    if (field.selectionSet) this.walk(field.selectionSet, place, passes);
  }

  private compare(pairs: number): void {
    const { comparisons } = this.limits;
    if ((this.comparisons += pairs) <= comparisons) return;
    const message = `Merging this query's repeated fields and fragments takes over ${comparisons} comparisons. Repeat less.`;
    throw limitExceeded("queryComparisons", comparisons, message);
  }
}

function tooManyTokens({ tokens }: QueryLimits): Refusal {
  const message = `A query has at most ${tokens} tokens, and as many fields with its fragments written out. Split it, or pass lists as variables.`;
  return limitExceeded("queryTokens", tokens, message);
}

function tooDeep({ depth }: QueryLimits): Refusal {
  return limitExceeded("queryDepth", depth, `A query is at most ${depth} fields deep. Ask for fewer levels.`);
}
