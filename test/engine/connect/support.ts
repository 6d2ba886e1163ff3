import { mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseJson } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import { afterTest } from '../../support/clean-up';
import { open } from '../../support/engine';
import { scratchFolder, writeFiles } from '../../support/scratch';

/** As awkward as each system allows. */
const AWKWARD = process.platform === 'win32' ? "o'brien & 100% é" : `o'brien "x" \\n $HOME & é`;

const CLIENT_VARIABLES = [
  'CLAUDE_CONFIG_DIR',
  'COPILOT_HOME',
  'CODEX_HOME',
  'GEMINI_CLI_HOME',
  'XDG_CONFIG_HOME',
  'APPDATA',
];
const replaced = new Map();

/** Until the test ends, or `restoreVariables` is called. */
export function setVariables(values) {
  afterTest(restoreVariables);
  assign(values);
}

function assign(values) {
  for (const [name, value] of Object.entries(values)) {
    if (!replaced.has(name)) replaced.set(name, process.env[name]);
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
}

export function restoreVariables() {
  assign(Object.fromEntries(replaced));
  replaced.clear();
}

/** Makes a throw-away folder the user's home, until `restoreVariables`. */
export function pretendHome() {
  const userHome = awkwardFolder();
  setVariables({
    ...Object.fromEntries(CLIENT_VARIABLES.map((name) => [name, undefined])),
    HOME: userHome,
    USERPROFILE: userHome,
  });
  return userHome;
}

export function awkwardFolder() {
  const folder = join(scratchFolder(), AWKWARD);
  mkdirSync(folder);
  return folder;
}

/** A user with a project, and a MOORING_HOME that is not the default. */
export async function machine(files = {}, options = {}) {
  const userHome = pretendHome();
  const [folder, home] = [awkwardFolder(), awkwardFolder()];
  writeFiles(folder, files);
  const engine = await open({ folder, home, ...options });
  return { userHome, folder, home, engine, read: (path) => readFileSync(join(folder, path), 'utf8') };
}

/** Every file and folder below, with each file's bytes. */
export function snapshot(folder) {
  const entry = (path) => (statSync(path).isFile() ? readFileSync(path, 'latin1') : null);
  return Object.fromEntries(
    readdirSync(folder, { recursive: true }).map((name) => [name, entry(join(folder, name))]),
  );
}

/** Reads an entry as its client's documentation describes it, without Mooring's own readers. */
export function serverIn(file) {
  const text = readFileSync(file, 'utf8');
  const settings = file.endsWith('.toml') ? parseToml(text) : parseJson(text);
  if (!settings.mcp) return { ...(settings.mcpServers ?? settings.mcp_servers).mooring };
  const [command, ...args] = settings.mcp.mooring.command;
  return { command, args };
}

/** What a client passes on: no MOORING_HOME, and no PATH on which Node or Mooring could be found. */
export function bareEnvironment(userHome) {
  const PATH = process.platform === 'win32' ? join(process.env.SystemRoot, 'System32') : scratchFolder();
  return { HOME: userHome, USERPROFILE: userHome, PATH };
}
