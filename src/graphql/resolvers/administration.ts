import { Arg, Field, ID, InputType, Int, Mutation, ObjectType, Query, Resolver } from "type-graphql";
import { createApiKey, listApiKeys, revokeApiKey, type CreatedApiKey } from "../../directory/keys/api-keys.js";
import { getSettings, updateSettings } from "../../directory/operators/settings.js";
import type { Session } from "../../directory/request/session.js";
import { importDirectory } from "../../directory/transfer/import.js";
import type { ImportCounts } from "../../directory/transfer/tally.js";
import { rowsOfDocument } from "../../model/document.js";
import type { ApiKey, Settings } from "../../model/records.js";
import { CurrentSession } from "../context.js";
import { DateTime, doc, Json, maybe, plain } from "../types/common.js";
import { ApiKeyType, SettingsType } from "../types/objects.js";

@InputType(doc("A new API key."))
class CreateApiKeyInput {
  @Field(() => String, doc("A label to tell keys apart.")) name!: string;
  @Field(() => ID, maybe("You by default. Only operators make keys for others.")) userId?: string | null;
  @Field(() => Boolean, { ...doc("A read-only key changes nothing, whoever holds it."), defaultValue: false })
  readOnly!: boolean;
  @Field(() => DateTime, maybe("By default, and at the latest, when the key or admin token that you call with ends."))
  expiresAt?: Date | null;
}

@ObjectType(plain("A key that was just made."))
class CreateApiKeyPayload {
  @Field(() => ApiKeyType, doc("The key.")) apiKey!: ApiKeyType;
  @Field(() => String, doc("Send it as `Authorization: Bearer …`. It cannot be shown again.")) secret!: string;
}

@InputType(doc("Changes to the settings. A field that is left out stays."))
class UpdateSettingsInput {
  @Field(() => Boolean, maybe("Whether those who manage people may name and invite users whom they do not see."))
  setRolesByUsername?: boolean | null;
}

@ObjectType(plain("What became of a document's rows."))
class ImportPayload {
  @Field(() => Int, doc("Rows that added something.")) created!: number;
  @Field(() => Int, doc("Rows that changed something stored.")) updated!: number;
  @Field(() => Int, doc("Rows that matched what was stored.")) unchanged!: number;
}

@Resolver()
export class AdministrationResolver {
  @Query(() => [ApiKeyType], doc("A user's unexpired keys, oldest first."))
  apiKeys(
    @CurrentSession() session: Session,
    @Arg("userId", () => ID, maybe("You by default. Only operators list others' keys.")) userId?: string | null,
  ): Promise<ApiKey[]> {
    return listApiKeys(session, userId);
  }

  @Mutation(() => CreateApiKeyPayload, doc("Makes an API key."))
  createApiKey(
    @CurrentSession() session: Session,
    @Arg("input", () => CreateApiKeyInput, doc("The key.")) input: CreateApiKeyInput,
  ): Promise<CreatedApiKey> {
    return createApiKey(session, input);
  }

  @Mutation(
    () => ID,
    doc("Ends a key at once, on every instance: your own, or anyone's for an operator. Returns its id."),
  )
  revokeApiKey(@CurrentSession() session: Session, @Arg("id", () => ID, doc("The key.")) id: string): Promise<string> {
    return revokeApiKey(session, id);
  }

  @Query(() => SettingsType, doc("The settings of the whole directory."))
  settings(@CurrentSession() session: Session): Promise<Settings> {
    return getSettings(session);
  }

  @Mutation(() => SettingsType, doc("Changes the settings. For operators only."))
  updateSettings(
    @CurrentSession() session: Session,
    @Arg("input", () => UpdateSettingsInput, doc("The changes.")) input: UpdateSettingsInput,
  ): Promise<Settings> {
    return updateSettings(session, input);
  }

  @Mutation(
    () => ImportPayload,
    doc(
      "Adds and updates what a directory document holds, whole or not at all. A refusal lists the bad rows in `extensions.problems`. For operators only.",
    ),
  )
  importDirectory(
    @CurrentSession() session: Session,
    @Arg("document", () => Json, doc("The document, as an object.")) document: unknown,
  ): Promise<ImportCounts> {
    return importDirectory(session, rowsOfDocument(document));
  }
}
