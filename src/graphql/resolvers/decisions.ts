import { Arg, Field, FieldResolver, ID, InputType, ObjectType, Query, Resolver, Root } from "type-graphql";
import { allowedPlaces, type AllowedPlaces } from "../../directory/checks/allowed-places.js";
import {
  check,
  checkAll,
  grantsBehind,
  nearMissesOf,
  type Decision,
  type NearMiss,
} from "../../directory/checks/check.js";
import type { Access } from "../../directory/checks/lists.js";
import type { Session } from "../../directory/request/session.js";
import type { Grant } from "../../model/records.js";
import { CurrentSession } from "../context.js";
import { doc, enumOf, maybe, plain } from "../types/common.js";
import { AccessType, DecisionType, GrantType } from "../types/objects.js";

@InputType(doc("May this user do this here?"))
class CheckInput {
  @Field(
    () => ID,
    maybe(
      "You by default, but an application must name someone. To ask about another user, you need `users:read` on the place.",
    ),
  )
  userId?: string | null;
  @Field(() => String, maybe("In place of `userId`: what the user's identity provider calls them.")) subject?:
    string | null;
  @Field(() => String, maybe("The provider of that subject. The main one by default.")) issuer?: string | null;
  @Field(() => String, doc("A lower-case name, such as `invoices:read`.")) permission!: string;
  @Field(() => ID, maybe("Give this or `spaceId`.")) organizationId?: string | null;
  @Field(() => ID, maybe("Give this or `organizationId`.")) spaceId?: string | null;
}

const NearMissCause = enumOf<NearMiss["cause"]>("NearMissCause", "Why a grant does not allow what was asked.", {
  SCOPE_EXCLUDES_ANCHOR: "It is `ORG_SUBS` of this very organization, which reaches only what lies below.",
  SCOPE_STOPS_ABOVE: "It is `ORG_BASE` of an ancestor, or `ORG_TOPLEVEL`, and does not reach down.",
  OTHER_SPACE: "It is on another space of this organization.",
  GRANTED_BELOW: "It is on something inside or below this organization, and no grant reaches up.",
  NO_TAG_MATCHES: "The organization has none of its tags.",
  ROLE_LACKS_PERMISSION: "It reaches this place, but its role does not have the permission.",
});

@ObjectType(
  "NearMiss",
  plain("A grant that has the permission and a place close by, or the place and not the permission."),
)
class NearMissType {
  @Field(() => NearMissCause, doc("What is missing.")) cause!: string;
  @Field(() => GrantType, doc("The grant.")) grant!: GrantType;
}

const PlaceKind = enumOf("PlaceKind", "What a permission is held on.", {
  ORGANIZATION: "Organizations.",
  SPACE: "Spaces.",
});

@ObjectType("AllowedPlaces", plain("Where a user holds a permission: everywhere, or in these places."))
class AllowedPlacesType {
  @Field(() => Boolean, doc("They hold it at `GLOBAL` scope, so filter nothing.")) everywhere!: boolean;
  @Field(() => [ID], doc("Otherwise, the places. Empty with `everywhere`.")) ids!: string[];
}

@Resolver(() => DecisionType)
export class DecisionResolver {
  @Query(
    () => AllowedPlacesType,
    doc("Where a user holds a permission, whole and as of this moment, for a `WHERE` of your own."),
  )
  allowedPlaces(
    @CurrentSession("application") session: Session,
    @Arg("permission", () => String, doc("Such as `invoices:read`.")) permission: string,
    @Arg("userId", () => ID, maybe("You by default. For another user, only places where you hold `users:read` count."))
    userId?: string | null,
    @Arg("kind", () => PlaceKind, maybe("`ORGANIZATION` by default.")) kind?: string | null,
  ): Promise<AllowedPlaces> {
    return allowedPlaces(session, { userId, permission, kind: kind === "SPACE" ? "space" : "organization" });
  }

  @Query(() => DecisionType, doc("Whether a user holds a permission on an organization or a space, as of this moment."))
  check(
    @CurrentSession("checks") session: Session,
    @Arg("input", () => CheckInput, doc("The question.")) input: CheckInput,
  ): Promise<Decision> {
    return check(session, input);
  }

  @Query(() => [DecisionType], doc("Many checks at once. The answers come in the order of the questions."))
  checkAll(
    @CurrentSession("checks") session: Session,
    @Arg("inputs", () => [CheckInput], doc("Up to 1,000 questions.")) inputs: CheckInput[],
  ): Promise<Decision[]> {
    return checkAll(session, inputs);
  }

  @FieldResolver(() => [GrantType], doc("Each grant that allows it, oldest first. Looked up only when selected."))
  roles(@CurrentSession("checks") session: Session, @Root() decision: Decision): Promise<Grant[]> | Grant[] {
    return grantsBehind(session, decision);
  }

  @FieldResolver(
    () => [NearMissType],
    doc(
      "For `NO_MATCHING_ROLE`, up to 20 grants that nearly allow it, the nearest first. Looked up only when selected.",
    ),
  )
  async nearMisses(
    @CurrentSession("checks") session: Session,
    @Root() decision: Decision,
  ): Promise<{ cause: string; grant: Grant }[]> {
    return (await nearMissesOf(session, decision)).map((grant) => ({ cause: grant.cause, grant }));
  }
}

@Resolver(() => AccessType)
export class AccessResolver {
  @FieldResolver(() => [GrantType], doc("Their grants that bear on this place, oldest first."))
  roles(@Root() access: Access): Promise<Grant[]> | Grant[] {
    return access.grants();
  }
}
