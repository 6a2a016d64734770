-- A key that was made with a token goes when the key behind that token does.
ALTER TABLE api_keys ADD COLUMN parent_id text COLLATE "C" REFERENCES api_keys ON DELETE CASCADE;
CREATE INDEX api_keys_by_parent ON api_keys (parent_id) WHERE parent_id IS NOT NULL;

-- From a role to those that name it.
CREATE INDEX roles_by_delegate ON roles USING gin (grantable_by) WITH (fastupdate = off);

-- A move is filed under the moved organization, and shows under both of its parents too.
CREATE INDEX audit_events_of_moves ON audit_events (id) WHERE action = 'organization.moved';

-- Such an email names nobody, but it keeps a stranger from answering to it.
CREATE INDEX users_by_unverified_email ON users (lower(email COLLATE "C")) WHERE NOT email_verified AND email IS NOT NULL;

-- Most grants are of a few built-in roles, and the planner would expect as many of any role, and read them all to find
-- those of a custom one. This counts from the table's next analysis.
ALTER TABLE grants ALTER role_id SET (n_distinct = 200);
