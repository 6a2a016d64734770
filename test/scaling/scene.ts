import { field } from "../products/product.js";
import { create, importing, mutation, type Call } from "../races/mutations.js";
import type { Api } from "../support/api.js";
import type { IdentityProvider } from "../support/identity-provider.js";
import { rest } from "../support/rest.js";
import { everywhere, role } from "../support/tenants.js";
import { OPERATOR_KEY, type World } from "../support/world.js";

/** The witness may pay everywhere. Only a caller with `users:read` on a place learns that. */
export const DIRECTORY = {
  roles: [role("payer", ["pay"])],
  users: [{ id: "witness" }],
  grants: [{ userId: "witness", ...everywhere("payer") }],
};

export const PERMISSIONS = ["pay", "users:read"];

export interface Site {
  readonly instances: World[];
  readonly provider: IdentityProvider;
  /** An application's secret. */
  readonly application: string;
}

export type Credential = (instance: World) => Api;
export const bearing =
  (secret: string): Credential =>
  (instance) =>
    instance.withSecret(secret);

const CHECKS = "query ($inputs: [CheckInput!]!) { checkAll(inputs: $inputs) { allowed } }";
// One of each kind of read that concurrent requests may share.
const ABOUT_SUBJECT = `query ($id: ID!, $inputs: [CheckInput!]!, $bySubject: CheckInput!) {
  checkAll(inputs: $inputs) { allowed }
  check(input: $bySubject) { allowed }
  user(id: $id) { spaces(permission: "pay") { nodes { id } } } }`;
type Checks = { checkAll: { allowed: boolean }[] };
type AboutSubject = Checks & { check: { allowed: boolean }; user: { spaces: { nodes: { id: string }[] } } | null };

let scenes = 0;

/**
 * One user, one role with which they may pay, and the places below, all with ids of their own.
 *
 *     top ── middle ── place (with a space)        away
 */
export class Scene {
  readonly name = `s${++scenes}`;
  readonly user = `${this.name}-user`;
  readonly email = `user@${this.name}.example`;
  readonly role = `${this.name}-role`;
  readonly group = `${this.name}-group`;
  readonly top = `${this.name}-top`;
  readonly middle = `${this.name}-middle`;
  readonly place = `${this.name}-place`;
  readonly space = `${this.name}-space`;
  readonly away = `${this.name}-away`;
  /** The ways in which the user calls. */
  callers: Record<string, Credential>;
  /** Where they are asked about. */
  targets: object[] = [{ spaceId: this.space }, { organizationId: this.place }];

  constructor(
    readonly site: Site,
    /** The instance that takes the writes. */
    readonly world: World,
  ) {
    this.callers = { acting: (instance) => instance.withSecret(site.application).actingAs(this.user) };
  }

  run(call: Call, api = this.world.operator) {
    return field(api, ...call);
  }

  sql(text: string, ...values: unknown[]) {
    return this.world.sql(text, values);
  }

  import(document: object) {
    return this.run(importing(document));
  }

  async newKey(input: object, maker?: Api): Promise<{ id: string; secret: string }> {
    const { secret, apiKey } = await this.run(
      create("ApiKey", { name: "test", ...input }, "secret apiKey { id }"),
      maker,
    );
    return { id: apiKey.id, secret };
  }

  async userToken(application: string): Promise<string> {
    return (
      await this.run(mutation("createUserToken", { userId: this.user }, "token"), this.world.withSecret(application))
    ).token;
  }

  async keyToken(secret: string): Promise<string> {
    return (await rest(this.world, "POST", "/oauth/token", { body: `grant_type=password&password=${secret}` })).body
      .access_token;
  }

  /** Stores all but the user's access, and gives them a credential of each kind. */
  async build() {
    const { user, top, middle, place, away, site } = this;
    const parents = { [top]: null, [middle]: top, [place]: middle, [away]: null };
    await this.import({
      organizations: Object.entries(parents).map(([id, parentId]) => ({ id, name: id, parentId })),
      spaces: [{ id: this.space, name: "Space", organizationId: place }],
      roles: [role(this.role, PERMISSIONS)],
      users: [{ id: user, subject: user, origin: "oidc", userName: user, email: this.email }],
      groups: [{ id: this.group, name: "Group", organizationId: away }],
    });
    const { secret } = await this.newKey({ userId: user });
    const claims = { sub: user, preferred_username: user, email: this.email, email_verified: true };
    this.callers = {
      ...this.callers,
      key: bearing(secret),
      keyToken: bearing(await this.keyToken(secret)),
      userToken: bearing(await this.userToken(site.application)),
      providerToken: bearing(await site.provider.token(claims)),
    };
  }

  get question() {
    return { permission: "pay", spaceId: this.space };
  }

  get evaluation() {
    const resource = { type: "space", id: this.space };
    return { subject: { type: "user", id: this.user }, action: { name: "pay" }, resource };
  }

  private questionsAbout(userId?: string) {
    return this.targets.map((target) => ({ userId, permission: "pay", ...target }));
  }

  /** Whether others are told that the user may pay, by each way of asking. */
  async asSubject(instance: World): Promise<Record<string, boolean[]>> {
    const { user: id, question, evaluation, site } = this;
    const inputs = this.questionsAbout(id);
    const headers = { authorization: `Bearer ${OPERATOR_KEY}` };
    const [about, toApplication, authzen] = await Promise.all([
      instance.operator.run<AboutSubject>(ABOUT_SUBJECT, { id, inputs, bySubject: { subject: id, ...question } }),
      instance.withSecret(site.application).run<Checks>(CHECKS, { inputs }),
      rest(instance, "POST", "/access/v1/evaluation", { headers, body: evaluation }),
    ]);
    return {
      byId: about.checkAll.map(({ allowed }) => allowed),
      bySubject: [about.check.allowed],
      listed: [about.user?.spaces.nodes.some((each) => each.id === this.space) ?? false],
      toApplication: toApplication.checkAll.map(({ allowed }) => allowed),
      authzen: [authzen.body.decision],
    };
  }

  /** Whether a caller is told that they may pay, and then that the witness may. A refused credential is told neither. */
  async asCaller(instance: World, credential: Credential): Promise<boolean[]> {
    const inputs = [...this.questionsAbout(), ...this.questionsAbout("witness")];
    const { data, errors } = await credential(instance).attempt<Checks>(CHECKS, { inputs });
    if (data) return data.checkAll.map(({ allowed }) => allowed);
    if (["UNAUTHENTICATED", "FORBIDDEN"].includes(errors![0].extensions.code)) return inputs.map(() => false);
    throw new Error(JSON.stringify(errors));
  }
}
