interface Lane {
  running: number;
  readonly waiting: (() => void)[];
}

/** Lets each lane run only so many of something at once. The rest of a lane's wait here, where they hold nobody else up. */
export class Turns {
  private readonly lanes = new Map<string, Lane>();

  constructor(private readonly width: number) {}

  /** Work that is taken now starts at once. */
  isFree(name: string): boolean {
    return (this.lanes.get(name)?.running ?? 0) < this.width;
  }

  async take<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    const lane = this.lanes.get(name) ?? { running: 0, waiting: [] };
    this.lanes.set(name, lane);
    if (lane.running < this.width) lane.running++;
    else await new Promise<void>((resolve) => lane.waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = lane.waiting.shift();
      if (next) next();
      else if (--lane.running === 0) this.lanes.delete(name);
    }
  }
}
