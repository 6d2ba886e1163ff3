import assert from 'node:assert/strict';
import { newDatabase, newTeam, postgres, sql, urlWith } from './support';

export const LOGINS = ['keeper', 'ann', 'bob', 'cat', 'dan'];
let created;

/** A new database, with logins that are no superusers. `keeper` owns it, as on a managed server. */
export async function databaseWithLogins() {
  const { url: server } = await postgres();
  created ??= sql(server, LOGINS.map((login) => `CREATE ROLE ${login} LOGIN PASSWORD '${login}'`).join(';'));
  await created;
  const url = await newDatabase();
  await sql(url, `ALTER DATABASE ${new URL(url).pathname.slice(1)} OWNER TO keeper`);
  return url;
}

/** Like `newTeam`, with each member under a login of their own. */
export async function teamOfLogins(url) {
  const team = await newTeam(url);
  const addressOf = (login) => urlWith(url, { username: login, password: login });
  return {
    ...team,
    addressOf,
    as: (login, options = {}) => team.member({ ...options, address: addressOf(login) }),
    sqlAs: (login, text, values) => sql(addressOf(login), text, values),
  };
}

let managed;

/** A project of the admin ann, the writer bob and the reader cat, on a server set up as the manual says. */
export async function teamWithRoles() {
  managed ??= (async () => {
    const team = await teamOfLogins(await databaseWithLogins());
    await (await team.as('keeper', { joins: false })).setUpTeamServer();
    await team.sqlAs('keeper', 'GRANT INSERT ON mooring.projects TO ann');
    return team.url;
  })();
  const team = await teamOfLogins(await managed);
  const ann = await team.as('ann');
  await ann.grantRole({ login: 'bob', role: 'writer' });
  await ann.grantRole({ login: 'cat', role: 'reader' });
  const [{ id: projectId }] = await sql(team.url, `SELECT ${team.project} AS id`);
  return { ...team, ann, projectId };
}

export function isDenied(attempt) {
  return assert.rejects(attempt, { code: '42501' });
}
