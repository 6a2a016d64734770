import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { ApolloServerErrorCode } from "@apollo/server/errors";
import type { FastifyInstance } from "fastify";
import {
  getOperationAST,
  GraphQLError,
  locatedError,
  parse,
  validate,
  type DocumentNode,
  type ExecutionArgs,
} from "graphql";
import type { SubscribePayload } from "graphql-ws";
import { useServer } from "graphql-ws/use/ws";
import { WebSocket, WebSocketServer } from "ws";
import type { Directory } from "../directory/directory.js";
import type { Session } from "../directory/session.js";
import { bearerSecret, signIn } from "../directory/sign-in.js";
import { limitExceeded, Refusal } from "../model/errors.js";
import { Context } from "./context.js";
import { presentError } from "./errors.js";
import { schema } from "./schema.js";

const MAX_MESSAGE_BYTES = 1024 * 1024;
/** Each subscription holds a batch of events, so their number bounds what one socket can make us keep. */
const MAX_OPERATIONS = 100;
/** How long a client gets to answer the goodbye of a server that is stopping. */
const CLOSE_GRACE_MS = 1000;

interface Peer {
  readonly connectionParams?: Readonly<Record<string, unknown>>;
  readonly subscriptions: Readonly<Record<string, unknown>>;
  readonly extra: { readonly request: IncomingMessage };
}

/** Serves `graphql-ws` at /graphql. Browsers cannot set headers there, so `connectionParams` may carry the credential. */
export function serveWebSocket(app: FastifyInstance, directory: Directory): void {
  function sessionOf({ connectionParams, extra }: Peer): Promise<Session> {
    const param = connectionParams?.authorization ?? connectionParams?.Authorization;
    return signIn(directory, bearerSecret(typeof param === "string" ? param : extra.request.headers.authorization));
  }

  /** Each operation signs in anew, since a socket may outlive its credential. */
  async function prepare(
    peer: Peer,
    { query, operationName, variables }: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    try {
      requireRoom(peer);
      const contextValue = new Context(await sessionOf(peer));
      const document = documentOf(query, operationName);
      return Array.isArray(document)
        ? document
        : { schema, document, operationName, variableValues: variables, contextValue };
    } catch (error) {
      return [locatedError(error, undefined)];
    }
  }

  const present = (errors: readonly GraphQLError[]): ReturnType<typeof presentError>[] =>
    errors.map((error) => presentError(error.toJSON(), error, app.log));

  const sockets = new WebSocketServer({ noServer: true, path: "/graphql", maxPayload: MAX_MESSAGE_BYTES });
  const server = useServer(
    {
      async onConnect(peer) {
        try {
          await sessionOf(peer);
          return true;
        } catch (error) {
          if (!(error instanceof Refusal)) app.log.error({ err: error }, "unexpected error");
          // With the database away, the client is let in; its operations then say UNAVAILABLE, and may be tried again.
          return error instanceof Refusal && error.code === "UNAVAILABLE";
        }
      },
      onSubscribe: (peer, _id, payload) => prepare(peer, payload),
      // A send to a client that has gone fails too, and that is no fault to log.
      onError: ({ extra }, _id, _payload, errors) =>
        extra.socket.readyState === WebSocket.OPEN ? present(errors) : [],
      onNext: (_peer, _id, _payload, _args, { data, errors }) =>
        errors ? { data, errors: present(errors) } : undefined,
    },
    sockets,
  );

  app.server.on("upgrade", (request, socket, head) => {
    sockets.handleUpgrade(request, socket, head, (opened) => {
      pauseWhileUndrained(opened, socket);
      sockets.emit("connection", opened, request);
    });
  });
  app.addHook("preClose", async () => {
    const cutOff = setTimeout(() => sockets.clients.forEach((client) => client.terminate()), CLOSE_GRACE_MS);
    await server.dispose();
    clearTimeout(cutOff);
  });
}

function requireRoom({ subscriptions }: Peer): void {
  if (Object.keys(subscriptions).length <= MAX_OPERATIONS) return;
  const message = `One socket runs at most ${MAX_OPERATIONS} operations at once. End some, or open another socket.`;
  throw limitExceeded("socketOperations", MAX_OPERATIONS, message);
}

/** The document, or else what is wrong with it, under the codes that Apollo Server gives over HTTP. */
function documentOf(query: string, operationName: string | null | undefined): DocumentNode | GraphQLError[] {
  let document: DocumentNode;
  try {
    document = parse(query);
  } catch (error) {
    return [coded(ApolloServerErrorCode.GRAPHQL_PARSE_FAILED, error)];
  }
  const errors = validate(schema, document);
  if (errors.length > 0) return errors.map((error) => coded(ApolloServerErrorCode.GRAPHQL_VALIDATION_FAILED, error));
  if (getOperationAST(document, operationName)) return document;
  const error = new GraphQLError("operationName must name one of the document's operations.");
  return [coded(ApolloServerErrorCode.OPERATION_RESOLUTION_FAILURE, error)];
}

function coded(code: ApolloServerErrorCode, error: unknown): GraphQLError {
  const { message, source, positions } = locatedError(error, undefined);
  return new GraphQLError(message, { source, positions, extensions: { code } });
}

/** A client that asks without reading would otherwise pile its answers up in our memory. */
function pauseWhileUndrained(client: WebSocket, socket: Duplex): void {
  const pause = (): void => {
    if (socket.writableNeedDrain) client.pause();
  };
  client.on("message", pause).on("ping", pause);
  socket.on("drain", () => client.resume());
}
