import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { GrantAndShowRolesDocument, RolesOfUserDocument } from "./generated/operations.js";

export function connect(url: string, token: string, post: typeof fetch = fetch): ApolloClient {
  return new ApolloClient({
    link: new HttpLink({ uri: `${url}/graphql`, headers: { authorization: `Bearer ${token}` }, fetch: post }),
    // A connection has no id, so Apollo must be told that a newer one updates the one that it holds.
    cache: new InMemoryCache({ typePolicies: { AdditionalRoleConnection: { merge: true } } }),
  });
}

/** Calls `show` with the names of a user's roles, now and whenever the cache changes. Gives the function that stops it. */
export function watchRoles(apollo: ApolloClient, id: string, show: (names: string[]) => void): () => void {
  const subscription = apollo.watchQuery({ query: RolesOfUserDocument, variables: { id } }).subscribe((result) => {
    if (result.dataState === "complete")
      show(result.data.user?.additionalRoles.nodes.map(({ role }) => role.name) ?? []);
  });
  return () => subscription.unsubscribe();
}

export async function grantRole(
  apollo: ApolloClient,
  id: string,
  roleId: string,
  organizationId: string,
): Promise<void> {
  await apollo.mutate({
    mutation: GrantAndShowRolesDocument,
    variables: { input: { user: { id }, roles: [{ roleId, scope: { qualifier: "ORG_BASE", organizationId } }] } },
  });
}
