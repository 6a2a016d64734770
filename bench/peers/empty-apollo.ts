// The least that any GraphQL server on this stack does: no database, no credential, no resolver.
import { ApolloServer } from "@apollo/server";
import { fastifyApolloHandler } from "@as-integrations/fastify";
import fastify from "fastify";

const apollo = new ApolloServer({ typeDefs: "type Query { unused: Int }", stopOnTerminationSignals: false });
await apollo.start();
const app = fastify();
app.post("/graphql", fastifyApolloHandler(apollo));
console.log(await app.listen({ host: "127.0.0.1", port: 0 }));
