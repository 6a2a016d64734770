import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isListType,
  isObjectType,
  Kind,
  locatedError,
  responsePathAsArray,
  type FieldNode,
  type GraphQLError,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type SelectionSetNode,
} from "graphql";
import { bodyTooLarge, limitExceeded, Refusal } from "../model/errors.js";
import { Pacer } from "./pacer.js";

export interface MeterLimits {
  readonly replyValues: number;
  readonly bodyBytes: number;
}

/** While it is being resolved, a field that loads something takes about this many times the memory of a plain one. */
const LOADING_WEIGHT = 5;
/** An alias can repeat a long name that was loaded once. */
const ALIAS_WEIGHT = 3;
/** Shares of the limit on a reply: what a query resolves at full speed, and then in each of its turns. */
const UNPACED = 0.2;
const SLICE = 0.04;
const CHARACTERS_PER_VALUE = 32;
/** The longest id or name. Arguments up to this length are free. */
const SHORT_TEXT = 255;

/**
 * Counts what GraphQL multiplies after the node budget has had its say: a node may be asked for any number of fields,
 * a list under many aliases, and a variable at every node. Introspection, which loads nothing, is counted too.
 */
export class Meter {
  /** Set for a query. */
  pacer: Pacer | undefined;
  private values = 0;
  private argumentBytes = 0;
  private refusal: GraphQLError | undefined;

  constructor(private readonly limits: MeterLimits) {}

  get slice(): number {
    return this.limits.replyValues * SLICE;
  }

  /** Gives the value back, now or in its turn. */
  countValues(value: unknown, count: number, info: GraphQLResolveInfo): unknown {
    const { replyValues } = this.limits;
    if ((this.values += count) > replyValues) {
      const message = `One reply holds at most ${replyValues} values. Ask for fewer fields, smaller pages or fewer levels.`;
      return this.refuse(info, () => limitExceeded("replyValues", replyValues, message));
    }
    if (!this.pacer || this.values <= replyValues * UNPACED) return value;
    const isOfObjects = isCompositeType(getNamedType(info.returnType));
    return isOfObjects ? this.pacer.objectsInTurn(value as unknown[], count) : this.pacer.inTurn(value, count);
  }

  countArguments(size: number, info: GraphQLResolveInfo): Promise<never> | undefined {
    const { bodyBytes } = this.limits;
    if ((this.argumentBytes += size) <= bodyBytes) return undefined;
    return this.refuse(info, () => bodyTooLarge(bodyBytes, " A variable counts each time that a field is given it."));
  }

  /** Throws a list's failure on, unless it is the end of the budget of nodes. */
  fail(error: unknown, info: GraphQLResolveInfo): Promise<never> {
    if (error instanceof Refusal && error.details.limitName === "nodes") return this.refuse(info, () => error);
    throw error;
  }

  /** Starts afresh, as for the next event of a subscription. */
  renew(): void {
    this.values = this.argumentBytes = 0;
    this.refusal = undefined;
  }

  /** With no pacer, every field that is still under way fails too. GraphQL would build an error for each, unless it has a path. */
  private refuse({ fieldNodes, path }: GraphQLResolveInfo, refusal: () => Refusal): Promise<never> {
    this.refusal ??= locatedError(refusal(), fieldNodes, responsePathAsArray(path));
    if (this.pacer) return this.pacer.stop(this.refusal);
    throw this.refusal;
  }
}

type Metered = { readonly meter?: Meter } | undefined;
type Resolver = GraphQLFieldResolver<unknown, Metered, Record<string, unknown>>;
type Measure = (value: unknown, info: GraphQLResolveInfo) => number;

/** Puts a field that takes arguments, or whose value can be large, on the request's meter. Others cost nothing. */
export function meterField(field: GraphQLField<unknown, Metered>): void {
  const measure = measureOf(field);
  if (measure) field.resolve = countingValues(field.resolve ?? defaultFieldResolver, measure);
  if (field.args.length > 0) field.resolve = countingArguments(field.resolve ?? defaultFieldResolver);
}

function measureOf({ type, name }: GraphQLField<unknown, Metered>): Measure | null {
  if (isListType(getNullableType(type))) return (list, info) => (list as unknown[]).length * itemWeight(info);
  if (getNamedType(type).name === "JSON") return (value) => JSON.stringify(value).length / CHARACTERS_PER_VALUE;
  return name === "description" ? (text) => (text as string).length / CHARACTERS_PER_VALUE : null;
}

/** A list is charged for its items' fields before any of them is resolved. */
function countingValues(resolve: Resolver, measure: Measure): Resolver {
  const count = (meter: Meter, value: unknown, info: GraphQLResolveInfo): unknown =>
    value == null ? value : meter.countValues(value, measure(value, info), info);
  return (source, args, context, info) => {
    const meter = context?.meter;
    if (!meter) return resolve(source, args, context, info);
    let result: unknown;
    try {
      result = resolve(source, args, context, info);
    } catch (error) {
      return meter.fail(error, info);
    }
    if (!(result instanceof Promise)) return count(meter, result, info);
    return result.then(
      (value) => count(meter, value, info),
      (error) => meter.fail(error, info),
    );
  };
}

function countingArguments(resolve: Resolver): Resolver {
  return (source, args, context, info) => {
    for (const name in args) {
      const value = args[name];
      const isLong = typeof value === "string" ? value.length > SHORT_TEXT : typeof value === "object";
      const stopped = isLong && context?.meter?.countArguments(sizeOf(value), info);
      if (stopped) return stopped;
    }
    return resolve(source, args, context, info);
  };
}

/** Less than the value takes as JSON, so that whatever fitted in the body can be used once. */
function sizeOf(root: unknown): number {
  let size = 0;
  for (const pending = [root]; pending.length > 0; size++) {
    const value = pending.pop();
    if (typeof value === "string") size += value.length;
    else if (typeof value === "object" && value !== null) for (const part of Object.values(value)) pending.push(part);
  }
  return size;
}

const weights = new WeakMap<FieldNode, number>();

function itemWeight(info: GraphQLResolveInfo): number {
  let total = 1;
  for (const node of info.fieldNodes) {
    let weight = weights.get(node);
    if (weight === undefined) {
      weights.set(node, (weight = weightOf(node.selectionSet, getNamedType(info.returnType), info)));
    }
    total += weight;
  }
  return total;
}

/** The fields of one object, down to the lists within it, which pay for their own items. Of several types, the heaviest. */
function weightOf(set: SelectionSetNode | undefined, type: GraphQLNamedType, info: GraphQLResolveInfo): number {
  if (isAbstractType(type))
    return Math.max(...info.schema.getPossibleTypes(type).map((each) => weightOf(set, each, info)));
  if (!set || !isObjectType(type)) return 0;
  let weight = 0;
  for (const selection of set.selections) {
    if (selection.kind !== Kind.FIELD) {
      const fragment = selection.kind === Kind.INLINE_FRAGMENT ? selection : info.fragments[selection.name.value];
      weight += weightOf(fragment?.selectionSet, type, info);
      continue;
    }
    const { name, alias, selectionSet } = selection;
    const field = type.getFields()[name.value];
    weight += selectionSet || field?.args.length ? LOADING_WEIGHT : 1;
    if (alias) weight += ALIAS_WEIGHT + alias.value.length / CHARACTERS_PER_VALUE;
    if (field && !isListType(getNullableType(field.type))) {
      weight += weightOf(selectionSet, getNamedType(field.type), info);
    }
  }
  return weight;
}
