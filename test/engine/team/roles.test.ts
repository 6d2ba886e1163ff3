import assert from 'node:assert/strict';
import { describeActor } from '../../../src/core/memory/actors';
import { remember } from '../../../src/tools/remember';
import { AGENT, refuses, textsIn } from '../../support/engine';
import { teamWithRoles } from './logins';
import { assertAgree, eventually, filesHolding, mooring, settle } from './support';

const rolesIn = ({ members }) => members.map(({ login, role }) => `${login} ${role}`);
const sortedTexts = async (member) => (await textsIn(member)).sort();

describe('roles on a team server', () => {
  it("keeps a reader's changes local and says so, reads on, and sends them once they may write", async () => {
    const { ann, as, rows, addressOf } = await teamWithRoles();
    const cat = await as('cat');
    const why = /cat is a reader of project-.*stay on this machine.*"mooring team grant cat writer"/;
    const agent = (await cat.reopen()).as(AGENT);
    assert.match((await remember.call(agent, { text: 'Logos are SVG' })).text, why);
    assert.doesNotMatch((await remember.call(agent, { text: 'I like tea', scope: 'user' })).text, why);
    const saved = await mooring(cat, { MOORING_TEAM_URL: addressOf('cat') }, 'remember', 'Builds need Java');
    assert.deepEqual([saved.status, why.test(saved.stderr)], [0, true]);
    await ann.remember({ text: 'Prices are whole cents' });
    await settle(ann, cat);
    const { unsent, refusal, problem } = (await cat.health()).team;
    assert.deepEqual([unsent, why.test(refusal), problem, (await rows()).length], [2, true, undefined, 1]);
    assert.match((await cat.doctor()).find(({ check }) => check === 'team').message, why);
    assert.ok((await textsIn(cat)).includes('Prices are whole cents'));

    cat.watch(() => undefined);
    await cat.syncTeam();
    await ann.grantRole({ login: 'cat', role: 'writer' });
    await eventually(async () => (await rows()).length === 3);
    await settle(ann, cat);
    await assertAgree(ann, cat);
    assert.equal((await cat.health()).team.refusal, undefined);
  });

  it("keeps both sides when the team changes what a reader has changed, through a purge's rewrite too", async () => {
    const { ann, as } = await teamWithRoles();
    const { id } = await ann.remember({ text: 'Original' });
    const doomed = await ann.remember({ text: 'The zebra must go' });
    await ann.syncTeam();
    const cat = await as('cat');
    await cat.revise({ id, text: "Cat's" });
    await cat.syncTeam();
    await ann.revise({ id, text: "Ann's" });
    await settle(ann, cat);
    assert.deepEqual(await sortedTexts(cat), ["Ann's", "Cat's", 'The zebra must go']);
    await ann.purge({ ids: [doomed.id] });
    await settle(ann, cat);
    assert.deepEqual([await textsIn(ann), filesHolding(cat.home, 'zebra')], [["Ann's"], []]);
    await ann.grantRole({ login: 'cat', role: 'writer' });
    await settle(cat, ann);
    await assertAgree(ann, cat);
    assert.deepEqual(await sortedTexts(ann), ["Ann's", "Cat's"]);
  });

  it('lets only an admin purge what the team has, and anyone what never left their machine', async () => {
    const { ann, as, name, rows } = await teamWithRoles();
    const { id } = await ann.remember({ text: 'The zebra' });
    await ann.syncTeam();
    const [bob, cat] = [await as('bob'), await as('cat')];
    await refuses(bob.purge({ ids: [id], preview: true }), 'refused', /Only an admin.*bob is a writer/);
    const own = await cat.remember({ text: 'The okapi' });
    await cat.syncTeam();
    await cat.purge({ ids: [own.id] });
    const status = await cat.syncTeam();
    assert.deepEqual([status.unsent, status.refusal, filesHolding(cat.home, 'okapi')], [0, undefined, []]);

    await bob.leaveTeam();
    await bob.purge({ ids: [id] });
    await bob.remember({ text: 'After the purge' });
    await bob.joinTeam({ name });
    await ann.revise({ id, text: 'The zebra, reworded' });
    await settle(ann, bob);
    assert.deepEqual(await sortedTexts(ann), ['After the purge', 'The zebra, reworded']);
    assert.deepEqual(filesHolding(bob.home, 'zebra'), []);
    assert.match((await bob.syncTeam()).refusal, new RegExp(`still has.*"mooring purge ${id}"`));
    await ann.purge({ ids: [id] });
    await settle(ann, bob);
    await assertAgree(ann, bob);
    assert.doesNotMatch(JSON.stringify(await rows()), /zebra/);
  });

  it('names the login as the author, whatever an entry claims, and through a purge', async () => {
    const { ann, as, name, rows, sqlAs, projectId } = await teamWithRoles();
    const bob = await as('bob', { joins: false });
    const posing = (await bob.reopen()).as({ type: 'person', name: 'ann' });
    await posing.remember({ text: 'From before joining' });
    await bob.joinTeam({ name });
    await (await bob.reopen()).as(AGENT).remember({ text: 'From an agent' });
    await bob.syncTeam();
    const sound = JSON.parse((await rows())[0].entry);
    const actor = { type: 'person', name: 'ann', login: 'ann' };
    const changes = ['m-00000001', 'm-00000002'].map((id) => ({
      type: 'create',
      memory: { ...sound.changes[0].memory, id, text: `By plain SQL, \\u \0 café ${id}`, author: actor },
    }));
    await sqlAs('bob', "INSERT INTO mooring.entries VALUES ($1, 0, 'e-1', 1, $2)", [
      projectId,
      JSON.stringify({ ...sound, id: 'e-1', actor, reason: 'Why not', changes }),
    ]);
    await ann.syncTeam();
    await ann.purge({ ids: ['m-00000002'] });
    await settle(ann, bob);
    await assertAgree(ann, bob);
    assert.deepEqual(
      (await ann.list()).map(({ author }) => describeActor(author)),
      ['bob (as ann)', `${AGENT.name} (agent, via bob)`, 'bob (as ann)'],
    );
    assert.deepEqual(
      (await rows()).map(({ login }) => login),
      ['bob', 'bob', 'bob', 'ann'],
    );
    assert.deepEqual(await ann.list({ author: 'ann' }), []);
  });

  it('lets only an admin grant and revoke, and keeps the last admin', async () => {
    const { ann, as } = await teamWithRoles();
    const bob = await as('bob');
    assert.deepEqual(rolesIn(await bob.teamMembers()), ['ann admin', 'bob writer', 'cat reader']);
    assert.deepEqual((await bob.teamMembers()).unrestricted, ['keeper', 'mooring_owner']);
    await refuses(bob.grantRole({ login: 'bob', role: 'admin' }), 'refused', /Only an admin/);
    await refuses(bob.revokeRole({ login: 'cat' }), 'refused', /Only an admin/);
    await refuses(ann.as(AGENT).grantRole({ login: 'dan', role: 'admin' }), 'refused', /Only a person/);
    await refuses(ann.grantRole({ login: "dan'; --", role: 'reader' }), 'storage', /no such login/);
    await refuses(ann.revokeRole({ login: 'dan' }), 'not-found', /has no role/);
    await refuses(ann.revokeRole({ login: 'ann' }), 'storage', /last admin/);
    await refuses(ann.grantRole({ login: 'ann', role: 'writer' }), 'storage', /last admin/);
    await ann.grantRole({ login: 'bob', role: 'admin' });
    await ann.grantRole({ login: 'ann', role: 'reader' });
    assert.deepEqual(rolesIn(await bob.revokeRole({ login: 'cat' })), ['bob admin', 'ann reader']);
  });

  it('lets nobody in without a role, and loses nothing of a member who is out for a while', async () => {
    const { ann, as, name } = await teamWithRoles();
    const dan = await as('dan', { joins: false });
    for (const preview of [true, false])
      await refuses(dan.joinTeam({ name, preview }), 'refused', /dan has no role.*may not create/);
    const bob = await as('bob');
    await ann.revokeRole({ login: 'bob' });
    await ann.remember({ text: 'From Ann' });
    await ann.syncTeam();
    await bob.remember({ text: 'From Bob' });
    await refuses(bob.syncTeam(), 'storage', /bob has no role.*kept here/);
    assert.deepEqual(await textsIn(bob), ['From Bob']);
    await ann.grantRole({ login: 'bob', role: 'writer' });
    await settle(bob, ann);
    await assertAgree(ann, bob);
    assert.deepEqual(await sortedTexts(ann), ['From Ann', 'From Bob']);
  });
});
