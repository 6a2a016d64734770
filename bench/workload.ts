import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { GrantRow, OrganizationRow, UserRow } from "../test/model/document.js";

export const ROLES = [
  "user",
  "admin",
  "organization_user",
  "organization_auditor",
  "organization_manager",
  "space_developer",
];
export const PERMISSIONS = ["users:read", "users:manage", "spaces:read", "audit:read", "apps:deploy"];
export const ROOTS = 20;
const MAX_DEPTH = 8;
const TAGS = 200;

/** The reseller of the first root, which holds a twentieth of the organizations. */
export const RESELLER: UserRow = {
  id: "reseller",
  userName: "reseller",
  organizationId: "o0",
  primaryRoleId: "reseller",
};

export type Random = (below: number) => number;

/** Whole numbers that depend on nothing but the seed. Neighbouring seeds give unrelated runs. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x2c1b3c6d);
  return (below) => {
    let bits = (state = (state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % below;
  };
}

export function pick<Item>(random: Random, items: readonly Item[]) {
  return items[random(items.length)];
}

function tags(random: Random, count: number) {
  return [...new Set(Array.from({ length: count }, () => `tag-${random(TAGS)}`))].sort();
}

/** Names in an order unrelated to that of ids, as real ones are. */
function nameOf(kind: string, index: number) {
  return `${kind}-${seeded(-index - 2)(36 ** 4).toString(36)}-${index}`;
}

export interface Question {
  userId: string;
  permission: string;
  organizationId: string;
}

/** A user's rows follow from their number alone, so that a million of them need not be held in memory. */
export class Workload {
  readonly organizations: OrganizationRow[] = [];
  readonly userCount: number;

  constructor(scale: number) {
    this.userCount = 100_000 * scale;
    const random = seeded(0);
    const parents = Array.from({ length: ROOTS }, (): { id: string; depth: number }[] => []);
    for (let index = 0; index < 10_000 * scale; index++) {
      const tree = parents[index % ROOTS];
      const parent = index < ROOTS ? null : pick(random, tree);
      const [id, depth] = [`o${index}`, (parent?.depth ?? 0) + 1];
      if (depth < MAX_DEPTH) tree.push({ id, depth });
      this.organizations.push({
        id,
        name: nameOf("org", index),
        entryPoint: id,
        parentId: parent?.id ?? null,
        tags: tags(random, random(3)),
      });
    }
  }

  /** Tells the folders of kept workloads apart. */
  get name() {
    return String(this.userCount);
  }

  user(index: number): UserRow {
    const userName = nameOf("user", index);
    return { id: `u${index}`, userName, email: `${userName}@example.com` };
  }

  /** All that a user holds. */
  grantsOf(index: number): GrantRow[] {
    return this.ownGrantsOf(index);
  }

  protected ownGrantsOf(index: number): GrantRow[] {
    const random = seeded(index + 1);
    const firstRole = random(ROLES.length);
    return [0, 1, 2].map((nth) => {
      const grant = { userId: `u${index}`, roleId: ROLES[(firstRole + nth) % ROLES.length] };
      const share = random(1000);
      if (share >= 995) return { ...grant, scopeQualifier: "ORG_TOPLEVEL" };
      if (share >= 950) return { ...grant, scopeQualifier: "TAGS_ANYMATCH", tags: tags(random, 1 + random(2)) };
      const scopeQualifier = share < 600 ? "ORG_BASE" : share < 850 ? "ORG_TREE" : "ORG_SUBS";
      return { ...grant, scopeQualifier, organizationId: pick(random, this.organizations).id };
    });
  }

  /** The directory with only these users, for the plain model. */
  document(userIndexes = Array.from({ length: this.userCount }, (_, index) => index)) {
    return {
      organizations: this.organizations,
      users: [RESELLER, ...userIndexes.map((index) => this.user(index))],
      grants: userIndexes.flatMap((index) => this.grantsOf(index)),
    };
  }

  /** Half aim at an organization where the user has a grant. The reseller asks about its own tree's users and places. */
  questions(count: number, asker: "operator" | "reseller"): Question[] {
    const random = seeded(-1);
    const inRange = (id?: string | null) => id != null && (asker === "operator" || Number(id.slice(1)) % ROOTS === 0);
    const places = this.organizations.filter(({ id }) => inRange(id));
    const questions: Question[] = [];
    while (questions.length < count) {
      const index = random(this.userCount);
      const anchors = this.grantsOf(index).flatMap(({ organizationId }) =>
        inRange(organizationId) ? [organizationId as string] : [],
      );
      const aimed = questions.length % 2 === 0;
      if (anchors.length === 0 && (aimed || asker === "reseller")) continue;
      const organizationId = aimed ? pick(random, anchors) : pick(random, places).id;
      questions.push({ userId: `u${index}`, permission: pick(random, PERMISSIONS), organizationId });
    }
    return questions;
  }

  writeTo(path: string) {
    return pipeline(this.text(), createWriteStream(path));
  }

  /** What follows the users' grants in the document, up to its last bracket. */
  protected *more(): Iterable<string> {}

  private *text() {
    const inside = (rows: unknown[]) => JSON.stringify(rows).slice(1, -1);
    const thousands = Array.from({ length: this.userCount / 1000 }, (_, nth) => nth * 1000);
    const from = (start: number) => Array.from({ length: 1000 }, (_, offset) => start + offset);
    yield `{"version":2,"organizations":[${inside(this.organizations)}],\n"users":[${inside([RESELLER])}`;
    for (const start of thousands) yield `,\n${inside(from(start).map((index) => this.user(index)))}`;
    yield '],\n"grants":[';
    for (const start of thousands)
      yield (start > 0 ? ",\n" : "") + inside(from(start).flatMap((index) => this.ownGrantsOf(index)));
    yield* this.more();
    yield "]}\n";
  }
}
