import { beforeAll, describe, test } from "@jest/globals";
import {
  CheckDocument,
  ExplainAllDocument,
  NearMissesDocument,
  PermissionsOfEveryoneDocument,
  ViewerCanEverywhereDocument,
  WhoAndWhereDocument,
} from "../generated/operations.js";
import { grantKey } from "../model/document.js";
import type { Target } from "../model/model.js";
import { expectAgreement, seeds } from "../reading/agreement.js";
import { anchors, idList, people, spacesIn } from "../reading/expected.js";
import { randomReaders, type Reader } from "../reading/random-world.js";

const PERMISSIONS = ["users:read", "spaces:members", "apps:deploy", "invoices:read", "in-no-role"];
const UNKNOWN_TARGETS: Target[] = [{ organizationId: "s0" }, { spaceId: "o0" }];

describe.each(seeds(3))("on random directory %i, every caller's answers agree with the model", (seed) => {
  let readers: Reader[];
  beforeAll(async () => {
    readers = await randomReaders(seed);
  });
  const forEachReader = (ask: (reader: Reader) => Promise<void>) => Promise.all(readers.map(ask));

  test("checkAll gives the verdict, reason and explaining grants for each user, permission and target", () =>
    forEachReader(async (reader) => {
      const { api, view } = reader;
      const questions = [...view.model.users.keys(), "nobody"].flatMap((userId) =>
        [...view.model.targets(), ...UNKNOWN_TARGETS].flatMap((target) =>
          PERMISSIONS.map((permission) => ({ userId, permission, target })),
        ),
      );
      const inputs = questions.map(({ target, ...rest }) => ({ ...rest, ...target }));
      const { checkAll } = await api.run(ExplainAllDocument, { inputs });
      const decisions = questions.map(({ userId, permission, target }, index) => {
        const { grants, ...verdict } = view.check(userId, permission, target);
        return { input: inputs[index], ...verdict, roles: grants.map((grant) => anchors(view, grant)) };
      });
      const answers = checkAll.map((decision, index) => ({ input: inputs[index], ...decision }));
      expectAgreement(reader, "checkAll", answers, decisions);
    }));

  test("a denial's near misses are the grants that come close, as far as the caller may know", () =>
    forEachReader(async (reader) => {
      const { api, view } = reader;
      const inputs = [...view.model.users.keys()].flatMap((userId) =>
        view.model.targets().map((target, index) => ({ userId, permission: PERMISSIONS[index % 3], ...target })),
      );
      const checkAll = inputs.map(({ userId, permission, ...target }) => ({
        nearMisses: view
          .nearMisses(userId, permission, target)
          .map(({ cause, grant }) => ({ cause, grant: { id: grantKey(grant) } })),
      }));
      const answers = await api.run(NearMissesDocument, { inputs });
      const numbered = (decisions: object[]) => decisions.map((decision, index) => ({ index, ...decision }));
      expectAgreement(reader, "nearMisses", numbered(answers.checkAll), numbered(checkAll));
    }));

  test("check with no user is about the caller, even while other callers ask at the same moment", () =>
    forEachReader(async (reader) => {
      const { api, view } = reader;
      for (const [index, target] of view.model.targets().entries()) {
        const permission = PERMISSIONS[index % 3];
        const { check } = await api.run(CheckDocument, { input: { permission, ...target } });
        const { grants, ...verdict } = view.check(view.callerId, permission, target);
        expectAgreement(
          reader,
          [permission, target],
          { ...check, roles: check.roles.map(({ id }) => ({ id })) },
          { ...verdict, roles: grants.map((grant) => ({ id: grantKey(grant) })) },
        );
      }
    }));

  test("viewerCan tells whether the caller holds the permission", () =>
    forEachReader(async (reader) => {
      const { api, view } = reader;
      for (const permission of PERMISSIONS) {
        const can = (target: Target) => view.model.holds(view.callerId, permission, target);
        const nodes = view.organizations().map((id) => ({
          id,
          viewerCan: can({ organizationId: id }),
          spaces: { nodes: spacesIn(view, id).map((spaceId) => ({ id: spaceId, viewerCan: can({ spaceId }) })) },
        }));
        const data = await api.run(ViewerCanEverywhereDocument, { permission });
        expectAgreement(reader, permission, data, { organizations: { nodes } });
      }
    }));

  test("permissions lists all that a user holds on a target", () =>
    forEachReader(async (reader) => {
      const { api, view } = reader;
      for (const target of [...view.model.targets(), ...UNKNOWN_TARGETS]) {
        const nodes = view.users().map((id) => ({ id, permissions: view.permissions(id, target) }));
        expectAgreement(reader, target, await api.run(PermissionsOfEveryoneDocument, target), { users: { nodes } });
      }
    }));

  test("access lists who may, and a user's organizations and spaces list where they may", () =>
    forEachReader(async (reader) => {
      const { api, view } = reader;
      for (const permission of [null, "users:read", "apps:deploy"]) {
        const whereTheyMay = (id: string) => ({
          id,
          organizations: idList(view.organizationsOf(id, permission)),
          spaces: idList(view.spacesOf(id, permission)),
        });
        const organizations = view.organizations().map((organizationId) => ({
          id: organizationId,
          access: people(view, view.access({ organizationId }, permission), whereTheyMay),
          spaces: {
            nodes: spacesIn(view, organizationId).map((spaceId) => ({
              id: spaceId,
              access: people(view, view.access({ spaceId }, permission)),
            })),
          },
        }));
        expectAgreement(reader, permission, await api.run(WhoAndWhereDocument, { permission }), {
          organizations: { nodes: organizations },
          users: { nodes: view.users().map(whereTheyMay) },
        });
      }
    }));
});
