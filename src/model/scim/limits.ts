export const FILTER_LIMITS = { length: 4096, depth: 16, comparisons: 50 } as const;
/** Lower than a filter's, since a PATCH has many paths, and applies them inside its transaction. */
export const PATH_LIMITS = { length: 1024, depth: 4, comparisons: 10 } as const;
export const MAX_USER_OPERATIONS = 200;
/** Some clients send an operation for each member. */
export const MAX_GROUP_OPERATIONS = 10_000;
export const MAX_RECORD_BYTES = 32 * 1024;
/** In one of a user's lists, such as `emails`. */
export const MAX_ENTRIES = 100;
/** Of text that goes into an index. */
export const MAX_KEY_LENGTH = 255;
/** Of a body or an operation, those that are ignored included. */
export const MAX_OBJECT_KEYS = 1000;
export const MAX_SELECTED_NAMES = 200;
export const DEFAULT_COUNT = 100;
export const MAX_COUNT = 500;
/** The `members` or `groups` of a page of several resources, in all. */
export const MAX_PAGE_MEMBERSHIPS = 100_000;
