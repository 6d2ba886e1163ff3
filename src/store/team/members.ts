import type { QueryResultRow } from 'pg';
import type { Role } from '../../core/roles';

export interface Member {
  login: string;
  role: Role;
}

type Query = <Row extends QueryResultRow>(sql: string, values?: unknown[]) => Promise<Row[]>;

/** Who has which role in one project. The server decides who may change that. */
export class Members {
  constructor(
    private readonly query: Query,
    private readonly projectId: string,
  ) {}

  /** Admins first. */
  list(): Promise<Member[]> {
    return this.query<Member>(
      'SELECT login, role FROM mooring.members WHERE project = $1 ORDER BY role DESC, login',
      [this.projectId],
    );
  }

  /** The logins that PostgreSQL lets skip the policies, or switch them off. */
  async unrestricted(): Promise<string[]> {
    // Before version 16, CREATEROLE lets a login join any role.
    const rows = await this.query<{ login: string }>(
      `SELECT DISTINCT l.rolname AS login
       FROM pg_roles l JOIN pg_roles r ON pg_has_role(l.oid, r.oid, 'MEMBER'),
         pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
       WHERE l.rolcanlogin AND c.oid = 'mooring.entries'::regclass AND (
         r.rolsuper OR r.rolbypassrls OR r.oid IN (c.relowner, n.nspowner)
         OR has_table_privilege(r.oid, c.oid, 'TRIGGER')
         OR r.rolcreaterole AND current_setting('server_version_num')::integer < 160000)
       ORDER BY 1`,
    );
    return rows.map(({ login }) => login);
  }

  async grant({ login, role }: Member): Promise<void> {
    await this.query(
      'INSERT INTO mooring.members VALUES ($1, $2, $3) ON CONFLICT (project, login) DO UPDATE SET role = $3',
      [this.projectId, login, role],
    );
  }

  /** False if the login had no role. */
  async revoke(login: string): Promise<boolean> {
    const sql = 'DELETE FROM mooring.members WHERE project = $1 AND login = $2 RETURNING 1';
    return (await this.query(sql, [this.projectId, login])).length > 0;
  }
}
