import { createClient } from "graphql-ws";
import { useEffect, useEffectEvent, useState } from "react";
import { ENDPOINT, request, session } from "../api.js";
import { ChangesDocument, LatestEventDocument } from "../generated/operations.js";

type Liveness = "Connecting" | "Live" | "Not live";

/** An import makes thousands of events at once, and they should cost one reading. */
const GATHER_MS = 400;
const RETRY_MS = 3000;

/** Calls back soon after each change that the viewer may see. */
export function useLiveChanges(onChange: () => void): Liveness {
  const [liveness, setLiveness] = useState<Liveness>("Connecting");
  const notify = useEffectEvent(onChange);
  useEffect(() => {
    const stop = new AbortController();
    let timer: number | undefined;
    function gather(): void {
      timer ??= setTimeout(() => {
        timer = undefined;
        notify();
      }, GATHER_MS);
    }
    const socket = createClient({
      url: ENDPOINT.replace(/^http/, "ws"),
      connectionParams: { authorization: `Bearer ${session.get().key}` },
      retryAttempts: Infinity,
      retryWait: () => new Promise((resolve) => setTimeout(resolve, RETRY_MS)),
      shouldRetry: () => !stop.signal.aborted,
      on: {
        connected: () => setLiveness("Live"),
        closed: () => setLiveness((now) => (now === "Live" ? "Connecting" : now)),
      },
    });
    function ended(): void {
      if (stop.signal.aborted) return;
      setLiveness("Not live");
      gather();
    }
    // Following from a cursor, and reading the list again after it, leaves no gap for a change to fall into.
    request(LatestEventDocument, {}, stop.signal).then(({ auditEvents }) => {
      if (stop.signal.aborted) return;
      const variables = { after: auditEvents.nodes[0]?.cursor };
      socket.subscribe(
        { query: ChangesDocument.toString(), variables },
        { next: gather, error: ended, complete: ended },
      );
      gather();
    }, ended);
    return () => {
      stop.abort();
      clearTimeout(timer);
      // It rejects if the socket never opened, and then there is nothing to close.
      Promise.resolve(socket.dispose()).catch(() => undefined);
    };
  }, []);
  return liveness;
}
