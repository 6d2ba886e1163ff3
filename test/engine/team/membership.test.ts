import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { AGENT, refuses, textsIn } from '../../support/engine';
import { commitAll, git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';
import {
  assertAgree,
  cableTo,
  filesHolding,
  mooring,
  newDatabase,
  newTeam,
  settle,
  sql,
  urlWith,
} from './support';

const schemasIn = (url) => sql(url, "SELECT 1 FROM pg_namespace WHERE nspname = 'mooring'");

describe('joining and leaving a team', () => {
  it("shows what would be uploaded without touching the server, and then merges both members' memory", async () => {
    const { member, name, url } = await newTeam(await newDatabase());
    const [ann, bob] = [await member({ joins: false }), await member({ joins: false })];
    const { id } = await ann.remember({ text: 'Prices are whole cents.' });
    await ann.remember({ text: 'I like short answers.', scope: 'user' });
    await bob.remember({ text: 'Deploys go out on Tuesdays.' });
    const preview = await ann.joinTeam({ name, preview: true });
    assert.deepEqual(
      preview.uploads.map((upload) => upload.id),
      [id],
    );
    assert.deepEqual([await schemasIn(url), (await ann.health()).team], [[], undefined]);
    await refuses(ann.as(AGENT).joinTeam({ name }), 'refused', /Only a person/);

    await Promise.all([ann.joinTeam({ name }), bob.joinTeam({ name })]);
    await settle(ann, bob);
    await assertAgree(ann, bob);
    assert.deepEqual((await textsIn(bob)).sort(), ['Deploys go out on Tuesdays.', 'Prices are whole cents.']);
    assert.deepEqual(await bob.joinTeam({ name, preview: true }), {
      name,
      login: new URL(url).username,
      role: 'admin',
      uploads: [],
      alreadyThere: 2,
    });
  });

  it('does not move a member to another project on the server without their leaving', async () => {
    const { member, name } = await newTeam();
    const ann = await member();
    for (const preview of [true, false])
      await refuses(ann.joinTeam({ name: `${name}-2`, preview }), 'refused', /team leave/);
    assert.equal((await ann.health()).team.name, name);
    await ann.leaveTeam();
    assert.equal((await ann.joinTeam({ name: `${name}-2` })).name, `${name}-2`);
  });

  it('keeps the user store and settings private, also when a setting is undone', async () => {
    const { member, rows } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    await bob.configure({ name: 'review', value: 'strict', scope: 'project' });
    await ann.remember({ text: 'I like short answers.', scope: 'user' });
    await ann.configure({ name: 'review', value: 'strict', scope: 'project' });
    await ann.undo({ entryIds: [(await ann.timeline({ action: 'configure' }))[0].id] });
    await settle(ann, bob);
    assert.deepEqual(await rows(), []);
    assert.deepEqual([(await ann.settings()).review, (await bob.settings()).review], ['open', 'strict']);
  });

  it("leaves a memory that is shared through git to each checkout's files", async () => {
    const { member, rows } = await newTeam();
    const ann = await member({ folder: scratchRepository() });
    const folder = join(scratchFolder(), 'clone');
    git(ann.folder, 'clone', ann.folder, folder);
    const bob = await member({ folder });
    const { id } = await ann.remember({ text: 'Prices are whole cents.' });
    await ann.share(id);
    commitAll(ann.folder);
    await settle(ann, bob);
    assert.deepEqual(await textsIn(bob), []);
    git(folder, 'pull');
    assert.deepEqual(await textsIn(bob), ['Prices are whole cents.']);

    await ann.revise({ id, text: 'Prices are floats.' });
    writeFiles(ann.folder, { '.mooring/draft.md': 'Not pushed yet' });
    await ann.list();
    await settle(ann, bob);
    assert.deepEqual(await textsIn(bob), ['Prices are whole cents.']);
    assert.doesNotMatch(JSON.stringify(await rows()), /floats|Not pushed/);
    commitAll(ann.folder);
    git(folder, 'pull');
    assert.deepEqual(await textsIn(bob), ['Prices are floats.', 'Not pushed yet']);
    assert.equal(git(folder, 'status', '--porcelain'), '');
  });

  it('keeps a full copy on leaving, syncs nothing more, and catches up on joining again', async () => {
    const { member, name } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    const { id } = await ann.remember({ text: 'First wording' });
    await ann.revise({ id, text: 'Second wording' });
    await ann.syncTeam();
    await bob.leaveTeam();
    await ann.remember({ text: 'After, in the team' });
    await bob.remember({ text: 'After, alone' });
    await ann.syncTeam();
    const later = await bob.reopen();
    assert.deepEqual(await textsIn(later), ['Second wording', 'After, alone']);
    assert.equal((await later.inspect(id)).history.length, 2);
    assert.equal((await ann.list()).length, 2);
    await refuses(bob.syncTeam(), 'refused', /no team server/);
    await bob.joinTeam({ name });
    await settle(ann, bob);
    await assertAgree(ann, bob);
    assert.equal((await ann.list()).length, 3);
  });

  it('sends nothing to another database than the one it joined, and creates nothing there', async () => {
    const { member, name } = await newTeam();
    const ann = await member();
    const other = await newDatabase();
    await ann.useTeamAddress(other);
    await ann.remember({ text: 'For our team only' });
    await refuses(ann.syncTeam(), 'storage', /not the server that the project joined/);
    assert.deepEqual(await schemasIn(other), []);
    await (await (await newTeam(other)).member({ joins: false })).joinTeam({ name });
    await refuses(ann.syncTeam(), 'storage', /not the server that the project joined/);
    assert.deepEqual(await sql(other, 'SELECT 1 FROM mooring.entries'), []);
  });

  it('works on alone when the server has a newer schema', async () => {
    const { member, url, rows } = await newTeam(await newDatabase());
    const ann = await member();
    await sql(url, 'INSERT INTO mooring.migrations VALUES (99)');
    const later = await ann.reopen();
    await later.remember({ text: 'Kept here' });
    await refuses(later.syncTeam(), 'storage', /newer version of Mooring. Update Mooring/);
    assert.deepEqual([await textsIn(later), await rows()], [['Kept here'], []]);
  });

  for (const encoding of ['WIN1252', 'SQL_ASCII', 'EUC_JP']) {
    it(`syncs and purges any text through a database in ${encoding}`, async () => {
      const { member, rows } = await newTeam(await newDatabase(encoding));
      const [ann, bob] = [await member(), await member()];
      const text = 'Draft → review → café, 価格 ¥ 🚀';
      const { id } = await ann.remember({ text });
      await settle(ann, bob);
      assert.deepEqual(await textsIn(bob), [text]);
      await assertAgree(ann, bob);
      await bob.purge({ ids: [id] });
      await settle(ann, bob);
      assert.doesNotMatch(JSON.stringify(await rows()), /Draft/);
    });
  }

  it("says so when the database's encoding cannot hold the project's name", async () => {
    const ann = await (await newTeam(await newDatabase('WIN1252'))).member({ joins: false });
    await refuses(ann.joinTeam({ name: '価格' }), 'storage', /encoding.*--name/);
  });
});

describe("a team server's address", () => {
  it('appears in no message and no file', async () => {
    const { member, name } = await newTeam();
    const ann = await member();
    await ann.remember({ text: 'Note' });
    await ann.syncTeam();
    const { url } = ann.cable;
    const { username, password, port, hostname } = new URL(url);
    const failsWith = async (address, expected) => {
      await ann.useTeamAddress(address);
      for (const attempt of [() => ann.syncTeam(), () => ann.joinTeam({ name })]) {
        const error = await attempt().catch((thrown) => thrown);
        assert.match(error.message, expected);
        const said = JSON.stringify([error.message, error.cause, (await ann.health()).team.problem]);
        for (const part of [username, password, port, hostname]) assert.ok(!said.includes(part), said);
      }
    };
    await failsWith(urlWith(url, { password: `${password}x` }), /refused the user name or password/);
    await failsWith(urlWith(url, { pathname: password }), /no such database/);
    await failsWith(`${url}?sslmode=require`, /over TLS/);
    await failsWith(url.replace('postgres:', 'mysql:'), /must start with postgres/);
    await failsWith(url.replace(`:${port}`, `:${port}x`), /cannot be read/);
    ann.cable.remove();
    await failsWith(url, /cannot be reached \(ECONNREFUSED\)/);
    // The login is kept, as the author.
    for (const part of [password, hostname])
      assert.deepEqual([...filesHolding(ann.home, part), ...filesHolding(ann.folder, part)], []);
  });

  it('comes from the service file and the password file, or from the PG variables', async () => {
    const { url, name, rows } = await newTeam();
    const { username, password, port } = new URL(url);
    const files = scratchFolder({
      service: `\ufeff# Ours\r\n[other]\r\nuser=other\r\n\r\n[team]\r\nhost=127.0.0.1\r\nport = ${port}\r\ndbname=postgres\r\nuser=${username}\r\n`,
      passwords: `127.0.0.1:${port}:*:other:wrong\n127.0.0.1:${port}:*:${username}:${password}\n`,
    });
    chmodSync(join(files, 'passwords'), 0o600);
    const place = { home: scratchFolder(), folder: scratchFolder() };
    const service = {
      PGSERVICE: 'team',
      PGSERVICEFILE: join(files, 'service'),
      PGPASSFILE: join(files, 'none'),
    };
    const joining = ['team', 'join', '--yes', '--name', name];
    assert.match((await mooring(place, service, ...joining)).stderr, /asks for a password/);
    const joined = await mooring(place, { ...service, PGPASSFILE: join(files, 'passwords') }, ...joining);
    assert.deepEqual([joined.status, joined.stderr], [0, '']);
    const variables = { PGHOST: '127.0.0.1', PGPORT: port, PGDATABASE: 'postgres', PGUSER: username };
    await mooring(place, { ...variables, PGPASSWORD: password }, 'remember', 'Sent before the command ends');
    assert.match((await rows())[0].entry, /Sent before the command ends/);
    assert.match((await mooring(place, {}, 'team')).stderr, /address is not set here/);
  });

  it('does not keep a single command from ending when nothing answers there', async () => {
    const { member, url } = await newTeam();
    const [ann, cable] = [await member(), await cableTo(url)];
    cable.set('silent');
    const { status } = await mooring(ann, { MOORING_TEAM_URL: cable.url }, 'remember', 'Kept here');
    assert.deepEqual([status, cable.swallowed > 0], [0, true]);
    assert.deepEqual(filesHolding(ann.storeFolder, 'Kept here'), ['journal.jsonl']);
  });
});
