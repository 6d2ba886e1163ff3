import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';

declare const PROFILE_NAME: string;

/** The user's folder, with Mooring installed in it. The script that starts the suite makes and removes it. */
export const PROFILE = join(dirname(process.execPath), PROFILE_NAME);
export const CLI = join(PROFILE, 'mooring', 'dist', 'cli.js');

export const MONEY = 'export function toCents(price) {\r\n  return Math.round(price * 100);\r\n}\r\n';
export const FACT = 'Prices are whole cents, as in 12 € → 1200.';

/** What a client passes on. Git is not on this PATH, so that Windows and Wine run the same. */
export const BARE = {
  SystemRoot: process.env.SystemRoot,
  PATH: join(process.env.SystemRoot, 'System32'),
  TEMP: process.env.TEMP,
  USERPROFILE: PROFILE,
  MOORING_HOOK_DEADLINE_MS: '120000',
};

export async function execute(command, args, { input = '', ...options }) {
  const child = spawn(command, args, options);
  child.stdin.on('error', () => undefined).end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { status, stdout, stderr };
}

/** A project and a MOORING_HOME of their own, both in the profile. */
export function project(files = {}) {
  const base = mkdtempSync(join(PROFILE, 'test-'));
  const [folder, home] = [join(base, 'shop'), join(base, 'home')];
  const env = { ...BARE, MOORING_HOME: home };
  const write = (path, content) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  };
  for (const [path, content] of Object.entries({ 'package.json': '{}', ...files })) write(path, content);
  const run = (args, options = {}) =>
    execute(process.execPath, [CLI, ...args], { cwd: folder, env, ...options });
  const json = async (args, { status = 0, ...options } = {}) => {
    const ended = await run(['--json', ...args], options);
    assert.equal(ended.status, status, `${args.join(' ')}\n${ended.stdout}${ended.stderr}`);
    return JSON.parse(ended.stdout);
  };
  const hook = async (payload) => {
    const { status, stdout, stderr } = await run(['hook'], {
      input: JSON.stringify({ cwd: folder, ...payload }),
    });
    assert.deepEqual([status, stderr], [0, '']);
    return stdout;
  };
  return { folder, home, env, write, run, json, hook };
}

export function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name),
  );
}

export function filesHolding(folder, words) {
  return filesIn(folder).filter((file) => readFileSync(file).includes(words));
}
