import { Arg, Field, ID, Int, Mutation, ObjectType, Query, Resolver } from "type-graphql";
import type { Session } from "../../directory/request/session.js";
import { accessReport } from "../../directory/spreadsheets/access-report.js";
import {
  bulkGrant,
  previewBulkGrant,
  type BulkGrantPreview,
  type BulkGrantRow,
} from "../../directory/spreadsheets/bulk-grant.js";
import { CurrentSession } from "../context.js";
import { DateTime, doc, enumOf, maybe, plain, ScopeQualifier } from "../types/common.js";

const BulkGrantOutcome = enumOf<BulkGrantRow["outcome"]>("BulkGrantOutcome", "What one row of a bulk grant does.", {
  CREATED: "The grant is new.",
  UPDATED: "The user has the grant, and its expiry changes.",
  UNCHANGED: "The user has the grant just so, or an earlier row brings it.",
});

@ObjectType("BulkGrantRow", plain("A sound row of a bulk grant, in the directory's own names."))
class BulkGrantRowType {
  @Field(() => Int, doc("Its line in the file, from 1.")) line!: number;
  @Field(() => String, doc("The user's name, or their id if they have none.")) user!: string;
  @Field(() => String, maybe("The user's origin.")) origin!: string | null;
  @Field(() => String, doc("The role's name.")) role!: string;
  @Field(() => ScopeQualifier, doc("The kind of scope.")) scope!: string;
  @Field(() => String, maybe("The organization, `organization / space` or the tags, if the scope takes one."))
  target!: string | null;
  @Field(() => DateTime, maybe("When the grant ends. Null is never.")) expiresAt!: Date | null;
  @Field(() => BulkGrantOutcome, doc("What the row does.")) outcome!: string;
}

@ObjectType("BulkGrantProblem", plain("Why a row, or the whole file, is refused."))
class BulkGrantProblemType {
  @Field(() => Int, maybe("Its line in the file, from 1. Null if it concerns the whole file.")) line!: number | null;
  @Field(() => String, doc("What is wrong, and what to do.")) message!: string;
  @Field(() => String, doc("As an error's `extensions.code`.")) code!: string;
  @Field(() => String, maybe("As an error's `extensions.reason`.")) reason!: string | null;
}

@ObjectType("BulkGrantPreview", plain("What `bulkGrant` would do with a file."))
class BulkGrantPreviewType {
  @Field(() => Boolean, doc("Whether it would succeed, which it does only with no problems.")) allowed!: boolean;
  @Field(() => [BulkGrantRowType], doc("The rows that have no problem, by line.")) rows!: BulkGrantRowType[];
  @Field(() => [BulkGrantProblemType], doc("Every problem, by line.")) problems!: BulkGrantProblemType[];
}

@ObjectType(plain("What `bulkGrant` did."))
class BulkGrantPayload {
  @Field(() => [BulkGrantRowType], doc("Every row, by line.")) rows!: BulkGrantRowType[];
}

const FILE = doc("The base64 of a CSV file with the columns user, role, scope, target and expiry: up to 1,000 rows.");

@Resolver()
export class SpreadsheetResolver {
  @Query(
    () => String,
    doc(
      "A CSV file of the grants that reach an organization, its descendants or their spaces, as far as `access` shows them to you. One that is too large is refused, never cut short.",
    ),
  )
  accessReport(
    @CurrentSession() session: Session,
    @Arg("organizationId", () => ID, doc("The root of the tree.")) organizationId: string,
  ): Promise<string> {
    return accessReport(session, organizationId);
  }

  @Query(() => BulkGrantPreviewType, doc("Tries `bulkGrant`, and changes nothing."))
  previewBulkGrant(
    @CurrentSession() session: Session,
    @Arg("file", () => String, FILE) file: string,
  ): Promise<BulkGrantPreview> {
    return previewBulkGrant(session, { base64: file });
  }

  @Mutation(
    () => BulkGrantPayload,
    doc(
      "Grants every row of a file or none, under the rules of `grantRoles`. A refusal lists each bad row in `extensions.problems`.",
    ),
  )
  bulkGrant(
    @CurrentSession() session: Session,
    @Arg("file", () => String, FILE) file: string,
  ): Promise<Pick<BulkGrantPreview, "rows">> {
    return bulkGrant(session, { base64: file });
  }
}
