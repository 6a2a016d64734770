import { builtInRole, OPERATOR } from "../model/built-in-roles.js";
import { confers, type Caller, type Held } from "../model/caller.js";
import type { ScimConnection } from "../model/provisioning.js";
import { earlierOf } from "../model/records.js";
import { GLOBAL, scopeOf } from "../model/scope.js";
import type { CallerRow } from "../store/callers.js";
import { baseKey, GLOBAL_KEY } from "../store/reach.js";
import type { Sight } from "../store/visibility.js";
import type { Credential } from "./credential.js";

interface KeyedHeld extends Held {
  readonly keys: readonly string[];
}

function everywhere(roleId: string): KeyedHeld {
  const permissions = builtInRole(roleId)?.permissions ?? [];
  return { roleId, permissions, scope: GLOBAL, keys: [GLOBAL_KEY], anchorId: null, expiresAt: null };
}

interface Identity extends Pick<
  Caller,
  "userId" | "homeId" | "isServiceAccount" | "readOnly" | "authorityEndsAt" | "key"
> {
  readonly elevation: Credential["elevation"];
  /** The organizations of their groups. */
  readonly joinedIds?: readonly string[];
  /** The SCIM connection that calls, in nobody's name. */
  readonly connection?: ScimConnection;
}

const NOBODY = { userId: null, homeId: null, isServiceAccount: false };

/** Requests may ask about any number of permissions. */
const MOST_KEY_SETS = 16;

const lastBuilt = new WeakMap<CallerRow["grants"], { way: readonly unknown[]; caller: SignedIn }>();

/** A caller as of the moment that they were looked up, with what their grants let them see. */
export class SignedIn implements Identity, Caller, Sight {
  readonly userId!: string | null;
  readonly homeId!: string | null;
  readonly isServiceAccount!: boolean;
  readonly key!: Caller["key"];
  readonly readOnly!: boolean;
  readonly authorityEndsAt!: Date | null;
  readonly elevation!: Credential["elevation"];
  readonly joinedIds?: readonly string[];
  readonly connection?: ScimConnection;

  readonly grants: readonly KeyedHeld[];
  readonly isOperator: boolean;
  readonly seesAll: boolean;
  readonly readsWith: readonly KeyedHeld[];
  private readonly keySets = new Map<string, readonly string[]>();

  private constructor(identity: Identity, grants: readonly KeyedHeld[]) {
    Object.assign(this, identity);
    this.grants = identity.elevation === "operator" ? [...grants, everywhere(OPERATOR)] : grants;
    this.readsWith = identity.elevation === "auditor" ? [...grants, everywhere("global_auditor")] : this.grants;
    this.isOperator = !identity.connection && this.grants.some(({ roleId }) => roleId === OPERATOR);
    this.seesAll = ["users:read", "spaces:read"].every((permission) => this.keysWith(permission).includes(GLOBAL_KEY));
  }

  static readonly system = new SignedIn(
    { ...NOBODY, key: null, readOnly: false, authorityEndsAt: null, elevation: "operator" },
    [],
  );

  /** The same user, signing in the same way, is built once for as long as memory keeps their grants. */
  static from(row: CallerRow, credential: Credential): SignedIn {
    const { lookup, elevation, expiresAt, readOnly, actAs } = credential;
    const way = [
      ...[lookup.by, elevation, elevation && expiresAt?.getTime(), readOnly, actAs === undefined],
      ...[row.keyId, row.keyKind, row.keyParentId, row.keyReadOnly, row.keyIsBounded, row.keyExpiresAt?.getTime()],
    ];
    const last = lastBuilt.get(row.grants);
    if (last?.way.every((part, index) => part === way[index])) return last.caller;
    const caller = SignedIn.build(row, credential);
    lastBuilt.set(row.grants, { way, caller });
    return caller;
  }

  private static build(row: CallerRow, credential: Credential): SignedIn {
    const { lookup, elevation, expiresAt, actAs } = credential;
    const { userId, homeId, isServiceAccount, keyId: id, keyKind: kind } = row;
    const joinedIds = row.memberships?.map(([organizationId]) => organizationId);
    const key =
      id === null || kind === null ? null : { id, kind, parentId: row.keyParentId, behindToken: lookup.by === "keyId" };
    const readOnly = credential.readOnly || row.keyReadOnly === true;
    const authorityEndsAt = elevation === "operator" ? expiresAt : row.keyExpiresAt;
    if (kind === "APPLICATION" && actAs === undefined) {
      // It has nothing of the user who keeps it. It may check anyone, so no place is hidden from its few calls.
      return new SignedIn({ ...NOBODY, key, readOnly, authorityEndsAt, elevation: "auditor" }, []);
    }
    const bound = row.keyIsBounded ? row.keyExpiresAt : null;
    const grants = row.grants.map(
      ([roleId, qualifier, organizationId, spaceId, tags, keys, until, permissions]): KeyedHeld => ({
        roleId,
        permissions: permissions ?? builtInRole(roleId)?.permissions ?? [],
        scope: scopeOf({ qualifier, organizationId, spaceId, tags }),
        keys,
        anchorId: organizationId,
        expiresAt: earlierOf(until === null ? null : new Date(until), bound),
      }),
    );
    return new SignedIn(
      { userId, homeId, isServiceAccount, key, readOnly, authorityEndsAt, elevation, joinedIds },
      grants,
    );
  }

  /** Its powers count only in its organization's tree, so none makes it an operator. */
  static ofConnection(connection: ScimConnection): SignedIn {
    const { organizationId, powers } = connection;
    const over = {
      scope: { qualifier: "ORG_TREE", organizationId } as const,
      anchorId: organizationId,
      keys: [],
      expiresAt: null,
    };
    return new SignedIn(
      { ...NOBODY, key: null, readOnly: false, authorityEndsAt: null, elevation: null, connection },
      powers.map((power) => ({ ...power, ...over })),
    );
  }

  /** Whose turns and rates a request counts against. An organization's connections share theirs. No id holds a line break. */
  get lane(): string | null {
    return this.connection ? `scim\n${this.connection.organizationId}` : this.userId;
  }

  get roleIds(): readonly string[] {
    return this.remembered(" roles", () => this.grants.map(({ roleId }) => roleId));
  }

  get organizationKeys(): readonly string[] {
    return this.remembered(" organizations", () => {
      const anchors = [this.homeId, ...(this.joinedIds ?? []), ...this.grants.map(({ anchorId }) => anchorId)].filter(
        (id) => id !== null,
      );
      return [...this.readsWith.flatMap(({ keys }) => keys), ...anchors.map(baseKey)];
    });
  }

  get spaceKeys(): readonly string[] {
    return this.remembered(" spaces", () =>
      this.readsWith
        .filter((held) => held.scope.qualifier === "SPACE" || confers(held, "spaces:read"))
        .flatMap(({ keys }) => keys),
    );
  }

  keysWith(permission: string): readonly string[] {
    return this.remembered(permission, () =>
      this.readsWith.filter((held) => confers(held, permission)).flatMap(({ keys }) => keys),
    );
  }

  /** Names other than permissions begin with a space, which no permission does. */
  private remembered(name: string, compute: () => string[]): readonly string[] {
    let values = this.keySets.get(name);
    if (values) return values;
    if (this.keySets.size >= MOST_KEY_SETS) this.keySets.clear();
    this.keySets.set(name, (values = [...new Set(compute())]));
    return values;
  }
}
