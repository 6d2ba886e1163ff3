/**
 * The migration that brings roles. Every login may try the tables, and the policies decide. They go by session_user,
 * the login, which SET ROLE does not change. Functions fix their search_path, so that no caller can swap what they call.
 */

const MEMBERS = `
  CREATE TYPE mooring.role AS ENUM ('none', 'reader', 'writer', 'admin');
  CREATE TABLE mooring.members (
    project uuid NOT NULL REFERENCES mooring.projects ON DELETE CASCADE,
    login text NOT NULL,
    role mooring.role NOT NULL CHECK (role <> 'none'),
    PRIMARY KEY (project, login)
  );

  -- Each login keeps what it could do, by itself or through SET ROLE.
  INSERT INTO mooring.members
  SELECT p.id, l.rolname, max(CASE
      WHEN has_table_privilege(r.oid, 'mooring.entries', 'DELETE') THEN 'admin'
      WHEN has_table_privilege(r.oid, 'mooring.entries', 'INSERT') THEN 'writer'
      ELSE 'reader' END::mooring.role)
  FROM mooring.projects p, pg_roles l JOIN pg_roles r ON pg_has_role(l.oid, r.oid, 'MEMBER')
  WHERE l.rolcanlogin AND (NOT l.rolsuper OR l.rolname = session_user)
    AND has_schema_privilege(r.oid, 'mooring', 'USAGE') AND has_table_privilege(r.oid, 'mooring.entries', 'SELECT')
  GROUP BY p.id, l.rolname;

  -- Null for an unknown project. A superuser and the tables' owner, who is current_user here, are admins everywhere.
  CREATE FUNCTION mooring.role_in(project_id uuid) RETURNS mooring.role
  LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  BEGIN
    IF session_user = current_user OR (SELECT rolsuper FROM pg_roles WHERE rolname = session_user) THEN
      RETURN 'admin';
    END IF;
    RETURN (SELECT max(CASE WHEN login = session_user THEN role ELSE 'none' END)
      FROM mooring.members WHERE project = project_id);
  END $$;

  CREATE FUNCTION mooring.add_first_admin() RETURNS trigger
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  BEGIN
    -- On a table of the caller's own, this would hand out any project.
    IF TG_RELID = 'mooring.projects'::regclass THEN
      INSERT INTO mooring.members VALUES (NEW.id, session_user, 'admin');
    END IF;
    RETURN NULL;
  END $$;
  CREATE TRIGGER add_first_admin AFTER INSERT ON mooring.projects
    FOR EACH ROW EXECUTE FUNCTION mooring.add_first_admin();

  CREATE FUNCTION mooring.check_member() RETURNS trigger
  LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
  DECLARE
    project_id uuid := coalesce(OLD.project, NEW.project);
  BEGIN
    -- No role changes in the middle of a sync.
    PERFORM FROM mooring.projects WHERE id = project_id FOR UPDATE;
    IF mooring.role_in(project_id) IS DISTINCT FROM 'admin' OR NEW.project <> OLD.project THEN
      RAISE insufficient_privilege USING MESSAGE = 'only an admin of the project grants and revokes its roles';
    END IF;
    IF TG_OP <> 'DELETE' AND NOT EXISTS (SELECT FROM pg_roles WHERE rolname = NEW.login AND rolcanlogin) THEN
      RAISE 'there is no login "%"', NEW.login USING ERRCODE = 'MR001';
    END IF;
    IF OLD.role = 'admin' AND NEW IS DISTINCT FROM OLD THEN
      PERFORM FROM mooring.members m JOIN pg_roles ON rolname = login AND rolcanlogin
        WHERE project = project_id AND role = 'admin' AND login <> OLD.login FOR SHARE OF m;
      IF NOT FOUND THEN
        RAISE 'a project must keep an admin' USING ERRCODE = 'MR002';
      END IF;
    END IF;
    PERFORM pg_notify('mooring ' || project_id, '');
    RETURN coalesce(NEW, OLD);
  END $$;
  -- Not when a project is created or deleted.
  CREATE TRIGGER check_member BEFORE INSERT OR UPDATE OR DELETE ON mooring.members
    FOR EACH ROW WHEN (pg_trigger_depth() = 0) EXECUTE FUNCTION mooring.check_member()`;

