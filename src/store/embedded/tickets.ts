import { randomUUID } from "node:crypto";
import { readdir, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SetupError } from "../../model/errors.js";
import { isAlive, placeOf } from "./processes.js";

const RENEW_MS = 1000;
const STALE_MS = 8000;

/** A file that says that this process uses the embedded database. Whoever calls a method holds the folder's lock. */
export class Ticket {
  private readonly place: string;
  private readonly path: string;
  private renewal: NodeJS.Timeout | undefined;
  private renewed: Promise<unknown> = Promise.resolve();

  constructor(private readonly tickets: string) {
    this.place = placeOf(dirname(tickets));
    this.path = join(tickets, `${process.pid}.${this.place}.${randomUUID()}`);
  }

  /**
   * A holder in another container or on another machine runs a server that cannot be seen from here, and a second one
   * would ruin the data. Only time tells such a holder from one that crashed, or whose ticket came with a backup.
   */
  async take(): Promise<void> {
    const deadline = Date.now() + STALE_MS + RENEW_MS;
    while ((await this.holders()).some((place) => place !== this.place)) {
      if (Date.now() > deadline) {
        throw new SetupError(
          `${dirname(this.tickets)} is in use from another container or machine. Stop that one, or give both a DATABASE_URL.`,
        );
      }
      await sleep(RENEW_MS / 4);
    }
    const write = (): Promise<void> => writeFile(this.path, "held");
    await write();
    this.renewal = setInterval(() => void (this.renewed = write().catch(() => undefined)), RENEW_MS).unref();
  }

  /** Tells whether it was the last one. */
  async giveUp(): Promise<boolean> {
    clearInterval(this.renewal);
    await this.renewed;
    await rm(this.path, { force: true });
    return (await this.holders()).length === 0;
  }

  /** The places of those who hold a ticket. Abandoned ones are cleared away. */
  private async holders(): Promise<string[]> {
    const places: string[] = [];
    for (const name of await readdir(this.tickets)) {
      const [pid, place = ""] = name.split(".");
      const path = join(this.tickets, name);
      const held = place === this.place ? isAlive(Number(pid)) : Date.now() - (await stat(path)).mtimeMs < STALE_MS;
      if (held) places.push(place);
      else await rm(path, { force: true });
    }
    return places;
  }
}
