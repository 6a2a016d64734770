-- Reach is an overlap of two sets of keys. A grant stores the keys of its scope; an organization stores the keys of
-- every scope that reaches it. Both are generated columns, so neither can drift from the row that it describes.

CREATE FUNCTION prefixed(prefix text, items text[]) RETURNS text[]
  LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN ARRAY(SELECT prefix || item FROM unnest(items) item);

CREATE FUNCTION scope_keys(qualifier text, organization_id text, space_id text, tags text[]) RETURNS text[]
  LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN CASE qualifier
    WHEN 'ORG_BASE' THEN ARRAY['base:' || organization_id]
    WHEN 'ORG_TREE' THEN ARRAY['tree:' || organization_id]
    WHEN 'ORG_SUBS' THEN ARRAY['subs:' || organization_id]
    WHEN 'ORG_TOPLEVEL' THEN ARRAY['top']
    WHEN 'TAGS_ANYMATCH' THEN prefixed('tag:', tags)
    WHEN 'GLOBAL' THEN ARRAY['global']
    WHEN 'SPACE' THEN ARRAY['space:' || space_id]
  END;

CREATE FUNCTION organization_keys(id text, ancestor_ids text[], tags text[]) RETURNS text[]
  LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN ARRAY['global', 'base:' || id, 'tree:' || id]
    || CASE WHEN cardinality(ancestor_ids) = 0 THEN ARRAY['top'] END
    || prefixed('tree:', ancestor_ids)
    || prefixed('subs:', ancestor_ids)
    || prefixed('tag:', tags);

-- A long list of tags would not fit in an index entry.
CREATE FUNCTION keys_digest(keys text[]) RETURNS text
  LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN encode(sha256(convert_to(array_to_string(keys, chr(1)), 'UTF8')), 'hex');

-- Names are compared and sorted by *_key columns that the application folds, so the server's locale plays no part.
-- Constraints are deferrable because an import takes its rows in any order.

CREATE TABLE organizations (
  id text COLLATE "C" PRIMARY KEY,
  name text NOT NULL,
  name_key text COLLATE "C" NOT NULL,
  entry_point text COLLATE "C" NOT NULL,
  parent_id text COLLATE "C" REFERENCES organizations DEFERRABLE,
  ancestor_ids text[] COLLATE "C" NOT NULL,
  tags text[] COLLATE "C" NOT NULL,
  suspended boolean NOT NULL,
  keys text[] COLLATE "C" NOT NULL GENERATED ALWAYS AS (organization_keys(id, ancestor_ids, tags)) STORED,
  created_at timestamptz(3) NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  CONSTRAINT organizations_name_unique UNIQUE NULLS NOT DISTINCT (parent_id, name_key) DEFERRABLE,
  CONSTRAINT organizations_entry_point_unique UNIQUE (entry_point) DEFERRABLE
);
CREATE INDEX organizations_by_name ON organizations (name_key, id);
CREATE INDEX organizations_by_keys ON organizations USING gin (keys) WITH (fastupdate = off);

CREATE TABLE spaces (
  id text COLLATE "C" PRIMARY KEY,
  name text NOT NULL,
  name_key text COLLATE "C" NOT NULL,
  organization_id text COLLATE "C" NOT NULL REFERENCES organizations DEFERRABLE,
  created_at timestamptz(3) NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  CONSTRAINT spaces_name_unique UNIQUE (organization_id, name_key) DEFERRABLE
);
CREATE INDEX spaces_by_name ON spaces (name_key, id);

CREATE TABLE roles (
  id text COLLATE "C" PRIMARY KEY,
  name text NOT NULL,
  name_key text COLLATE "C" NOT NULL,
  description text,
  permissions text[] COLLATE "C" NOT NULL,
  organization_id text COLLATE "C" REFERENCES organizations DEFERRABLE,
  grantable_by text[] COLLATE "C" NOT NULL,
  is_fixed boolean NOT NULL,
  is_system boolean NOT NULL,
  CONSTRAINT roles_name_unique UNIQUE NULLS NOT DISTINCT (organization_id, name_key) DEFERRABLE
);

