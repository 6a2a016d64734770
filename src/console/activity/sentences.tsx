import type { JSX, ReactNode } from "react";
import {
  OrganizationNameDocument,
  PersonDocument,
  RoleNameDocument,
  SpaceNameDocument,
  type EventFragment,
  type ScopeQualifier,
} from "../generated/operations.js";
import { useRead } from "../reads.js";
import { href } from "../route.js";
import { UserLink } from "../ui/labels.js";
import { dayOf, listed } from "../wording.js";

/** The fields that an event's `before` and `after` may hold. Each kind of thing has some of them. */
interface Snapshot {
  readonly name?: string;
  readonly entryPoint?: string;
  readonly description?: string | null;
  readonly userName?: string | null;
  readonly firstName?: string | null;
  readonly lastName?: string | null;
  readonly email?: string | null;
  readonly active?: boolean;
  readonly suspended?: boolean;
  readonly primary?: boolean;
  readonly readOnly?: boolean;
  readonly setRolesByUsername?: boolean;
  readonly parentId?: string | null;
  readonly organizationId?: string | null;
  readonly spaceId?: string | null;
  readonly userId?: string;
  readonly roleId?: string;
  readonly scopeQualifier?: ScopeQualifier;
  readonly expiresAt?: string | null;
  readonly tags?: string[];
  readonly permissions?: string[];
  readonly grantableBy?: string[];
}

type Id = string | null | undefined;

// An event holds only ids. Their names are read as they are now, once for each id however many events share it.
function User({ id }: { id: Id }): ReactNode {
  const { data } = useRead(PersonDocument, id ? { id } : null);
  return data?.user ? <UserLink person={data.user} /> : data ? "a deleted or hidden user" : "a user";
}

function Organization({ id }: { id: Id }): ReactNode {
  const { data } = useRead(OrganizationNameDocument, id ? { id } : null);
  return id && data?.thing ? (
    <a href={href("organizations", id)}>{data.thing.name}</a>
  ) : data ? (
    "a deleted or hidden organization"
  ) : (
    "an organization"
  );
}

function Space({ id }: { id: Id }): ReactNode {
  const { data } = useRead(SpaceNameDocument, id ? { id } : null);
  return id && data?.thing ? (
    <>
      the space <a href={href("spaces", id)}>{data.thing.name}</a> in {data.thing.organization.name}
    </>
  ) : data ? (
    "a deleted space"
  ) : (
    "a space"
  );
}

function Role({ id }: { id: Id }): ReactNode {
  const { data } = useRead(RoleNameDocument, id ? { id } : null);
  return id && data?.thing ? <a href={href("roles", id)}>{data.thing.name}</a> : data ? "a deleted role" : "a role";
}

function scopeIn({ scopeQualifier = "GLOBAL", organizationId, spaceId, tags = [] }: Snapshot): ReactNode {
  const anchor = <Organization id={organizationId} />;
  return {
    GLOBAL: "every organization",
    ORG_BASE: anchor,
    ORG_TREE: <>{anchor} and everything below it</>,
    ORG_SUBS: <>everything below {anchor}</>,
    ORG_TOPLEVEL: "every top-level organization",
    TAGS_ANYMATCH: `organizations tagged ${listed(tags, "disjunction")}`,
    SPACE: <Space id={spaceId} />,
  }[scopeQualifier];
}

function grantDeed(verb: string, grant: Snapshot): JSX.Element {
  const role = (
    <>
      {grant.primary ? "the primary role " : "the role "}
      <Role id={grant.roleId} /> on {scopeIn(grant)}
    </>
  );
  const user = <User id={grant.userId} />;
  const until = grant.expiresAt && `until ${dayOf(grant.expiresAt)}`;
  if (verb === "removed")
    return (
      <>
        removed {role} from {user}
      </>
    );
  if (verb === "created")
    return (
      <>
        granted {user} {role}
        {until && `, ${until}`}
      </>
    );
  return (
    <>
      let {user} keep {role} {until ?? "for good"}
    </>
  );
}

function listEdits(noun: string, before: string[] = [], after: string[] = []): (string | false)[] {
  const phrase = (verb: string, items: string[]): string | false =>
    items.length > 0 && `${verb} the ${noun}${items.length > 1 ? "s" : ""} ${listed(items)}`;
  return [
    phrase(
      "added",
      after.filter((item) => !before.includes(item)),
    ),
    phrase(
      "removed",
      before.filter((item) => !after.includes(item)),
    ),
  ];
}

function editsBetween(before: Snapshot, after: Snapshot): string[] {
  const changed = (field: keyof Snapshot): boolean => JSON.stringify(before[field]) !== JSON.stringify(after[field]);
  return [
    changed("name") && `renamed it from ${before.name}`,
    changed("entryPoint") && `set its entry point to ${after.entryPoint}`,
    changed("suspended") && (after.suspended ? "suspended it" : "resumed it"),
    changed("description") && "changed its description",
    changed("grantableBy") && "changed who may hand it out",
    changed("active") && (after.active ? "reactivated them" : "deactivated them"),
    changed("email") && (after.email ? `set their email to ${after.email}` : "cleared their email"),
    (changed("firstName") || changed("lastName") || changed("userName")) && "changed their name",
    changed("organizationId") && "changed where it belongs",
    ...listEdits("tag", before.tags, after.tags),
    ...listEdits("permission", before.permissions, after.permissions),
  ].filter((edit) => edit !== false);
}

/** What the actor did, as the rest of a sentence. */
export function deedOf(event: EventFragment): ReactNode {
  const [noun = "", verb = ""] = event.action.split(".");
  const before = event.before as Snapshot | null;
  const after = event.after as Snapshot | null;
  const thing = after ?? before ?? {};
  if (noun === "grant") return grantDeed(verb, thing);
  if (noun === "settings")
    return `turned ${thing.setRolesByUsername ? "on" : "off"} naming and inviting people out of sight`;
  if (noun === "apiKey")
    return (
      <>
        {verb} the {thing.readOnly && "read-only "}API key <b>{thing.name}</b> of <User id={thing.userId} />
      </>
    );

  const name =
    thing.name ?? ([thing.firstName, thing.lastName].filter(Boolean).join(" ") || (thing.userName ?? event.subjectId));
  const subject = (
    <>
      the {noun} {after ? <a href={href(`${noun}s`, event.subjectId)}>{name}</a> : <b>{name}</b>}
    </>
  );
  const containerId = thing.parentId ?? thing.organizationId;
  if (verb === "moved")
    return (
      <>
        moved {subject}{" "}
        {containerId ? (
          <>
            into <Organization id={containerId} />
          </>
        ) : (
          "to the top level"
        )}
      </>
    );
  if (!before || !after)
    return (
      <>
        {verb} {subject}
        {containerId && (
          <>
            {" "}
            in <Organization id={containerId} />
          </>
        )}
      </>
    );
  const edits = editsBetween(before, after);
  return (
    <>
      updated {subject}
      {edits.length > 0 && `: ${listed(edits)}`}
    </>
  );
}
