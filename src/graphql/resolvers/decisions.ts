import { Arg, Field, FieldResolver, ID, InputType, Query, Resolver, Root } from "type-graphql";
import { check, checkAll, grantsBehind, type Decision } from "../../directory/checks/check.js";
import type { Access } from "../../directory/checks/lists.js";
import type { Session } from "../../directory/request/session.js";
import type { Grant } from "../../model/records.js";
import { CurrentSession } from "../context.js";
import { doc, maybe } from "../types/common.js";
import { AccessType, DecisionType, GrantType } from "../types/objects.js";

@InputType(doc("May this user do this here?"))
class CheckInput {
  @Field(() => ID, maybe("You by default. To ask about another user, you need `users:read` on the place.")) userId?:
    string | null;
  @Field(() => String, doc("A lower-case name, such as `invoices:read`.")) permission!: string;
  @Field(() => ID, maybe("Give this or `spaceId`.")) organizationId?: string | null;
  @Field(() => ID, maybe("Give this or `organizationId`.")) spaceId?: string | null;
}

@Resolver(() => DecisionType)
export class DecisionResolver {
  @Query(() => DecisionType, doc("Whether a user holds a permission on an organization or a space, as of this moment."))
  check(
    @CurrentSession() session: Session,
    @Arg("input", () => CheckInput, doc("The question.")) input: CheckInput,
  ): Promise<Decision> {
    return check(session, input);
  }

  @Query(() => [DecisionType], doc("Many checks at once. The answers come in the order of the questions."))
  checkAll(
    @CurrentSession() session: Session,
    @Arg("inputs", () => [CheckInput], doc("Up to 1,000 questions.")) inputs: CheckInput[],
  ): Promise<Decision[]> {
    return checkAll(session, inputs);
  }

  @FieldResolver(() => [GrantType], doc("Each grant that allows it, oldest first. Looked up only when selected."))
  roles(@CurrentSession() session: Session, @Root() decision: Decision): Promise<Grant[]> | Grant[] {
    return grantsBehind(session, decision);
  }
}

@Resolver(() => AccessType)
export class AccessResolver {
  @FieldResolver(() => [GrantType], doc("Their grants that bear on this place, oldest first."))
  roles(@Root() access: Access): Promise<Grant[]> {
    return access.grants();
  }
}
