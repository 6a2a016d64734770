import { z } from "zod";

/** No refusal names more faults of one value. */
export const NAMED_FAULTS = 5;

/** A list that is read only up to its first few bad items. `z.array` describes every one, and millions fill the heap. */
export function listOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value) => {
    if (!Array.isArray(value)) return value;
    let faults = 0;
    const last = value.findIndex((each) => !z.validate(item, each) && ++faults === NAMED_FAULTS);
    return (last === -1 ? value : value.slice(0, last + 1)) as unknown[];
  }, z.array(item));
}
