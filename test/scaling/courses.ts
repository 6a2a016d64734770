import { grant, grantToGroup, join, mutation, over, setHome } from "../races/mutations.js";
import { joining, recordOf } from "../scim/acme.js";
import { GROUP, ScimClient } from "../scim/client.js";
import { bearing, type Scene } from "./scene.js";

type Step = () => Promise<unknown>;

/** How the user comes by their access, and how it ends. */
export type Course = {
  /** Absent if they have it from the start. */
  give?: Step;
  /** Only the callers are shut out. As a subject, the user keeps their access. */
  ofCredential?: true;
  onlyInSpace?: true;
} & ({ end: Step } | { expire: (time: string) => Promise<unknown> });

/** Sets the scene, and gives the course. */
export type Ending = (scene: Scene) => Promise<Course> | Course;

export const granting = (s: Scene, scope: object = over(s.top)) => s.run(grant(s.user, s.role, scope));
export const empowering = (s: Scene, groupId = s.group) => s.run(grantToGroup(groupId, s.role, over(s.top)));
export const revoking = (s: Scene, id: string) => () => s.run(mutation("revokeApiKey", { id }));

/** A grant of the user's own gives the access. */
export const ofGrant =
  (end: (s: Scene) => Promise<unknown>): Ending =>
  (s) => ({ give: () => granting(s), end: () => end(s) });

/** Joining a group gives it. */
export const ofMembership =
  (end: (s: Scene) => Promise<unknown>): Ending =>
  async (s) => {
    await empowering(s);
    return { give: () => s.run(join(s.group, s.user)), end: () => end(s) };
  };

/** One switch, which is off at first, turns a standing grant on and off. */
export const switching =
  (set: (s: Scene, isOn: boolean) => Promise<unknown>, scopeOf?: (s: Scene) => object): Ending =>
  async (s) => {
    await granting(s, scopeOf?.(s));
    await set(s, false);
    return { give: () => set(s, true), end: () => set(s, false) };
  };

/** The user has the access, and calls only with the credential that `make` sets. */
export const ofCredential =
  (make: (s: Scene) => Promise<Course>): Ending =>
  async (s) => {
    await granting(s);
    return { ...(await make(s)), ofCredential: true };
  };

export async function onlyKey(s: Scene) {
  const key = await s.newKey({ userId: s.user });
  s.callers = { key: bearing(key.secret), keyToken: bearing(await s.keyToken(key.secret)) };
  return key;
}

export async function onlyApplication(s: Scene, userId?: string) {
  const key = await s.newKey({ kind: "APPLICATION", userId });
  s.callers = {
    acting: (instance) => instance.withSecret(key.secret).actingAs(s.user),
    userToken: bearing(await s.userToken(key.secret)),
  };
  return key;
}

/** Joining a provisioned group gives the access. */
export const ofScim =
  (end: (scim: ScimClient, recordId: string, groupId: string, s: Scene) => Promise<unknown>): Ending =>
  async (s) => {
    await s.run(mutation("setOrganizationDomains", { id: s.top, domains: [s.email.split("@")[1]] }));
    await s.run(setHome(s.user, s.top));
    const scim = await ScimClient.connect(s.world, s.top);
    const record = await scim.create("/Users", recordOf(s.email));
    const group = await scim.create("/Groups", { schemas: [GROUP], displayName: "Payers" });
    await empowering(s, group.id);
    return {
      give: () => scim.expect(204, ...joining(group.id, record.id)),
      end: () => end(scim, record.id, group.id, s),
    };
  };
