import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Driver } from './drivers/driver';
import { Stage } from './support/stage';
import { inEachClient } from './support/suite';

const [BEFORE, AFTER] = ['export const MAX_RETRIES = 3;', 'export const MAX_RETRIES = 5;'];
const ERROR = 'Error: ledger lock is held by stale worker (ELEDGERLOCK)';
const FILES = {
  'src/retry.ts': `${BEFORE}\n`,
  'src/tax.ts': 'export const vat = (net: number) => net * 0.21;\n',
  'src/parcel.ts': 'export const weigh = (grams: number) => grams / 1000;\n',
  'src/port.ts': 'export const PORT = 8443;\n',
  'move.sh': 'sed -i s/8443/9443/ "$(dirname "$0")/src/port.ts"\n',
  'migrate.sh': `echo '${ERROR}' >&2\nexit "$1"\n`,
};

/** Each has a word of its own, by which it is found in a request. */
const MEMORIES = [
  ['Deploys go out on Tuesdays, says Albatross', '--kind', 'convention', '--pin'],
  ['The flux_capacitor_queue drains at midnight, says Bittern'],
  ['`MAX_RETRIES` is 3 because of the bank, says Curlew', '--anchor', 'src/retry.ts#MAX_RETRIES'],
  ['Books are free of tax, says Dunlin', '--anchor', 'src/tax.ts'],
  ['Parcels are weighed dry, says Eider', '--anchor', 'src/parcel.ts'],
  ['`PORT` is 8443 for the firewall', '--anchor', 'src/port.ts#PORT'],
  [`"${ERROR}" is fixed by removing the lock file, says Fulmar`, '--kind', 'lesson'],
];

const timesIn = (request: string, words: string): number => request.split(words).length - 1;

/** Newer notes fill the brief, so that only their own hooks can bring the unpinned memories. */
function stageWithMemories(driver: Driver): Stage {
  const stage = new Stage(driver, FILES);
  for (const memory of MEMORIES) stage.mooring('remember', ...memory);
  const words = (seed: number): string =>
    [...createHash('sha256').update(String(seed)).digest().subarray(0, 28)]
      .map((byte, index) => 'bcdfghklmnprstvaeiou'[byte % 20] + (index % 7 === 6 ? ' ' : ''))
      .join('');
  const notes = Array.from({ length: 70 }, (_, seed) => `- Always use ${words(seed)}here.`);
  stage.write({ '../notes.md': `# Notes\n\n${notes.join('\n')}\n` });
  stage.mooring('import', '../notes.md');
  return stage;
}

inEachClient('hooks', (driver) => {
  let stage: Stage;
  let requests: string[];
  /** The step after which the model first saw `words`, counted from 1. */
  const arrival = (words: string): number => requests.findIndex((request) => request.includes(words));
  const ofSubagent = (): string[] => requests.filter((request) => !request.includes('Why is flux'));

  before(async () => {
    stage = stageWithMemories(driver);
    await stage.connect();
    const [retry, parcel] = [stage.path('src/retry.ts'), stage.path('src/parcel.ts')];
    ({ requests } = await stage.talk('Why is flux_capacitor_queue slow?', [
      driver.read(retry),
      driver.edit(retry, BEFORE, AFTER),
      driver.shell('sh migrate.sh 0'),
      driver.shell('sh migrate.sh 1'),
      driver.shell('cd src && head -n 5 tax.ts'),
      ...driver.delegate('Look at the scales', driver.read(parcel)),
      driver.read(parcel),
      driver.read(retry),
      driver.shell(`sh ${stage.path('move.sh')}`),
    ]));
    assert.equal(readFileSync(retry, 'utf8'), `${AFTER}\n`);
  });

  it("give the brief and the prompt's memory with the first request, once", () => {
    assert.deepEqual([timesIn(requests[0], 'Albatross'), timesIn(requests[0], 'Bittern')], [1, 1]);
  });

  it("give a file's memory when it is read, before the edit is written", () => {
    assert.equal(arrival('Curlew'), 1);
  });

  it('tell the agent at once what its edit outdated, with the change, and only once', () => {
    const warning = 'outdated) `MAX_RETRIES` is 3';
    assert.deepEqual([arrival(warning), timesIn(requests.at(-1), warning)], [2, 1]);
    assert.equal(arrival(`+ ${AFTER}`), 2);
  });

  it('tell it the same after a script that changes a file', () => {
    assert.equal(arrival('outdated) `PORT` is 8443'), requests.length - 1);
  });

  it('give the known fix when a command fails, and not when it only prints the error', () => {
    assert.equal(arrival('Fulmar'), 4);
  });

  it("give a file's memory when a shell command reads it", () => {
    assert.equal(arrival('Dunlin'), 5);
  });

  it('give a sub-agent the brief, and memories that its parent then gets as well', () => {
    const [first, second] = ofSubagent();
    assert.deepEqual(
      [timesIn(first, 'Albatross'), timesIn(first, 'Eider'), timesIn(second, 'Eider')],
      [1, 0, 1],
    );
    assert.equal(timesIn(requests.at(-1), 'Eider'), 1);
  });

  it("give the brief and a file's memory again after compaction", async () => {
    const summary = '<summary><state_snapshot>Gannet sums it up.</state_snapshot></summary>';
    const read = driver.read(stage.path('src/tax.ts'));
    const goOn = (request: string) => (driver.asksForSummary?.test(request) ? { text: summary } : read);
    const script = [{ ...driver.shell('seq 3'), tokens: 950_000 }, goOn, goOn, goOn, goOn];
    const last = (await stage.talk('Go on', script, { resume: true, errandReply: summary })).requests.at(-1);
    assert.deepEqual(
      [last.includes('Gannet'), last.includes('Fulmar')],
      [true, false],
      'It was not compacted.',
    );
    assert.deepEqual([timesIn(last, 'Albatross'), timesIn(last, 'Dunlin')], [1, 1]);
  });
});

/** Copilot also runs Claude Code's hooks, and OpenCode loads the user's plugins beside the project's. */
const SECOND_CONNECTION = { copilot: ['claude-code'], opencode: ['opencode', '--user'] };

inEachClient(
  'hooks that are registered twice',
  (driver) => {
    it('give each thing once', async () => {
      const stage = stageWithMemories(driver);
      stage.mooring('connect', ...SECOND_CONNECTION[driver.name], '--yes');
      await stage.connect();
      const script = [driver.read(stage.path('src/tax.ts')), driver.shell('sh migrate.sh 1')];
      const last = (await stage.talk('Why is flux_capacitor_queue slow?', script)).requests.at(-1);
      assert.deepEqual(
        ['Albatross', 'Bittern', 'Dunlin', 'Fulmar'].map((word) => timesIn(last, word)),
        [1, 1, 1, 1],
      );
    });
  },
  Object.keys(SECOND_CONNECTION),
);
