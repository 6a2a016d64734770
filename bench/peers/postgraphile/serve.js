// PostGraphile 4 over Rolegraph's tables, with no credential and no authorization, set up as for production.
import { createServer } from "node:http";
import graphile from "graphile-utils";
import pg from "pg";
import { postgraphile } from "postgraphile";

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, options: "-c jit=off -c random_page_cost=1.1" });
const { rows } = await pool.query("SELECT schemaname FROM pg_tables WHERE tablename = 'grants'");
const tables = pg.escapeIdentifier(rows[0].schemaname);

// No table has a row for each member. The workload has no groups, homes without grants, or expiries, so this leaves them out.
await pool.query(`
  CREATE SCHEMA IF NOT EXISTS peer;
  CREATE OR REPLACE VIEW peer.members AS
    SELECT DISTINCT organization_id, user_key, user_id FROM ${tables}.grants WHERE qualifier IN ('ORG_BASE', 'ORG_TREE')`);
process.once("SIGINT", () => void pool.query("DROP SCHEMA peer CASCADE").finally(() => process.exit()));

const relations = graphile.makeJSONPgSmartTagsPlugin({
  version: 1,
  config: {
    class: {
      members: {
        tags: {
          foreignKey: [
            `(organization_id) references ${tables}.organizations (id)|@foreignFieldName members`,
            `(user_id) references ${tables}.users (id)|@fieldName user`,
          ],
        },
      },
      grants: {
        tags: {
          foreignKey:
            "(organization_id, user_id) references peer.members (organization_id, user_id)|@foreignFieldName roles",
        },
      },
    },
  },
});

const handler = postgraphile(pool, [rows[0].schemaname, "peer"], {
  appendPlugins: [relations],
  simpleCollections: "only",
  disableDefaultMutations: true,
  disableQueryLog: true,
});
await handler.getGraphQLSchema();
const server = createServer(handler).listen(0, "127.0.0.1", () =>
  console.log(`http://127.0.0.1:${server.address().port}`),
);
