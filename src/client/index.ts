export { createClient } from "./client.js";
export type { Client, Decision, GrantRolesPayload, Page, RemovalPayload } from "./client.js";
export type { TypedDocument } from "./documents.js";
export { RolegraphError } from "./errors.js";
export type { ErrorCode, ErrorReason } from "./errors.js";
export type { CheckInput, GrantRolesInput } from "./generated/operations.js";
export type { ClientOptions, RequestOptions } from "./send.js";
