import assert from 'node:assert/strict';
import { once } from 'node:events';
import pg from 'pg';
import { MIGRATIONS } from '../../../src/store/team/migrations';
import { databaseWithLogins, isDenied, teamOfLogins, teamWithRoles } from '../../engine/team/logins';
import { sql } from '../../engine/team/support';
import { afterTest } from '../../support/clean-up';
import { refuses, textsIn } from '../../support/engine';

const ADD = "INSERT INTO mooring.entries VALUES ($1, 0, 'e-1', 1, $2)";
const PROJECT = '00000000-0000-4000-8000-000000000000';

/** A connection that stays, since each login takes a while. */
async function connect(address) {
  const client = new pg.Client(address);
  await client.connect();
  afterTest(() => client.end());
  const run = async (text, ...values) => (await client.query(text, values)).rowCount;
  return Object.assign(run, { client });
}

describe('roles, by plain SQL', () => {
  it('holds each login to its role', async () => {
    const team = await teamWithRoles();
    const { projectId: id, rows } = team;
    await team.ann.remember({ text: 'Prices are whole cents' });
    await team.ann.syncTeam();
    const before = await rows();
    const [bob, cat, dan] = await Promise.all(['bob', 'cat', 'dan'].map(team.addressOf).map(connect));
    for (const table of ['projects', 'entries', 'members']) {
      assert.equal(await dan(`SELECT FROM mooring.${table}`), 0);
      assert.ok((await cat(`SELECT FROM mooring.${table}`)) > 0);
    }
    for (const login of [cat, dan]) {
      await isDenied(login(ADD, id, '{}'));
      assert.equal(await login('SELECT FROM mooring.projects WHERE id = $1 FOR UPDATE', id), 0);
    }
    for (const login of [bob, cat, dan]) {
      for (const change of [
        'DELETE FROM mooring.entries',
        "UPDATE mooring.entries SET entry = '{}'",
        'DELETE FROM mooring.members',
        "UPDATE mooring.members SET role = 'admin'",
      ])
        assert.equal(await login(`${change} WHERE project = $1`, id), 0);
      await isDenied(login("INSERT INTO mooring.members VALUES ($1, 'dan', 'admin')", id));
      for (const statement of [
        'TRUNCATE mooring.entries',
        'ALTER TABLE mooring.entries DISABLE ROW LEVEL SECURITY',
        'DELETE FROM mooring.projects',
        'INSERT INTO mooring.migrations VALUES (99)',
        `INSERT INTO mooring.projects VALUES ('${PROJECT}', 'mine')`,
        'SET SESSION AUTHORIZATION ann',
      ])
        await isDenied(login(statement));
    }
    await isDenied(bob('UPDATE mooring.projects SET rewrites = 9 WHERE id = $1', id));
    await isDenied(bob("INSERT INTO mooring.entries VALUES ($1, 9, 'e-1', 1, '{}', 'ann')", id));
    await isDenied(bob("INSERT INTO mooring.entries VALUES ($1, 9, 'e-1', 1, '{}', NULL)", id));
    for (const changes of [
      '"changes": [{"type": "feedback"}, {"type": "purge"}]',
      String.raw`"changes": [{"id": "\u0000\\", "\u0074ype": "pur\u0067e"}]`,
      '"changes": [], "changes": [{"type": "purge"}]',
    ])
      await isDenied(bob(ADD, id, `{${changes}}`));
    assert.deepEqual(await rows(), before);

    await bob(ADD, id, JSON.stringify({ reason: '"changes": [{"type": "purge"}] \\u0000 \0 \ud800' }));
    const { position, login } = (await rows()).at(-1);
    assert.deepEqual([position, login], ['2', 'bob']);
  });

  it('lets not even an admin put words into the mouth of another, or leave a project without one', async () => {
    const { projectId: id, rows, addressOf, sqlAs } = await teamWithRoles();
    const ann = await connect(addressOf('ann'));
    await sqlAs('bob', ADD, [id, '{"reason": "Why", "changes": [1, 2]}']);
    const loginAfter = async (change) => {
      await ann(`UPDATE mooring.entries SET ${change} WHERE project = $1`, id);
      return (await rows())[0].login;
    };
    assert.equal(await loginAfter("login = 'cat'"), 'bob');
    assert.equal(await loginAfter(`entry = '{"changes": [2]}'`), 'bob');
    assert.equal(await loginAfter(`entry = '{"changes": [3]}'`), 'ann');
    await isDenied(ann("INSERT INTO mooring.entries VALUES ($1, 9, 'e-2', 1, '{}', 'bob')", id));
    await assert.rejects(ann('DELETE FROM mooring.members WHERE project = $1', id), /must keep an admin/);
  });

  it("is not misled by a caller's own tables and triggers, and tells a stranger of no write", async () => {
    const { projectId: id, addressOf, ann, sqlAs } = await teamWithRoles();
    const dan = await connect(addressOf('dan'));
    await dan(`
      CREATE TEMP TABLE pg_roles AS SELECT session_user AS rolname, true AS rolsuper;
      GRANT SELECT ON pg_roles TO PUBLIC;
      CREATE TEMP TABLE mine (id uuid);
      CREATE TRIGGER mine AFTER INSERT ON mine FOR EACH ROW EXECUTE FUNCTION mooring.add_first_admin();
      INSERT INTO mine VALUES ('${id}');
      LISTEN mooring; LISTEN "mooring "; LISTEN last`);
    assert.equal(await dan('SELECT FROM mooring.projects'), 0);
    const heard = once(dan.client, 'notification');
    await ann.remember({ text: 'Prices are whole cents' });
    await ann.syncTeam();
    await sqlAs('dan', 'NOTIFY last');
    assert.equal((await heard)[0].channel, 'last');
  });
});

