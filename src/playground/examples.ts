/** One tab each. They run on the demo directory, in this order, with the operator's key. */
export const EXAMPLES = [
  `# Welcome to Rolegraph. These tabs run on the demo directory (rolegraph serve --demo).
# Paste a key into the box above, then press Ctrl-Enter.
query Me {
  me {
    userName
    primaryRole { role { name } scopeQualifier }
    organizations(first: 5) { totalCount nodes { name tags } }
  }
}
`,
  `# May Lena deploy to Acme Europe's staging space, and why?
query Check {
  check(input: { userId: "lena", permission: "apps:deploy", spaceId: "acme-eu-staging" }) {
    allowed
    reason
    roles { role { name } scopeQualifier organization { name } }
  }
}
`,
  `# A nested graph. It costs the same few SQL statements however many rows it has.
query Tree {
  organizations(topLevel: true) {
    nodes {
      name
      children {
        nodes {
          name
          tags
          members { nodes { user { userName } roles { role { name } space { name } } } }
        }
      }
    }
  }
}
`,
  `# Who may read Harbor Clinics' people: directly, by inheritance or by a tag?
query WhoMay {
  organization(id: "harbor-clinics") {
    access(permission: "users:read") {
      totalCount
      nodes {
        user { userName }
        roles { role { name } scopeQualifier organization { name } tags }
      }
    }
  }
}
`,
  `# Let Gus read the audit trail of everything below Acme.
mutation Grant {
  grantRoles(
    input: {
      user: { userName: "gus" }
      roles: [{ roleId: "organization_auditor", scope: { qualifier: ORG_SUBS, organizationId: "acme" } }]
    }
  ) {
    granted { id role { name } organizations { nodes { name } } }
    unchanged { id }
  }
}
`,
  `# Who would gain what if Fern & Field were tagged "regulated"? This changes nothing.
query Preview {
  previewChange(change: { setTags: { id: "fern", tags: ["trial", "regulated"] } }) {
    allowed
    refusal { message }
    totals { usersGaining usersLosing }
    differences { nodes { user { userName } organization { name } space { name } gained lost } }
  }
}
`,
];
