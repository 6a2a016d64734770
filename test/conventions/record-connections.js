// Preloaded into a server. It reports where each connection leads, and lets only those to the database through.
import { Socket } from "node:net";

const database = new URL(process.env.DATABASE_URL);
const { connect } = Socket.prototype;

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const { host, port } = typeof first === "object" ? first : { port: first, host: second };
  const allowed = host === database.hostname && String(port) === (database.port || "5432");
  process.stderr.write(`connection to ${allowed ? "the database" : `${host}:${port}`}\n`);
  return allowed ? connect.apply(this, args) : this.destroy(new Error("blocked"));
};
