import { Arg, Args, ArgsType, Field, FieldResolver, ID, Query, Resolver, Root, Subscription } from "type-graphql";
import { listAuditEvents } from "../../directory/audit/events.js";
import { followChanges } from "../../directory/audit/feed.js";
import { mentionedUser, type Found } from "../../directory/request/loaders.js";
import type { Session } from "../../directory/request/session.js";
import { eventCursor, type AuditEvent } from "../../model/audit.js";
import type { Connection } from "../../model/paging.js";
import type { User } from "../../model/records.js";
import { CurrentSession, type Context } from "../context.js";
import { doc, maybe } from "../types/common.js";
import { AuditEventConnection, PageArguments } from "../types/connections.js";
import { AuditEventType, UserType } from "../types/objects.js";

@ArgsType()
class AuditArguments extends PageArguments {
  @Field(() => ID, maybe("Keep the events that concern this organization, and the moves from and to it."))
  organizationId?: string | null;
  @Field(() => ID, maybe("Keep the events about this user, their grants and their keys.")) userId?: string | null;
  @Field(() => ID, maybe("Keep the changes that this user made.")) actorId?: string | null;
  @Field(() => Boolean, maybe("Read the trail backwards.")) newestFirst?: boolean | null;
}

@Resolver(() => AuditEventType)
export class AuditResolver {
  @Query(() => AuditEventConnection, doc("The audit trail, oldest first, wherever you hold `audit:read`."))
  auditEvents(
    @CurrentSession() session: Session,
    @Args(() => AuditArguments) args: AuditArguments,
  ): Connection<AuditEvent> {
    return listAuditEvents(session, args);
  }

  @Subscription(() => AuditEventType, {
    description:
      "Each event that you may see, once, and after all that could have led to it. It ends with an error if you lose `audit:read` or your credential.",
    subscribe: ({ context, args }: { context: Context; args: { after?: string | null } }) =>
      followChanges(context.anything, args.after),
  })
  changes(
    @Root() event: AuditEvent,
    @Arg("after", () => String, maybe("Resume after this event's cursor. Without it, start from now."))
    _after?: string | null,
  ): AuditEvent {
    return event;
  }

  @FieldResolver(
    () => String,
    doc("Pass it as `after` to `auditEvents` or `changes`, to resume just after this event."),
  )
  cursor(@Root() { id }: AuditEvent): string {
    return eventCursor(id);
  }

  @FieldResolver(() => UserType, maybe("Who made the change. Null if `actorId` is, or they were deleted."))
  actor(@CurrentSession() session: Session, @Root() { actorId }: AuditEvent): Found<User> {
    return mentionedUser(session, actorId);
  }
}
