import type pg from "pg";
import type { PostgresDriver } from "typeorm/driver/postgres/PostgresDriver.js";
import type { Database } from "./database.js";

export interface PoolUse {
  readonly busy: number;
  readonly idle: number;
  /** Statements and transactions that have no connection yet. */
  readonly waiting: number;
}

export function poolUse({ source }: Database): PoolUse {
  const { totalCount, idleCount, waitingCount } = (source.driver as PostgresDriver).master as pg.Pool;
  return { busy: totalCount - idleCount, idle: idleCount, waiting: waitingCount };
}
