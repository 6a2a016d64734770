import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";
import { onCleanup } from "../support/cleanup.js";

interface Link {
  readonly near: Socket;
  readonly far: Socket;
  lost: boolean;
}

/** The network between Rolegraph and its database, with the ways in which one fails. */
export class Proxy {
  private readonly links = new Set<Link>();
  private readonly server = createServer({ allowHalfOpen: true, noDelay: true }, (near) => this.link(near));
  private port = 0;
  private silent = false;
  private cutAfter: string | null = null;

  /** `target` may be changed, as a failover moves an address. */
  private constructor(public target: string) {}

  static async before(databaseUrl: string) {
    const proxy = new Proxy(databaseUrl);
    await proxy.mend();
    onCleanup(() => proxy.refuse());
    return proxy;
  }

  get url() {
    return Object.assign(new URL(this.target), { host: `127.0.0.1:${this.port}` }).href;
  }

  /** Ends every connection, and takes no new one. */
  refuse() {
    this.server.close();
    for (const link of this.links) this.cut(link);
  }

  /** The open connections carry nothing ever again, and neither end is told. New ones work. */
  loseConnections() {
    for (const link of this.links) link.lost = true;
  }

  /** New connections get no answer, as from an overloaded server. The open ones work. */
  ignoreNewConnections() {
    this.silent = true;
  }

  silence() {
    this.ignoreNewConnections();
    this.loseConnections();
  }

  /** Passes on the next message that holds this text, and cuts its connection before the answer. */
  loseAnswerTo(text: string) {
    this.cutAfter = text;
  }

  /** New connections work again. */
  async mend() {
    this.silent = false;
    if (this.server.listening) return;
    await once(this.server.listen(this.port, "127.0.0.1"), "listening");
    this.port = (this.server.address() as AddressInfo).port;
  }

  private link(near: Socket) {
    const { hostname, port } = new URL(this.target);
    const far = connect({ host: hostname, port: Number(port || 5432), noDelay: true });
    const link = { near, far, lost: this.silent };
    this.links.add(link);
    far.on("data", (data) => link.lost || near.write(data));
    near.on("data", (data) => {
      if (link.lost) return;
      far.write(data);
      if (this.cutAfter === null || !data.includes(this.cutAfter)) return;
      this.cutAfter = null;
      link.lost = true;
      near.destroy();
    });
    near.on("error", () => undefined).on("end", () => link.lost || far.end());
    near.on("close", () => link.lost || far.end());
    far.on("error", () => undefined).on("close", () => link.lost || near.end());
  }

  private cut(link: Link) {
    link.near.destroy();
    link.far.destroy();
    this.links.delete(link);
  }
}
