import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { StdioServerParameters } from '@modelcontextprotocol/client/stdio';
import { npm, ROOT } from '../../scripts/commands.mjs';
import { EDITOR_CACHE } from '../../scripts/editor/code-server-install';
import { seedMooring } from './seed';

export interface ToolCall {
  name: string;
  arguments: Record<string, unknown>;
}

/** A memory server, as the benchmark drives it. Each keeps all its files in the folder that it is given. */
export interface Contender {
  name: string;
  launch(folder: string): StdioServerParameters;
  /** Fills its store ahead of time. Without this, it is filled through `write`. */
  seed?(folder: string, texts: readonly string[]): Promise<void>;
  write(text: string, number: number): ToolCall;
  search(query: string): ToolCall;
  /** For a server that takes other wordings. */
  searchWith?(query: string, also: string[]): ToolCall;
}

/** Instead of five minutes, which the benchmark would have to wait. */
export const MODEL_IDLE_MS = 15_000;

const PEERS = ['@modelcontextprotocol/server-memory@2026.8.31', '@ai-devkit/memory@0.20.1'];
const PEERS_FOLDER = join(EDITOR_CACHE, 'peers');

/** Outside the checkout, so that they are none of the project's dependencies. */
export function installPeers(): void {
  if (existsSync(join(PEERS_FOLDER, 'node_modules/better-sqlite3/build/Release/better_sqlite3.node'))) return;
  mkdirSync(PEERS_FOLDER, { recursive: true });
  writeFileSync(join(PEERS_FOLDER, 'package.json'), '{"private":true}');
  npm(['install', '--ignore-scripts', '--save-exact', ...PEERS], PEERS_FOLDER);
  npm(['rebuild', 'better-sqlite3'], PEERS_FOLDER);
}

function node(args: string[], env: Record<string, string>): StdioServerParameters {
  return { command: process.execPath, args, env, stderr: 'ignore' };
}

const entityOf = (text: string, number: number): object => ({
  name: `note-${number}`,
  entityType: 'note',
  observations: [text],
});

export const CONTENDERS: Contender[] = [
  {
    name: 'Mooring',
    launch: (folder) =>
      node([join(ROOT, 'dist/cli.js'), 'mcp', '--project', join(folder, 'project')], {
        MOORING_HOME: join(folder, 'home'),
        MOORING_MODEL_IDLE_MS: String(MODEL_IDLE_MS),
      }),
    seed: (folder, texts) =>
      seedMooring({ home: join(folder, 'home'), folder: join(folder, 'project') }, texts),
    write: (text) => ({ name: 'remember', arguments: { text } }),
    search: (query) => ({ name: 'recall', arguments: { query, limit: 10 } }),
    searchWith: (query, also) => ({ name: 'recall', arguments: { query, also, limit: 10 } }),
  },
  {
    name: 'server-memory',
    launch: (folder) =>
      node([join(PEERS_FOLDER, 'node_modules/@modelcontextprotocol/server-memory/dist/index.js')], {
        MEMORY_FILE_PATH: join(folder, 'memory.jsonl'),
      }),
    // Through its tool, which rewrites the file each time, 100,000 would take hours.
    seed: async (folder, texts) =>
      writeFileSync(
        join(folder, 'memory.jsonl'),
        texts.map((text, number) => JSON.stringify({ type: 'entity', ...entityOf(text, number) })).join('\n'),
      ),
    write: (text, number) => ({ name: 'create_entities', arguments: { entities: [entityOf(text, number)] } }),
    search: (query) => ({ name: 'search_nodes', arguments: { query } }),
  },
  {
    name: '@ai-devkit/memory',
    launch: (folder) =>
      node([join(PEERS_FOLDER, 'node_modules/@ai-devkit/memory/dist/index.js')], {
        HOME: folder,
        USERPROFILE: folder,
      }),
    write: (content, number) => ({
      name: 'memory_storeKnowledge',
      arguments: { title: `Note ${number} on ${content.slice(0, 60)}`, content },
    }),
    search: (query) => ({ name: 'memory_searchKnowledge', arguments: { query, limit: 10 } }),
  },
];