CREATE TABLE users (
  id text COLLATE "C" PRIMARY KEY,
  user_name text,
  name_key text COLLATE "C" NOT NULL,
  origin text,
  origin_key text COLLATE "C",
  email text,
  email_verified boolean NOT NULL,
  verified_email_key text COLLATE "C",
  first_name text,
  last_name text,
  search_key text COLLATE "C" NOT NULL,
  active boolean NOT NULL,
  organization_id text COLLATE "C" REFERENCES organizations DEFERRABLE,
  subject text COLLATE "C",
  created_at timestamptz(3) NOT NULL,
  updated_at timestamptz(3) NOT NULL,
  CONSTRAINT users_name_unique UNIQUE (name_key, origin_key) DEFERRABLE,
  CONSTRAINT users_subject_unique UNIQUE (subject) DEFERRABLE
);
CREATE UNIQUE INDEX users_by_name ON users (name_key, id);
-- Small enough to stay in the processor's cache, and every check asks it.
CREATE INDEX users_inactive ON users (id) WHERE NOT active;
CREATE INDEX users_by_home ON users (organization_id, name_key, id) WHERE organization_id IS NOT NULL;
CREATE INDEX users_by_email ON users (verified_email_key) WHERE verified_email_key IS NOT NULL;

CREATE TABLE grants (
  id text COLLATE "C" PRIMARY KEY,
  user_id text COLLATE "C" NOT NULL,
  -- The holder's name_key, so that a list of people is put in order before any of them is looked up.
  user_key text COLLATE "C" NOT NULL,
  role_id text COLLATE "C" NOT NULL REFERENCES roles ON DELETE CASCADE,
  qualifier text COLLATE "C" NOT NULL,
  -- The anchor; for a SPACE grant, the space's organization.
  organization_id text COLLATE "C" REFERENCES organizations ON DELETE CASCADE,
  space_id text COLLATE "C" REFERENCES spaces ON DELETE CASCADE,
  tags text[] COLLATE "C" NOT NULL,
  keys text[] COLLATE "C" NOT NULL GENERATED ALWAYS AS (scope_keys(qualifier, organization_id, space_id, tags)) STORED,
  is_primary boolean NOT NULL,
  expires_at timestamptz(3),
  -- No reference: deleting a user leaves the grants that they made alone.
  granted_by text COLLATE "C",
  created_at timestamptz(3) NOT NULL,
  FOREIGN KEY (user_key, user_id) REFERENCES users (name_key, id) ON DELETE CASCADE ON UPDATE CASCADE,
  CONSTRAINT grants_scope_whole CHECK (
    (organization_id IS NOT NULL) = (qualifier IN ('ORG_BASE', 'ORG_TREE', 'ORG_SUBS', 'SPACE'))
    AND (space_id IS NOT NULL) = (qualifier = 'SPACE')
    AND (cardinality(tags) > 0) = (qualifier = 'TAGS_ANYMATCH')
  )
);
CREATE UNIQUE INDEX grants_unique ON grants
  (user_id, role_id, (CASE WHEN cardinality(keys) = 1 THEN keys[1] ELSE keys_digest(keys) END));
CREATE UNIQUE INDEX grants_one_primary ON grants (user_id) WHERE is_primary;
CREATE INDEX grants_by_keys ON grants USING gin (keys) WITH (fastupdate = off);
CREATE INDEX grants_by_role ON grants (role_id);
CREATE INDEX grants_by_organization ON grants (organization_id, user_key, user_id) WHERE organization_id IS NOT NULL;
CREATE INDEX grants_by_space ON grants (space_id, user_key, user_id) WHERE space_id IS NOT NULL;

CREATE TABLE api_keys (
  id text COLLATE "C" PRIMARY KEY,
  user_id text COLLATE "C" NOT NULL REFERENCES users ON DELETE CASCADE,
  name text NOT NULL,
  secret_hash text COLLATE "C" NOT NULL UNIQUE,
  read_only boolean NOT NULL,
  expires_at timestamptz(3),
  created_at timestamptz(3) NOT NULL
);
CREATE INDEX api_keys_by_user ON api_keys (user_id);

CREATE TABLE settings (
  id boolean PRIMARY KEY DEFAULT true CHECK (id),
  set_roles_by_username boolean NOT NULL DEFAULT true,
  operator_key_issued boolean NOT NULL DEFAULT false,
  -- Signs the short-lived tokens that stand in for API keys, so that any instance accepts another's.
  token_secret text NOT NULL DEFAULT gen_random_uuid()::text || gen_random_uuid()::text
);
INSERT INTO settings DEFAULT VALUES;

-- Events outlive what they describe, so nothing here is a reference. Writers hold one lock until they commit, which
-- makes the order of ids the order of commits.
CREATE TABLE audit_events (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  time timestamptz(3) NOT NULL,
  action text NOT NULL,
  actor_id text COLLATE "C",
  subject_id text COLLATE "C" NOT NULL,
  organization_id text COLLATE "C",
  space_id text COLLATE "C",
  user_id text COLLATE "C",
  before json,
  after json
);
CREATE INDEX audit_events_by_organization ON audit_events (organization_id, id) WHERE organization_id IS NOT NULL;
CREATE INDEX audit_events_by_user ON audit_events (user_id, id) WHERE user_id IS NOT NULL;
