#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";

// Before anything loads: GraphQL reads it once, to leave out checks that are meant for development.
process.env.NODE_ENV ??= "production";
// On a large machine the engine lets garbage grow to several times what is alive before it collects.
setFlagsFromString("--heap-growing-percent=50");
// After one large reply it would take such objects for long-lived, and make them where collecting costs the most.
setFlagsFromString("--no-allocation-site-pretenuring");

await import("../dist/cli/main.js");
