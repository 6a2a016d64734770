import { test } from "@jest/globals";
import { LookUpEachKindDocument, VisibleDirectoryDocument } from "../generated/operations.js";
import { grantKey } from "../model/document.js";
import type { Grant } from "../model/model.js";
import type { View } from "../model/view.js";
import { expectAgreement, seeds } from "./agreement.js";
import * as expected from "./expected.js";
import { randomReaders, withManyKeys } from "./random-world.js";

const { idList, list, organizationIfSeen, people } = expected;

function organization(view: View, id: string) {
  const ancestors = view.model.ancestorsOf(id);
  return {
    id,
    isTopLevel: ancestors.length === 0,
    parent: organizationIfSeen(view, ancestors.at(-1)),
    ancestors: ancestors.flatMap((ancestor) => organizationIfSeen(view, ancestor) ?? []),
    children: idList(expected.childrenOf(view, id)),
    descendants: idList(expected.descendantsOf(view, id)),
    members: people(view, view.members({ organizationId: id })),
    spaces: list(
      expected
        .spacesIn(view, id)
        .map((spaceId) => ({ id: spaceId, organization: { id }, members: people(view, view.members({ spaceId })) })),
    ),
  };
}

function user(view: View, id: string) {
  const grants = view.grants().filter(({ userId }) => userId === id);
  const resolved = (grant: Grant) => ({
    ...expected.anchors(view, grant),
    organizations: idList(expected.reachedBy(view, grant)),
  });
  return {
    ...expected.profile(view, id),
    primaryRole: grants.filter(({ primary }) => primary).map(resolved)[0] ?? null,
    additionalRoles: list(grants.filter(({ primary }) => !primary).map(resolved)),
  };
}

function roles(view: View) {
  return [...view.model.roles.values()]
    .filter(({ id }) => view.seesRole(id))
    .map(({ id, name, permissions, organizationId, grantableBy }) => ({
      id,
      name,
      permissions: permissions.toSorted(),
      organization: organizationIfSeen(view, organizationId),
      grantableBy: (grantableBy ?? []).map((grantor) => ({ id: grantor })),
    }));
}

test.each([
  ...seeds(12).map((seed) => ({ seed, keys: "few", adapt: undefined })),
  ...seeds(3).map((seed) => ({ seed, keys: "many", adapt: withManyKeys })),
])(
  "on random directory $seed, lists, counts and relations hold just what each caller with $keys keys sees",
  async ({ seed, adapt }) => {
    const readers = await randomReaders(seed, adapt);
    for (const reader of readers) {
      const { api, view } = reader;
      expectAgreement(reader, "everything", await api.run(VisibleDirectoryDocument), {
        organizations: list(view.organizations().map((id) => organization(view, id))),
        users: list(view.users().map((id) => user(view, id))),
        roles: list(roles(view)),
      });
    }
  },
);

test.each(seeds(1))(
  "on random directory %i, a look-up gives null for just what is hidden or has expired",
  async (seed) => {
    const readers = await randomReaders(seed);
    await Promise.all(
      readers.map(async (reader) => {
        const { api, view, grantKeys } = reader;
        const { model } = view;
        const customRoles = [...model.roles.keys()].filter((id) => /^r\d/.test(id));
        const visible = {
          organization: view.organizations(),
          space: view.spaces(),
          user: view.users(),
          role: view.roles(),
          group: view.groups(),
          additionalRole: view.grants().map(grantKey),
        };
        const ids = [model.organizations, model.spaces, model.users, model.groups, grantKeys].flatMap((things) => [
          ...things.keys(),
        ]);
        for (const id of [...ids, ...customRoles]) {
          const name = grantKeys.get(id) ?? id;
          const found = Object.entries(visible).map(([kind, names]) => [kind, names.includes(name) ? { id } : null]);
          expectAgreement(reader, name, await api.run(LookUpEachKindDocument, { id }), Object.fromEntries(found));
        }
      }),
    );
  },
);
