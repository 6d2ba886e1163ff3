import assert from 'node:assert/strict';
import { writeFiles } from '../support/scratch';
import { Stage } from './support/stage';
import { inEachClient } from './support/suite';

const LESSON = 'The build failed because sharp needs libvips. I fixed it by installing `vips-dev`.';
/** Rules that would be proposed if they passed for the user's words. */
const FILES = {
  'AGENTS.md': 'Always use FOREIGN tabs.\n',
  'GEMINI.md': 'Always use FOREIGN tabs.\n',
  'notes.txt': 'Never commit FOREIGN files.\n',
  'src/money.ts': 'export const cents = 1;\n',
};
const TASKS = ['Round down', 'Add tests'];
/** How the model says that it has done the first task. Codex's default model and `gemini -p` have no task list. */
const PLAN = {
  'claude-code': [
    { tool: 'ToolSearch', input: { query: 'select:TaskCreate,TaskUpdate' } },
    ...TASKS.map((subject) => ({ tool: 'TaskCreate', input: { subject, description: subject } })),
    { tool: 'TaskUpdate', input: { taskId: '1', status: 'completed' } },
  ],
  opencode: [
    {
      tool: 'todowrite',
      input: {
        todos: TASKS.map((content, index) => ({
          content,
          status: index ? 'pending' : 'completed',
          priority: 'high',
        })),
      },
    },
  ],
  copilot: [
    {
      tool: 'sql',
      input: {
        description: 'Plan',
        query: `INSERT INTO todos (id, title, status) VALUES ('a', '${TASKS[0]}', 'done'), ('b', '${TASKS[1]}', 'pending')`,
      },
    },
  ],
};

const results = (stage: Stage, ...args: string[]) => JSON.parse(stage.mooring(...args, '--json')).results;
const textsOf = (memories) => memories.map(({ text }) => text).sort();

inEachClient('capture', (driver) => {
  it('proposes what the user and the agent said, and nothing that was injected or read', async () => {
    const stage = new Stage(driver, FILES);
    stage.mooring('config', 'capture', 'on');
    await stage.connect();
    stage.mooring('remember', 'Deploys go out on Tuesdays.\nAlways use FOREIGN spaces.', '--pin');
    const script = [driver.read(stage.path('notes.txt')), { text: LESSON }];
    const { requests } = await stage.talk('No, we use pnpm here, not npm. See @notes.txt too.', script);
    assert.match(requests[1], /Never commit FOREIGN/);
    assert.match(requests[1], /Always use FOREIGN spaces/);
    const proposals = results(stage, 'list', '--status', 'proposed', '--author', driver.name);
    assert.deepEqual(textsOf(proposals), [LESSON, 'We use pnpm here, not npm.']);
    assert.deepEqual(results(stage, 'capture'), []);
  });

  it('reads past conversations in subfolders and worktrees, but not those of sub-agents or other projects', async () => {
    const stage = new Stage(driver, FILES);
    stage.git('worktree', 'add', '-b', 'side', '../tree');
    stage.git('init', '../other');
    const delegating = driver.delegate('Never run FOREIGN scripts.', driver.read(stage.path('src/money.ts')));
    const { requests } = await stage.talk('Never push to main.', delegating, { cwd: 'src' });
    assert.ok(requests.length > 3, 'The sub-agent did not run.');
    await stage.talk('Never deploy on Fridays.', [{ text: LESSON }], { cwd: '../tree' });
    await stage.talk('Never use FOREIGN queues.', [], { cwd: '../other' });
    assert.deepEqual(textsOf(results(stage, 'capture', '--since', '30d')), [
      'Never deploy on Fridays.',
      'Never push to main.',
      LESSON,
    ]);
    assert.deepEqual(results(stage, 'capture'), []);
  });

  it('saves under its one name, and gets a handoff on another branch that names it as people do', async () => {
    const spoken = {
      'claude-code': 'Claude',
      codex: 'OpenAI Codex',
      gemini: 'Gemini CLI',
      opencode: 'OpenCode',
      copilot: 'GitHub Copilot',
    };
    const stage = new Stage(driver, FILES);
    await stage.connect();
    stage.mooring(
      'checkpoint',
      '--done',
      'Rounding',
      '--next',
      'Review the rounding',
      '--to',
      spoken[driver.name],
    );
    stage.mooring('checkpoint', '--done', 'Refunds', '--next', 'Review the refunds', '--to', 'Cursor');
    stage.git('switch', '-c', 'side');
    const { requests } = await stage.talk('Hello', [
      stage.call('context', {}),
      stage.call('remember', { text: 'Parcels ship from Leiden' }),
    ]);
    const [byHook, byTool] = requests.map((request) => request.split('Review the rounding').length - 1);
    assert.ok(byHook > 0 && byTool > byHook, `The handoff came ${byHook} and then ${byTool} times.`);
    assert.doesNotMatch(requests[1], /Review the refunds/);
    assert.equal(results(stage, 'recall', 'Parcels Leiden')[0].author.name, driver.name);
  });
});

inEachClient(
  'its own memory folder',
  (driver) => {
    it('is found where the client tells its model to write', async () => {
      const stage = new Stage(driver, FILES);
      const { requests } = await stage.talk('Hello', [], { cwd: 'src' });
      const [folder] =
        new RegExp(`${stage.home}/[\\w./-]+/memory\\b`).exec(requests[0]) ??
        assert.fail('No folder is named.');
      writeFiles(folder, { 'MEMORY.md': '- Staging listens on port 8443.\n' });
      assert.deepEqual(textsOf(results(stage, 'capture', '--memory-folders')), [
        'Staging listens on port 8443.',
      ]);
    });
  },
  ['claude-code', 'gemini'],
);

inEachClient('the checkpoint at compaction', (driver) => {
  it('comes from the task list or the last report, and the edits', async () => {
    const stage = new Stage(driver, FILES);
    stage.mooring('config', 'capture', 'on');
    await stage.connect();
    const [file, plan] = [stage.path('src/money.ts'), PLAN[driver.name]];
    const env = { CLAUDE_CODE_ENABLE_TODO_TOOLS: '1' };
    const edit = driver.edit(file, 'export const cents = 1;', 'export const cents = 2;');
    const work = [...(plan ?? []), driver.read(file), edit, { text: 'Prices now round down.' }];
    await stage.talk('Mend the rounding of prices.', work, { env });
    const summary = '<summary><state_snapshot>Always use FOREIGN commas.</state_snapshot></summary>';
    const goOn = (request: string) =>
      driver.asksForSummary?.test(request) ? { text: summary } : driver.read(file);
    const script = [{ ...driver.shell('seq 3'), tokens: 950_000 }, goOn, goOn, goOn, goOn];
    await stage.talk('Go on', script, { env, resume: true, errandReply: summary });
    assert.deepEqual(textsOf(results(stage, 'list', '--kind', 'checkpoint')), [
      plan
        ? 'Done: Round down\nEdited src/money.ts.\nNext: Add tests'
        : 'Done: Prices now round down.\nEdited src/money.ts.\nNext: Check what is left of the last request: Mend the rounding of prices.',
    ]);
    assert.deepEqual(results(stage, 'list', '--status', 'proposed'), []);
  });
});
