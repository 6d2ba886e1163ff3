import assert from 'node:assert/strict';
import { containerWarnings } from '../../../src/engine/health/container';
import { afterTest } from '../../support/clean-up';

describe('the warning in a dev container', () => {
  const setVariable = (name, value) => {
    const before = process.env[name];
    process.env[name] = value;
    afterTest(() =>
      before === undefined ? delete process.env[name] : Object.assign(process.env, { [name]: before }),
    );
  };
  beforeEach(() => {
    for (const name of ['REMOTE_CONTAINERS', 'CODESPACES', 'DEVCONTAINER', 'DEVPOD']) setVariable(name, '');
  });

  it("names the way to keep a store that is on the container's own disk", () => {
    assert.deepEqual(containerWarnings('/'), []);
    process.env.REMOTE_CONTAINERS = 'true';
    assert.match(containerWarnings('/').join(), /a rebuild deletes.*"mounts" in devcontainer.json/);
    process.env.CODESPACES = 'true';
    assert.match(containerWarnings('/').join(), /\/workspaces.*MOORING_HOME/);
  });

  it('is not given for a folder that is mounted', () => {
    process.env.REMOTE_CONTAINERS = 'true';
    assert.deepEqual(containerWarnings('/dev'), []);
  });
});
