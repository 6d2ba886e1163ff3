import { isOurs } from '../snapshots/file-kinds';
import { namesMatching, parseManifest, type Table, tableAt, UNREADABLE } from './parse';

export type ScriptRunner = 'npm' | 'make' | 'just' | 'task' | 'mise' | 'python';

export interface Script {
  runner: ScriptRunner;
  name: string;
  path: string;
}

const keysAt = (table: Table, ...keys: string[]): string[] => Object.keys(tableAt(table, ...keys));

function inManifest(
  read: (manifest: Table, path: string) => string[],
): (text: string, path: string) => string[] {
  return (text, path) => {
    const manifest = parseManifest(text, path);
    return manifest ? read(manifest, path) : [UNREADABLE];
  };
}

/** By the file that has them, whose scripts they are and how to read their names. */
const FILES: [RegExp, ScriptRunner, (text: string, path: string) => string[]][] = [
  [/(^|\/)package\.json$/, 'npm', inManifest((manifest) => keysAt(manifest, 'scripts'))],
  [
    /(^|\/)(GNU)?makefile(\.\w+)?$|\.mk$/i,
    'make',
    // Any name may be a target where they are made from variables or patterns.
    (text) => [
      ...namesMatching(text, /^([\w./%-][\w./% -]*)::?(?![:=])/gm),
      ...(/^\$[({][^=\r\n]*:(?!=)|\$\(eval /m.test(text) ? [UNREADABLE] : []),
    ],
  ],
  [
    /(^|\/)\.?justfile$|\.just$/i,
    'just',
    (text) => namesMatching(text, /^(?:@|alias |mod\?? )?([\w-]+)(?![\w-])(?:[^:\r\n]*:|$)/gm),
  ],
  [
    /(^|\/)taskfile[^/]*\.ya?ml$|(^|\/)\.?task(file)?s\/[^/]+\.ya?ml$/i,
    'task',
    (text) =>
      namesMatching(text, /^(?: {2}| {4}|\t)['"]?([\w:.*-]+)['"]?:(?:\s|$)/gm).concat(
        namesMatching(text, /aliases: \[([^\]\n]*)/g),
      ),
  ],
  [
    /(^|\/)(\.?mise[^/]*|\.?mise\/[^/]+|tasks)\.toml$/,
    'mise',
    inManifest((manifest, path) =>
      Object.entries(path.endsWith('tasks.toml') ? manifest : tableAt(manifest, 'tasks')).flatMap(
        ([name, task]) => [
          name,
          ...[tableAt(task).alias].flat().filter((alias) => typeof alias === 'string'),
        ],
      ),
    ),
  ],
  [
    /(^|\/)(\.?mise[-/]tasks|xtasks)\//,
    'mise',
    (text, path) => [
      path.replace(/^.*?tasks\/|(\/_default)?(\.\w+)?$/g, '').replaceAll('/', ':'),
      ...namesMatching(text.replace(/["[\]]/g, ''), /^#\s?MISE alias\w*=(.*)/gim),
    ],
  ],
  [
    /(^|\/)pyproject\.toml$/,
    'python',
    inManifest((manifest) => [
      ...keysAt(manifest, 'project', 'scripts'),
      ...['poetry', 'pdm', 'rye'].flatMap((tool) => keysAt(manifest, 'tool', tool, 'scripts')),
      ...['poe', 'taskipy', 'pixi'].flatMap((tool) => keysAt(manifest, 'tool', tool, 'tasks')),
      ...keysAt(manifest, 'tool', 'hatch', 'envs', 'default', 'scripts'),
    ]),
  ],
];
const ANY_FILE = new RegExp(FILES.map(([pattern]) => pattern.source).join('|'), 'i');

export function holdsScripts(path: string): boolean {
  return ANY_FILE.test(path) && isOurs(path);
}

export function scriptsIn(text: string, path: string): Script[] {
  const [, runner, read] = FILES.find(([pattern]) => pattern.test(path)) ?? [];
  return runner && read ? read(text, path).map((name) => ({ runner, name, path })) : [];
}
