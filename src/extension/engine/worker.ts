import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { expose, type Remote, releaseProxy } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter';
import { MooringError } from '../../core/errors';
import type { Actor } from '../../core/memory/memory';
import { type Engine, openEngine, type Session } from '../../engine/engine';
import type { Listing } from '../../protocol/listing';
import type { Tool, ToolReply } from '../../tools/tool';
import { Listings } from './listings';
import { attachCallbacks, type Invoke, keepErrorCodes } from './wire';

export interface WorkerSetup {
  assetsDir: string;
  /** Gets a message whenever any process has changed memory. */
  changes: MessagePort;
}

/** A project's root names its engine. Without one, only the user store is open. */
export type Root = string | undefined;

export interface Call {
  root: Root;
  name: keyof Session;
  data: unknown[];
}

export type ToolFacts = Pick<Tool, 'progress' | 'readOnly'>;

export type AddressSource = (storeFolder: string) => Promise<string | undefined>;

export type WorkerApi = typeof api;

const { assetsDir, changes }: WorkerSetup = workerData;
const engines = new Map<Root, Promise<{ engine: Engine; stopWatching(): void }>>();
const listings = new Listings();
let addressOf: AddressSource | undefined;

function open(folder: string | undefined): Promise<Engine> {
  return openEngine({ folder, assetsDir, embedInBackground: true });
}

function keep(root: Root, opening: Promise<Engine>): Promise<{ engine: Engine; stopWatching(): void }> {
  const kept = opening.then(async (engine) => {
    // A store that cannot be read fails the call that follows, and the doctor must still get at it.
    await giveTeamAddress(engine).catch(() => undefined);
    return { engine, stopWatching: engine.watch(() => changes.postMessage(undefined)) };
  });
  engines.set(root, kept);
  // The cause may be mended by the next call.
  kept.catch(() => engines.delete(root));
  return kept;
}

async function giveTeamAddress(engine: Engine): Promise<void> {
  const { project, team } = await engine.health();
  const address = project && team && (await addressOf?.(project.storeFolder));
  if (address) await engine.useTeamAddress(address);
}

async function engineAt(root: Root): Promise<Engine> {
  return (await (engines.get(root) ?? keep(root, open(root)))).engine;
}

async function toolNamed(name: string): Promise<Tool> {
  const { TOOLS } = await import('../../tools/table');
  const tool = TOOLS.find((candidate) => candidate.name === name);
  if (!tool) throw new MooringError('invalid', `There is no tool ${name}. Reinstall Mooring.`);
  return tool;
}

const api = {
  takeAddressesFrom(source: AddressSource): void {
    addressOf = source;
  },

  /** Opens the project around `folder`, unless another of its folders has already. Returns its root. */
  async openProject(folder: string): Promise<string> {
    const engine = await open(folder);
    let isKept = false;
    try {
      const { project } = await engine.health();
      if (!project) throw new MooringError('invalid', `${folder} is no project. Open another folder.`);
      isKept = !engines.has(project.root);
      if (isKept) await keep(project.root, Promise.resolve(engine));
      return project.root;
    } finally {
      if (!isKept) await engine.close();
    }
  },

  async closeAllBut(roots: Root[]): Promise<void> {
    for (const [root, opening] of [...engines]) {
      if (roots.includes(root)) continue;
      engines.delete(root);
      const opened = await opening.catch(() => undefined);
      opened?.stopWatching();
      await opened?.engine.close();
    }
  },

  async call({ root, name, data }: Call, invoke?: Invoke): Promise<unknown> {
    try {
      const engine = await engineAt(root);
      const useCase = engine[name] as (...input: unknown[]) => Promise<unknown>;
      return await useCase(...(invoke ? attachCallbacks(data, invoke) : data));
    } finally {
      (invoke as Remote<Invoke> | undefined)?.[releaseProxy]();
    }
  },

  /** For a use case that answers with a long list. */
  async list(call: Call): Promise<Listing<unknown>> {
    return listings.offer((await api.call(call)) as unknown[]);
  },

  slice(digest: string): string {
    return listings.slice(digest);
  },

  async callTool(root: Root, actor: Actor, name: string, input: unknown): Promise<ToolReply> {
    return (await toolNamed(name)).call((await engineAt(root)).as(actor), input);
  },

  async describeTool(name: string): Promise<ToolFacts> {
    const { progress, readOnly } = await toolNamed(name);
    return { progress, readOnly };
  },
};

keepErrorCodes();
if (parentPort) expose(api, nodeEndpoint(parentPort));
