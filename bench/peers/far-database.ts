// A relay that puts a database 1 ms away: it holds back what goes there. It prints the URL to use in its place.
import { once } from "node:events";
import { connect, createServer, type AddressInfo } from "node:net";

const url = new URL(process.argv[2]);
const { hostname, port } = url;

const relay = createServer({ noDelay: true }, (client) => {
  const server = connect({ port: Number(port), host: hostname, noDelay: true });
  // A timer counts whole milliseconds, and may fire early.
  const sendAt = (time: number, chunks: Buffer[]) => {
    if (performance.now() >= time) server.write(chunks.shift() as Buffer);
    else setTimeout(sendAt, 1, time, chunks);
  };
  const chunks: Buffer[] = [];
  client.on("data", (chunk: Buffer) => {
    chunks.push(chunk);
    sendAt(performance.now() + 1, chunks);
  });
  server.pipe(client);
  for (const socket of [client, server]) socket.on("error", () => [client, server].forEach((each) => each.destroy()));
});
await once(relay.listen(0, "127.0.0.1"), "listening");
url.port = String((relay.address() as AddressInfo).port);
console.log(url.href);
