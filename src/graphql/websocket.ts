import type { IncomingMessage } from "node:http";
import type { FastifyInstance } from "fastify";
import { GraphQLError, locatedError, parse, validate, type ExecutionArgs } from "graphql";
import type { SubscribePayload } from "graphql-ws";
import { useServer } from "graphql-ws/use/ws";
import { WebSocketServer } from "ws";
import type { Directory } from "../directory/directory.js";
import type { Session } from "../directory/session.js";
import { bearerSecret, signIn } from "../directory/sign-in.js";
import { Refusal } from "../model/errors.js";
import { Context } from "./context.js";
import { presentError } from "./errors.js";
import { schema } from "./schema.js";

const MAX_MESSAGE_BYTES = 1024 * 1024;

interface Peer {
  readonly connectionParams?: Readonly<Record<string, unknown>>;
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
      const contextValue = new Context(await sessionOf(peer));
      const document = parse(query);
      const errors = validate(schema, document);
      return errors.length > 0 ? errors : { schema, document, operationName, variableValues: variables, contextValue };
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
          // With the database away, the client is let in; its operations then say UNAVAILABLE, and may be tried again.
          return error instanceof Refusal && error.code === "UNAVAILABLE";
        }
      },
      onSubscribe: (peer, _id, payload) => prepare(peer, payload),
      onError: (_peer, _id, _payload, errors) => present(errors),
      onNext: (_peer, _id, _payload, _args, { data, errors }) =>
        errors ? { data, errors: present(errors) } : undefined,
    },
    sockets,
  );

  app.server.on("upgrade", (request, socket, head) => {
    sockets.handleUpgrade(request, socket, head, (opened) => sockets.emit("connection", opened, request));
  });
  app.addHook("preClose", async () => server.dispose());
}
