import { once } from "node:events";
import { connect, createServer, type AddressInfo } from "node:net";

const EXECUTE = "E".charCodeAt(0);

/** A relay in front of the database that counts the statements that its clients execute. */
export async function countingRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const { hostname, port } = url;
  const counter = { statements: 0 };
  const relay = createServer((client) => {
    client.pipe(connect(Number(port), hostname)).pipe(client);
    let pending = Buffer.alloc(0);
    // Every message is a type byte and a length, but for the first, which has no type.
    let typeBytes = 0;
    client.on("data", (chunk: Buffer) => {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= typeBytes + 4 && pending.length >= typeBytes + pending.readUInt32BE(typeBytes)) {
        if (typeBytes === 1 && pending[0] === EXECUTE) counter.statements++;
        pending = pending.subarray(typeBytes + pending.readUInt32BE(typeBytes));
        typeBytes = 1;
      }
    });
  });
  await once(relay.listen(0, "127.0.0.1").unref(), "listening");
  url.port = String((relay.address() as AddressInfo).port);
  return { url: url.href, counter };
}
