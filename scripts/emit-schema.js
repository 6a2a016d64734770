import { writeFileSync } from "node:fs";
import { lexicographicSortSchema, printSchema } from "graphql";
import { schema } from "../dist/graphql/schema.js";

const HEADER = "# Emitted from src/graphql by `npm run generate`. Do not edit.";
writeFileSync("schema.graphql", `${HEADER}\n\n${printSchema(lexicographicSortSchema(schema))}\n`);
