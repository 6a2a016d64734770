import { OperationTypeNode, type ExecutionResult, type OperationDefinitionNode } from "graphql";
import { Ctx } from "type-graphql";
import type { Session } from "../directory/request/session.js";
import { missingCredential } from "../sign-in/bearer.js";
import { Meter, type MeterLimits } from "./meter.js";
import { Pacer } from "./pacer.js";

/** What resolvers get. A resolver can reach data only through a session, and a request with no credential has none. */
export class Context {
  readonly meter: Meter;

  constructor(
    private readonly signedIn: Session | null,
    limits: MeterLimits,
  ) {
    this.meter = new Meter(limits);
  }

  get session(): Session {
    if (this.signedIn) return this.signedIn;
    throw missingCredential();
  }

  /**
   * Runs an operation. A query is answered as soon as it has spent a budget, and the rest of it is left undone. A mutation
   * runs to its end, so that its caller learns what was done.
   */
  async withinBudget(
    operation: OperationDefinitionNode | null | undefined,
    run: () => Promise<ExecutionResult> | ExecutionResult,
  ): Promise<ExecutionResult> {
    if (operation?.operation !== OperationTypeNode.QUERY) return run();
    const { meter, signedIn } = this;
    return new Promise((resolve, reject) => {
      meter.pacer = new Pacer(meter.slice, signedIn, (error) => resolve({ data: null, errors: [error] }));
      Promise.resolve(run()).then(resolve, reject);
    });
  }

  renew(): void {
    this.meter.renew();
    this.signedIn?.renew();
  }
}

export function CurrentSession(): ParameterDecorator {
  return Ctx("session") as ParameterDecorator;
}
