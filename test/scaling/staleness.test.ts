import { createDatabase } from "../support/database.js";
import { testEveryEnding } from "./staleness.js";

testEveryEnding(async () => ({ DATABASE_URL: await createDatabase() }));
