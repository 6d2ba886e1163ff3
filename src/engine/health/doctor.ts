import { accessSync, constants, existsSync, statfsSync } from 'node:fs';
import { MooringError } from '../../core/errors';
import { requirePerson } from '../../core/memory/revision';
import { count, countMemories } from '../../core/text';
import { runGit } from '../../platform/git';
import { hasLostEntries } from '../../store/backups';
import { describeStray } from '../../store/copies/strays';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { mixedClonesNotices, nearMatchNotices } from '../projects/near-matches';
import { sharingProblems } from '../sharing/problems';
import { syncTeam } from '../team/joining';
import { checkAgents } from './agents-check';
import { containerWarnings } from './container';
import type { CheckResult, Diagnosis, DoctorInput } from './diagnosis';
import { examineStore, repairStore, type StoreExamination } from './store-repair';

const LEAST_FREE_MEGABYTES = 20;

const entriesOf = (amount: number): string => count(amount, 'entry', 'entries');

/** Checks everything that Mooring depends on, and with `repair` mends what it can. */
export async function doctor(context: Context, input: DoctorInput = {}): Promise<Diagnosis[]> {
  if (input.repair) requirePerson(context.actor, 'repair a store');
  const checks: [string, () => Promise<CheckResult[]>][] = [
    ...context.stores.all.map((store): [string, () => Promise<CheckResult[]>] => [
      `${store.scope} store`,
      () => checkStore(context, store, input),
    ]),
    ['disk', async () => checkDisk(context.home)],
    ['container', async () => warnings(containerWarnings(context.home))],
    ['model', () => checkModel(context, input)],
    ['git', () => checkGit(context)],
    ['project', async () => warnings([...nearMatchNotices(context), ...mixedClonesNotices(context)])],
    ['connected agents', () => checkAgents(context, input)],
    ['shared files', async () => sharingProblems(context).map((message) => ({ status: 'problem', message }))],
    ['team', () => checkTeam(context)],
  ];
  const diagnoses: Diagnosis[] = [];
  for (const [check, run] of checks) {
    const verdicts = await run().catch((error: unknown): CheckResult[] => {
      if (error instanceof MooringError) return [{ status: 'problem', message: error.message }];
      throw error;
    });
    diagnoses.push(...verdicts.map((verdict) => ({ check, ...verdict })));
  }
  return diagnoses;
}

function warnings(messages: readonly string[]): CheckResult[] {
  return messages.map((message) => ({ status: 'warning', message }));
}

async function checkStore(context: Context, store: Store, { repair }: DoctorInput): Promise<CheckResult[]> {
  if (!existsSync(store.folder)) return [{ status: 'ok', message: 'Nothing is saved yet.' }];
  if (!isWritable(store.folder)) {
    return [
      {
        status: 'problem',
        message: `${store.folder} cannot be written to. Check who owns it, or set MOORING_HOME.`,
      },
    ];
  }
  const examination = await examineStore(store);
  const { entries, recoverable } = examination;
  const harm = harmsIn(store, examination).join(' ');
  if (!harm) {
    return [
      {
        status: 'ok',
        message: `${countMemories(store.memories.count('active'))} from ${entriesOf(entries)}, all readable, in ${store.folder}`,
      },
    ];
  }
  if (!repair) {
    return [
      {
        status: 'problem',
        message: `${harm} ${entriesOf(recoverable)} can be recovered from the snapshot, backups and copies. Run "mooring doctor --repair".`,
        isRepairable: true,
      },
    ];
  }
  const kept = await repairStore(context, store);
  const bytes = kept ? ` The damaged bytes are kept in the backup ${kept}.` : '';
  return [{ status: 'repaired', message: `${harm} Recovered ${entriesOf(recoverable)}.${bytes}` }];
}

function harmsIn({ folder }: Store, { damaged, recoverable, strays, unpurged }: StoreExamination): string[] {
  const harms = strays.map(describeStray);
  if (damaged.length > 0)
    harms.push(`The journal has ${count(damaged.length, 'damaged line')}, the first at ${damaged[0]}.`);
  if (harms.length === 0 && (recoverable > 0 || hasLostEntries(folder)))
    harms.push('The journal has lost entries.');
  return [...harms, ...unpurged.map((path) => `${path} still holds a memory that was purged.`)];
}

/** Says nothing while there is room. */
function checkDisk(home: string): CheckResult[] {
  if (!existsSync(home)) return [];
  const { bavail, bsize, blocks } = statfsSync(home);
  // Some network drives give no size.
  if (blocks === 0 || bavail * bsize >= LEAST_FREE_MEGABYTES * 1e6) return [];
  return [
    {
      status: bavail === 0 ? 'problem' : 'warning',
      message: `The disk of ${home} has under ${LEAST_FREE_MEGABYTES} MB left, and saving fails once it is full. Free some space.`,
    },
  ];
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

async function checkModel(
  { searcher }: Context,
  { repair, onProgress }: DoctorInput,
): Promise<CheckResult[]> {
  await searcher.embedder.embedQuestion('Does the model answer?');
  const { unembedded } = searcher.index();
  if (unembedded === 0) return [{ status: 'ok', message: 'It loads, and every memory has its vectors.' }];
  if (!repair)
    return [
      {
        status: 'warning',
        message: `It loads, but ${countMemories(unembedded)} can be found by words only. Run "mooring reindex".`,
        isRepairable: true,
      },
    ];
  await searcher.index().embedBacklog({ onProgress });
  return [
    {
      status: 'repaired',
      message: `Embedded ${countMemories(unembedded)} whose vectors were missing or damaged.`,
    },
  ];
}

async function checkGit({ project }: Context): Promise<CheckResult[]> {
  if (!project?.checkout.git)
    return [{ status: 'ok', message: 'This is no repository, so the project is known by its folder.' }];
  if (await runGit(project.checkout.root, ['rev-parse', '--git-dir']))
    return [{ status: 'ok', message: 'It reads this repository.' }];
  const message =
    'It is not installed, or refuses this repository, so a fresh clone will not be recognised. Run "git status" here to see why.';
  return [{ status: 'warning', message }];
}

async function checkTeam(context: Context): Promise<CheckResult[]> {
  if (!context.team?.membership) return [];
  const { name, login, role, refusal } = await syncTeam(context);
  if (refusal) return warnings([refusal]);
  return [
    {
      status: 'ok',
      message: `In step with the server, as ${name}. The login ${login} has the role ${role}.`,
    },
  ];
}