describe('a team server from before roles', () => {
  const entry = {
    id: 'e-1',
    at: '2026-01-15T12:00:00.000Z',
    actor: { type: 'person', name: 'someone' },
    action: 'plan',
    changes: [{ type: 'record', collection: 'plans', key: 'project', before: null, after: { goal: 'Old' } }],
  };

  /** As the first release left it, once `rights` have made `owner` the owner of the schema. */
  async function oldServer(owner, rights) {
    const team = await teamOfLogins(await databaseWithLogins());
    await sql(
      team.url,
      `${rights}; CREATE SCHEMA mooring AUTHORIZATION ${owner}; SET ROLE ${owner};
       CREATE TABLE mooring.migrations (version integer PRIMARY KEY); ${MIGRATIONS[0]};
       INSERT INTO mooring.migrations VALUES (1);
       INSERT INTO mooring.projects VALUES ('${PROJECT}', '${team.name}');
       INSERT INTO mooring.entries VALUES ('${PROJECT}', 1, 'e-1', 1, '${JSON.stringify(entry)}')`,
    );
    return team;
  }

  it('makes admins of those who shared its owning role, and holds them to what they are granted next', async () => {
    const { as, sqlAs, url, addressOf, rows } = await oldServer(
      'old_team',
      `CREATE ROLE old_team; CREATE ROLE eve LOGIN PASSWORD 'eve' IN ROLE old_team;
       CREATE ROLE fay LOGIN NOINHERIT PASSWORD 'fay' IN ROLE old_team; ALTER ROLE fay SET role = old_team`,
    );
    const fay = await connect(addressOf('fay'));
    const readAsReleased = () => fay('SELECT generation FROM mooring.projects');
    await readAsReleased();
    const eve = await as('eve');
    await assert.rejects(readAsReleased(), /generation/);
    const { members, unrestricted } = await eve.teamMembers();
    assert.deepEqual(members, [
      { login: 'eve', role: 'admin' },
      { login: 'fay', role: 'admin' },
    ]);
    assert.deepEqual(unrestricted, ['eve', 'fay', 'mooring_owner']);
    await eve.purge({ ids: [(await eve.remember({ text: 'Gone' })).id] });
    await eve.syncTeam();
    assert.deepEqual((await eve.timeline({ action: 'plan' }))[0].actor, entry.actor);
    assert.deepEqual([(await rows())[0].entry, (await rows())[0].login], [JSON.stringify(entry), null]);

    await eve.revokeRole({ login: 'fay' });
    assert.equal(await fay('SELECT FROM mooring.entries'), 0);
    await isDenied(fay("INSERT INTO mooring.members VALUES ($1, 'fay', 'admin')", PROJECT));
    await isDenied(fay('TRUNCATE mooring.entries'));

    await sql(url, 'REVOKE old_team FROM eve, fay; ALTER ROLE fay RESET role');
    await eve.grantRole({ login: 'fay', role: 'writer' });
    await (await as('fay')).remember({ text: 'Still a member' });
    assert.deepEqual((await eve.teamMembers()).unrestricted, ['mooring_owner']);
    await isDenied(sqlAs('fay', 'ALTER TABLE mooring.entries NO FORCE ROW LEVEL SECURITY'));
  });

  it('gives each login the role that its privileges amounted to, once the owner migrates it', async () => {
    const { as, sqlAs, name } = await oldServer('keeper', 'SELECT');
    await sqlAs(
      'keeper',
      `GRANT USAGE ON SCHEMA mooring TO ann, bob, cat; GRANT ALL ON ALL TABLES IN SCHEMA mooring TO ann;
       GRANT SELECT, INSERT, UPDATE ON ALL TABLES IN SCHEMA mooring TO bob;
       GRANT SELECT ON ALL TABLES IN SCHEMA mooring TO cat`,
    );
    const bob = await as('bob', { joins: false });
    await bob.remember({ text: 'From Bob' });
    await refuses(bob.joinTeam({ name }), 'refused', /owner to run "mooring team setup"/);
    await (await as('keeper', { joins: false })).setUpTeamServer();
    await bob.joinTeam({ name });
    assert.deepEqual(
      (await bob.teamMembers()).members.map(({ login, role }) => `${login} ${role}`),
      ['ann admin', 'keeper admin', 'bob writer', 'cat reader'],
    );
    assert.deepEqual(await textsIn(await as('cat')), ['From Bob']);
    await bob.leaveTeam();
    assert.equal((await bob.joinTeam({ name: 'another' })).role, 'admin');
    const ann = await as('ann', { joins: false });
    await refuses(ann.joinTeam({ name: 'another' }), 'refused', /ann has no role in another/);
  });
});
