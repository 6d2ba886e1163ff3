import type { IntervalHistogram } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { openEngine } from '../../src/engine/engine';
import { type Editor, launchEditor } from '../../test/extension/vscode/support/editor';
import { workbench } from '../../test/extension/vscode/support/workbench';
import { DIST, scratchFolder } from '../../test/support/scratch';
import { Corpus } from '../speed/corpus';
import { codeFile, type Place, seedMooring, writeCode } from '../speed/seed';

const MEMORIES = 10_000;
const CARDS = 500;

it(`measures the extension with ${MEMORIES} memories and ${CARDS} cards`, async () => {
  const place = { home: scratchFolder(), folder: scratchFolder() };
  const corpus = new Corpus();
  await seedMooring(
    place,
    Array.from({ length: MEMORIES }, () => corpus.memory()),
  );
  await addCards(place, corpus);
  const editor = await launchEditor({
    folders: [place.folder],
    home: place.home,
    settings: { 'mooring.upkeep.idleSeconds': 0 },
  });
  const ui = workbench(editor);
  const rows: string[] = [];
  const time = async (name: string, work: () => Promise<unknown>): Promise<void> => {
    await ui.tidy();
    await sleep(2_000);
    await longestPause(editor);
    const start = performance.now();
    await work();
    const elapsed = Math.round(performance.now() - start);
    // What goes on after the first sight of a result counts too.
    await sleep(3_000);
    rows.push(`| ${name} | ${elapsed} | ${await longestPause(editor)} |`);
  };
  try {
    await ui.status.getByText('10,500').waitFor({ timeout: 120_000 });
    await ui.command('workbench.action.showRuntimeExtensions');
    const entry = editor.page.locator('.runtime-extensions-editor .monaco-list-row', {
      hasText: /^Mooring0/,
    });
    rows.push(
      `| Activation, as VS Code reports it | ${/(\d+)ms/.exec((await entry.locator('.activation-time').textContent()) ?? '')?.[1]} | |`,
    );
    await ui.tidy();
    await editor.evaluate((_api, _arg, { require, state }) => {
      const delays = require('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 });
      delays.enable();
      state.delays = delays;
    });
    await time('Nothing, for comparison', async () => {});
    await time('Open the tree', async () => {
      await ui.command('mooring.memories.focus');
      await ui.row('Facts').waitFor();
    });
    await time('Show 200 memories as out of date after an edit', async () => {
      writeCode(place.folder, { factor: 3, step: 5 });
      await ui.status.getByText('out of date').waitFor();
    });
    await time('An agent recalls, with the model still to load', () =>
      ui.tool('recall', { query: corpus.question() }),
    );
    await time('An agent remembers', () => ui.tool('remember', { text: corpus.memory() }));
    for (const occasion of ['first', 'again']) {
      await time(`Open the board, ${occasion}`, async () => {
        await ui.command('mooring.openBoard');
        await editor.panel().locator('.tile').first().waitFor();
      });
    }
    for (const panel of ['Triage', 'Timeline']) {
      await time(`Open ${panel}`, async () => {
        await ui.command(`mooring.open${panel}`);
        await editor.panel().getByRole('listbox').waitFor();
      });
      rows.push(`| Scroll ${panel}, p95 of a frame | ${await slowFrame(editor)} | |`);
    }
    console.log(
      ['| In VS Code | ms | Longest pause of the extension host |', '|---|---|---|', ...rows].join('\n'),
    );
  } finally {
    await editor.close();
  }
});

async function addCards(place: Place, corpus: Corpus): Promise<void> {
  const engine = await openEngine({ ...place, assetsDir: DIST });
  for (let chain = 0; chain < CARDS / 4; chain++) {
    const claim = await engine.remember({ kind: 'claim', text: corpus.memory() });
    await engine.remember({
      kind: 'evidence',
      text: corpus.memory(),
      anchors: [codeFile(chain)],
      links: [`supports:${claim.id}`],
    });
    const risk = await engine.remember({
      kind: 'risk',
      text: corpus.memory(),
      links: [`threatens:${claim.id}`],
    });
    await engine.remember({ kind: 'action', text: corpus.memory(), links: [`resolves:${risk.id}`] });
  }
  await engine.reindex();
  await engine.close();
}

/** Since the last call, and whatever its cause. */
function longestPause(editor: Editor): Promise<number> {
  return editor.evaluate((_api, _arg, { state }) => {
    const delays = state.delays as IntervalHistogram;
    const { max } = delays;
    delays.reset();
    return Math.round(max / 1e6);
  });
}

function slowFrame(editor: Editor): Promise<number> {
  return editor
    .panel()
    .getByRole('listbox')
    .evaluate(async (list) => {
      const frames: number[] = [];
      for (let frame = 0; frame < 100; frame++) {
        const start = performance.now();
        list.scrollTop += 700;
        await new Promise(requestAnimationFrame);
        frames.push(performance.now() - start);
      }
      return Math.round(frames.sort((left, right) => left - right)[95] ?? 0);
    });
}
