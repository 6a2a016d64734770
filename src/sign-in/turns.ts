export interface Turn {
  /** It was handed on by work that ended with `pass`. */
  readonly wasPassed: boolean;
  /** Lets the next one in before the work has returned. */
  pass(): void;
}

interface Lane {
  running: number;
  readonly waiting: ((wasPassed: boolean) => void)[];
}

/** Lets each user run only so many of something at once. The rest of theirs wait here, where they hold nobody else up. */
export class Turns {
  private readonly lanes = new Map<string, Lane>();

  constructor(private readonly width: number) {}

  async take<Result>(user: string, work: (turn: Turn) => Promise<Result>): Promise<Result> {
    const lane = this.lanes.get(user) ?? { running: 0, waiting: [] };
    this.lanes.set(user, lane);
    const isFree = lane.running < this.width;
    if (isFree) lane.running++;
    const wasPassed = !isFree && (await new Promise<boolean>((resolve) => lane.waiting.push(resolve)));

    let ended = false;
    const end = (passed: boolean): void => {
      if (ended) return;
      ended = true;
      const next = lane.waiting.shift();
      if (next) next(passed);
      else if (--lane.running === 0) this.lanes.delete(user);
    };
    try {
      return await work({ wasPassed, pass: () => end(true) });
    } finally {
      end(false);
    }
  }
}