const ENTRIES = String.raw`
  -- In two steps, since nobody knows who sent the rows that are there.
  ALTER TABLE mooring.entries ADD login text;
  ALTER TABLE mooring.entries ALTER login SET DEFAULT session_user;

  -- jsonb refuses some escapes that a text may hold, so only those of printable ASCII are read.
  CREATE FUNCTION mooring.json_of(entry text) RETURNS jsonb
  LANGUAGE sql IMMUTABLE SET search_path = pg_catalog, pg_temp AS $$
    SELECT regexp_replace(replace(entry, $e$\\$e$, $e$\u005c$e$), $e$\\u(?!00[2-7])$e$, '?u', 'g')::jsonb
  $$;

  -- A plan that is made while a project is empty would otherwise sort all of it for each new row.
  CREATE FUNCTION mooring.check_new_entry() RETURNS trigger
  LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp SET enable_sort = off AS $$
  BEGIN
    IF mooring.role_in(NEW.project) = 'writer' THEN
      IF mooring.json_of(NEW.entry) @> '{"changes": [{"type": "purge"}]}' THEN
        RAISE insufficient_privilege USING MESSAGE = 'only an admin of the project purges';
      END IF;
      -- A writer adds at the end, and nowhere else.
      PERFORM FROM mooring.projects WHERE id = NEW.project FOR UPDATE;
      NEW.position := 1 + coalesce(
        (SELECT position FROM mooring.entries WHERE project = NEW.project ORDER BY position DESC LIMIT 1), 0);
    END IF;
    RETURN NEW;
  END $$;
  CREATE TRIGGER check_new_entry BEFORE INSERT ON mooring.entries
    FOR EACH ROW EXECUTE FUNCTION mooring.check_new_entry();

  -- Whether an entry is another with some of its changes, or its reason, taken out.
  CREATE FUNCTION mooring.is_part_of(part_text text, whole_text text) RETURNS boolean
  LANGUAGE plpgsql IMMUTABLE SET search_path = pg_catalog, pg_temp AS $$
  DECLARE
    part jsonb;
    whole jsonb;
  BEGIN
    part := mooring.json_of(part_text);
    whole := mooring.json_of(whole_text);
    RETURN part - 'changes' IN (whole - 'changes', whole - 'changes' - 'reason') AND NOT EXISTS (
      SELECT jsonb_array_elements(part -> 'changes') EXCEPT ALL SELECT jsonb_array_elements(whole -> 'changes'));
  EXCEPTION WHEN data_exception THEN
    RETURN false;
  END $$;

  -- A purge leaves the rest of an entry to its sender. An admin who changes more becomes its sender.
  CREATE FUNCTION mooring.keep_login() RETURNS trigger
  LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
  BEGIN
    NEW.login := CASE
      WHEN (NEW.project, NEW.id) <> (OLD.project, OLD.id) THEN session_user::text
      WHEN NEW.entry = OLD.entry THEN OLD.login
      WHEN mooring.is_part_of(NEW.entry, OLD.entry) THEN OLD.login
      ELSE session_user::text END;
    RETURN NEW;
  END $$;
  CREATE TRIGGER keep_login BEFORE UPDATE ON mooring.entries FOR EACH ROW EXECUTE FUNCTION mooring.keep_login()`;

const POLICIES = `
  -- A version without roles that is still connected must fail, connect again and ask to be updated.
  ALTER TABLE mooring.projects RENAME generation TO rewrites;

  -- FORCE, since members of older servers act as the owner. Not on members, which role_in must read whole.
  ALTER TABLE mooring.projects ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
  ALTER TABLE mooring.entries ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
  ALTER TABLE mooring.members ENABLE ROW LEVEL SECURITY;

  CREATE POLICY reading ON mooring.projects FOR SELECT USING (mooring.role_in(id) >= 'reader');
  -- The INSERT privilege says who may.
  CREATE POLICY creating ON mooring.projects FOR INSERT WITH CHECK (true);
  CREATE POLICY locking ON mooring.projects FOR UPDATE
    USING (mooring.role_in(id) >= 'writer') WITH CHECK (mooring.role_in(id) = 'admin');
  CREATE POLICY deleting ON mooring.projects FOR DELETE USING (mooring.role_in(id) = 'admin');

  -- The subqueries ask for a role once for each project, and not for each row.
  CREATE POLICY reading ON mooring.entries FOR SELECT USING (project IN (SELECT id FROM mooring.projects));
  CREATE POLICY writing ON mooring.entries FOR INSERT WITH CHECK (login = session_user
    AND project IN (SELECT id FROM mooring.projects WHERE mooring.role_in(id) >= 'writer'));
  CREATE POLICY rewriting ON mooring.entries FOR UPDATE
    USING (project IN (SELECT id FROM mooring.projects WHERE mooring.role_in(id) = 'admin'));
  CREATE POLICY purging ON mooring.entries FOR DELETE
    USING (project IN (SELECT id FROM mooring.projects WHERE mooring.role_in(id) = 'admin'));

  CREATE POLICY reading ON mooring.members FOR SELECT USING (mooring.role_in(project) >= 'reader');
  CREATE POLICY granting ON mooring.members USING (mooring.role_in(project) = 'admin');

  -- No policy applies to TRUNCATE.
  CREATE FUNCTION mooring.refuse_truncate() RETURNS trigger
  LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
  BEGIN
    RAISE insufficient_privilege USING MESSAGE = 'TRUNCATE would empty every project: use DELETE';
  END $$;
  CREATE TRIGGER refuse_truncate BEFORE TRUNCATE ON mooring.entries EXECUTE FUNCTION mooring.refuse_truncate();
  CREATE TRIGGER refuse_truncate BEFORE TRUNCATE ON mooring.members EXECUTE FUNCTION mooring.refuse_truncate();

  GRANT USAGE ON SCHEMA mooring TO PUBLIC;
  GRANT SELECT ON mooring.migrations TO PUBLIC;
  GRANT SELECT, UPDATE (rewrites) ON mooring.projects TO PUBLIC;
  GRANT SELECT, INSERT, UPDATE, DELETE ON mooring.entries, mooring.members TO PUBLIC;
  GRANT EXECUTE ON FUNCTION mooring.role_in, mooring.json_of, mooring.is_part_of TO PUBLIC`;

export const ROLES_SCHEMA = [MEMBERS, ENTRIES, POLICIES].join(';');
