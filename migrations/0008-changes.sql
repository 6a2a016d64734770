-- What each recent transaction changed, for the instances that keep facts in memory. Triggers fill it, so that no write
-- can forget to, nor can SQL that is run by hand. The key '*' stands for everything.
CREATE TABLE changed_keys (
  xid xid8 NOT NULL DEFAULT pg_current_xact_id(),
  keys text[] COLLATE "C" NOT NULL
);
CREATE INDEX changed_keys_by_xid ON changed_keys (xid);
-- Where every table is published, none may be deleted from without this.
ALTER TABLE changed_keys REPLICA IDENTITY FULL;

-- Each argument is a key's prefix and the column that completes it, such as 'user:user_id'. With none, it notes '*'.
CREATE FUNCTION note_changed_keys() RETURNS trigger LANGUAGE plpgsql SET search_path = '' AS $$
DECLARE
  most CONSTANT int := 10000;
  changed jsonb[] := '{}';
BEGIN
  IF current_setting('rolegraph.changes_everything', true) = 'on' THEN RETURN NULL; END IF;
  IF TG_OP IN ('INSERT', 'UPDATE') THEN changed := ARRAY(SELECT to_jsonb(r) FROM new_rows r LIMIT most); END IF;
  IF TG_OP IN ('UPDATE', 'DELETE') THEN changed := changed || ARRAY(SELECT to_jsonb(r) FROM old_rows r LIMIT most); END IF;

  IF cardinality(changed) = 0 AND TG_OP <> 'TRUNCATE' THEN RETURN NULL; END IF;
  PERFORM set_config('search_path', quote_ident(TG_TABLE_SCHEMA), true);
  IF TG_NARGS = 0 OR cardinality(changed) >= most THEN
    INSERT INTO changed_keys (keys) VALUES ('{*}');
  ELSE
    INSERT INTO changed_keys (keys) SELECT ARRAY(
      SELECT DISTINCT split_part(part, ':', 1) || ':' || (r ->> split_part(part, ':', 2))
      FROM unnest(changed) r, unnest(TG_ARGV) part WHERE r ->> split_part(part, ':', 2) IS NOT NULL);
  END IF;
  RETURN NULL;
END $$;

DO $$
DECLARE
  watched record;
BEGIN
  FOR watched IN VALUES
    ('organizations', $k$'organization:id'$k$),
    ('spaces', $k$'space:id'$k$),
    ('roles', $k$'role:id'$k$),
    ('users', $k$'user:id', 'user:subject', 'name:name_key'$k$),
    ('merged_users', $k$'user:id', 'user:subject'$k$),
    ('api_keys', $k$'key:id'$k$),
    ('grants', $k$'user:user_id', 'group:group_id'$k$),
    ('memberships', $k$'user:user_id'$k$),
    ('settings', '')
  LOOP
    EXECUTE format('
      CREATE TRIGGER note_inserts AFTER INSERT ON %1$I REFERENCING NEW TABLE new_rows
        EXECUTE FUNCTION note_changed_keys(%2$s);
      CREATE TRIGGER note_updates AFTER UPDATE ON %1$I REFERENCING OLD TABLE old_rows NEW TABLE new_rows
        EXECUTE FUNCTION note_changed_keys(%2$s);
      CREATE TRIGGER note_deletes AFTER DELETE ON %1$I REFERENCING OLD TABLE old_rows
        EXECUTE FUNCTION note_changed_keys(%2$s);
      CREATE TRIGGER note_truncation AFTER TRUNCATE ON %1$I EXECUTE FUNCTION note_changed_keys();
      ALTER TABLE %1$I ENABLE ALWAYS TRIGGER note_inserts, ENABLE ALWAYS TRIGGER note_updates,
        ENABLE ALWAYS TRIGGER note_deletes, ENABLE ALWAYS TRIGGER note_truncation', watched.column1, watched.column2);
  END LOOP;
END $$;

-- What each recent write stood on, and which of that it changed. Only writes that were under way meanwhile care, and none
-- of those outlives a crash.
CREATE UNLOGGED TABLE write_claims (
  xid xid8 NOT NULL DEFAULT pg_current_xact_id(),
  keys text[] COLLATE "C" NOT NULL,
  exclusive text[] COLLATE "C" NOT NULL
);
CREATE INDEX write_claims_by_xid ON write_claims (xid);

CREATE FUNCTION lose_race() RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  RAISE serialization_failure USING MESSAGE = 'another write came first, so Rolegraph will run this one again';
END $$;
