import assert from 'node:assert/strict';
import { normaliseRemote, usualRemote } from '../../../src/store/projects/remotes';
import { hostsFor } from '../../support/hosts';
import { scratchFolder } from '../../support/scratch';
import { withStarter } from './support';

describe('the addresses of one repository', () => {
  it('are alike on Azure DevOps, by HTTPS and by SSH, old and new', () => {
    const usual = (url) => usualRemote(normaliseRemote(url));
    for (const url of [
      'https://org@dev.azure.com/org/Shop/_git/app',
      'git@ssh.dev.azure.com:v3/org/Shop/app',
      'org@vs-ssh.visualstudio.com:v3/org/Shop/app',
      'https://org.visualstudio.com/DefaultCollection/Shop/_git/app',
    ]) {
      assert.equal(usual(url), 'dev.azure.com/org/shop/_git/app');
    }
    assert.equal(usual('https://dev.azure.com/org/_git/app'), usual('git@ssh.dev.azure.com:v3/org/app/app'));
    assert.equal(usual('ssh://git@ssh.github.com:443/org/app'), 'github.com/org/app');
  });

  it('lead a shallow clone to its project', async () => {
    const { clone, save, texts } = withStarter();
    await save(clone('git@ssh.dev.azure.com:v3/org/shop/app', '--depth=1'), 'known');
    assert.deepEqual(await texts(clone('https://dev.azure.com/org/shop/_git/app', '--depth=1')), ['known']);
    assert.deepEqual(await texts(clone('https://dev.azure.com/org/other/_git/app', '--depth=1')), []);
  });

  it("include an alias in the user's SSH settings, while an unknown one gets a hint", async () => {
    const { clone, home, save } = withStarter();
    await save(clone('https://git.example.com/team/app'), 'known');
    const user = scratchFolder({
      '.ssh/config': 'Host other work\n  User git\n  HostName git.example.com\n',
    });
    const listAs = (alias) => {
      const { run, env } = hostsFor(clone(`git@${alias}:team/app.git`, '--depth=1'), home);
      return run(['list'], { env: { ...env, HOME: user, USERPROFILE: user } });
    };
    assert.match(listAs('work').stdout, /known/);
    const { stdout, stderr } = listAs('unknown');
    assert.match(stdout, /No memories/);
    assert.match(stderr, /on another host.*mooring projects join/);
  });
});
