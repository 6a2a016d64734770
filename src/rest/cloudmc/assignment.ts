import { parse, printParseErrorCode, visit } from "jsonc-parser";
import { z } from "zod";
import type { RoleGrantInput } from "../../directory/grants/grant.js";
import { listOf } from "../../model/lists.js";
import { QUALIFIERS } from "../../model/records.js";
import type { RestRequest } from "../api.js";
import { jsonOf, shaped } from "../body.js";

const Qualifier = z.preprocess(
  (name) => (name === "ORG_SUB" ? "ORG_SUBS" : name === "TAG_ANYMATCH" ? "TAGS_ANYMATCH" : name),
  z.enum(QUALIFIERS).exclude(["SPACE"]),
);

/** A name, or a tag as an organization shows it. */
const Tag = z.union(
  [z.string(), z.object({ name: z.string() }).transform(({ name }) => name)],
  "expected a tag's name",
);

const Assignment = z.object({
  scopeQualifier: Qualifier,
  role: z.object({ id: z.string() }),
  organization: z.object({ id: z.string().nullish() }).nullish(),
  tags: listOf(Tag).nullish(),
  primary: z.literal(false, "this route assigns additional roles only").nullish(),
});

const SYNTAX = { allowTrailingComma: true, disallowComments: true };

function parseWithTrailingCommas(text: string): unknown {
  // `parse` alone guesses its way past faults, so a first pass stops at the earliest.
  visit(
    text,
    {
      onError(code, offset) {
        throw new SyntaxError(`${printParseErrorCode(code)} at position ${offset}`);
      },
    },
    SYNTAX,
  );
  return parse(text, undefined, SYNTAX);
}

export function assignmentOf(request: RestRequest): RoleGrantInput {
  const { scopeQualifier, role, organization, tags } = shaped(Assignment, jsonOf(request, parseWithTrailingCommas));
  return { roleId: role.id, scope: { qualifier: scopeQualifier, organizationId: organization?.id, tags } };
}
