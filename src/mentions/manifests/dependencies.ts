import { posix } from 'node:path';
import { isAuxiliary, isOurs } from '../snapshots/file-kinds';
import type { Snapshot } from '../snapshots/snapshot';
import { parseManifest, stringOf, type Table, tableAt, UNREADABLE } from './parse';

/** A package, language or tool that a manifest asks for. */
export interface Requirement {
  /** As the manifest has it. */
  name: string;
  /** As written, such as `^18.2.0`. Empty where it gives none. */
  version: string;
  path: string;
  /** A language or a tool, which is in use whether or not a file names it. */
  isTool?: boolean;
}

/** The name under which a manifest at the root gives the project's own version. */
export const OWN_VERSION = '.';

type Read = (text: string, path: string) => Omit<Requirement, 'path'>[];
const ALIASES = new Map(
  Object.entries({ nodejs: 'node', golang: 'go', postgresql: 'postgres', nextjs: 'next', msrv: 'rust' }),
);

/** The same for "Framer Motion" and `framer-motion`, and for "Vue.js" and `vue`. */
export function plainName(name: string): string {
  const plain = name.toLowerCase().replace(/\.js$|[-_ ]/g, '');
  return ALIASES.get(plain) ?? plain;
}

/** People say "Playwright" for `@playwright/test`, "React Query" for `@tanstack/react-query`, and "Tailwind". */
function namesOf(name: string): string[] {
  const [, scope, rest] = /^@([^/]+)\/(.+)/.exec(name) ?? [];
  const isMainPart = /^(core|test|client|cli|kit)$/.test(rest ?? '');
  const short =
    scope && rest
      ? [
          `${scope}${rest}`,
          ...(isMainPart ? [scope] : []),
          ...(/^(react|vue|svelte)-/.test(rest) || scope.includes(rest) ? [rest] : []),
        ]
      : [name.replace(/(?<=\w{4})css$/, '')];
  return [...new Set([name, ...(isAccessory(name) ? [] : short)].map(plainName))];
}

/** A package that only serves another, and is often left behind when that one goes. */
export function isAccessory(name: string): boolean {
  return /^@(types|testing-library)\/|plugin|config|preset|^types-/.test(name);
}

const tool = (name: string, version: unknown): ReturnType<Read> =>
  stringOf(version) ? [{ name, version: stringOf(version), isTool: true }] : [];

const listed = (table: Table): ReturnType<Read> =>
  Object.entries(table).map(([name, value]) => ({
    name,
    version: stringOf(value) || stringOf(tableAt(value).version),
  }));

const matching =
  (pattern: RegExp, isTool = false): Read =>
  (text) =>
    Array.from(text.matchAll(pattern), ([, name = '', version = '']) => ({
      name,
      version: version.trim(),
      isTool,
    }));

const pythonLines = matching(/^([A-Za-z][\w.-]*)(?:\[[^\]\n]*\])?[ \t]*([<>=~!][^;#\n]*)?/gm);

function inManifest(read: (manifest: Table) => ReturnType<Read>): Read {
  return (text, path) => {
    const manifest = parseManifest(text, path);
    if (!manifest) return [{ name: UNREADABLE, version: '' }];
    return read(manifest).filter(({ name }) => name !== OWN_VERSION || !path.includes('/'));
  };
}

/** Every table whose name ends in "dependencies", at any depth. */
function dependencyTables(table: Table, depth = 5): unknown[] {
  return Object.entries(table).flatMap(([key, value]) => {
    if (/dependenc(ies|y-groups)$|^catalog$/i.test(key)) return [value];
    return depth > 0 && typeof value === 'object' ? dependencyTables(tableAt(value), depth - 1) : [];
  });
}

function dependenciesIn(manifest: Table): ReturnType<Read> {
  return dependencyTables(manifest).flatMap((table) => {
    const lines = Object.values(tableAt(table)).flat();
    const isList = Array.isArray(table) || Object.values(tableAt(table)).every(Array.isArray);
    return isList ? pythonLines(lines.map(stringOf).join('\n'), '') : listed(tableAt(table));
  });
}

const FILES: [RegExp, Read][] = [
  [
    /^package\.json$/,
    inManifest((manifest) => [
      ...dependenciesIn(manifest),
      ...Object.entries(tableAt(manifest, 'engines')).flatMap(([name, version]) => tool(name, version)),
      ...matching(/^(\w+)@([\d.]+)/g, true)(stringOf(manifest.packageManager), ''),
      // A tool that a script runs is in use, wherever it comes from.
      ...matching(/(?:^|&& )(?:[a-z]+x )?([\w-]+)/gm, true)(
        Object.values(tableAt(manifest, 'scripts')).map(stringOf).join('\n'),
        '',
      ),
      ...tool(OWN_VERSION, manifest.version),
    ]),
  ],
  [
    /^(Cargo|pyproject)\.toml$/,
    inManifest((manifest) => [
      ...dependenciesIn(manifest),
      ...[['package'], ['workspace', 'package'], ['project'], ['tool', 'poetry']].flatMap((keys) => {
        const about = tableAt(manifest, ...keys);
        return [
          ...tool('rust', stringOf(about['rust-version']).replace(/^\d/, '>=$&')),
          ...tool('python', about['requires-python']),
          ...tool(OWN_VERSION, about.version),
        ];
      }),
    ]),
  ],
  [
    /^go\.mod$/,
    (text, path) => [
      ...tool('go', /^go (\S+)/m.exec(text)?.[1]?.replace(/^/, '>=')),
      ...matching(/^(?:require |[ \t]+)(\S+) (v\S+)$/gm)(text, path).flatMap(({ name, version }) =>
        [name, posix.basename(name.replace(/[/.]v\d+$/, ''))].map((form) => ({ name: form, version })),
      ),
    ],
  ],
  [/^requirements[\w.-]*\.(txt|in)$/, pythonLines],
  [/^pnpm-workspace\.yaml$/, matching(/^ +['"]?([@\w/.-]+)['"]?: ['"]?([\^~]?\d[^'"\s]*)/gm)],
  [/^Gemfile$/, matching(/^[ \t]*gem ['"]([\w-]+)['"](?:, ['"]([^'"\n]*))?/gm)],
  [
    /^(Dockerfile[\w.-]*|[\w.-]*compose[\w.-]*\.ya?ml)$/,
    matching(/^(?:FROM (?:--\S+ )?| +image: ['"]?)(?:\S+\/)?([\w-]+):([\w.$-]+)/gm, true),
  ],
  [/^\.pre-commit-config\.yaml$/, matching(/^[ -]+id: ([\w-]+)/gm, true)],
  [/^\.tool-versions$/, matching(/^([\w-]+) +(\S+)/gm, true)],
  [
    /^\.?mise\.toml$/,
    inManifest((manifest) => listed(tableAt(manifest, 'tools')).map((one) => ({ ...one, isTool: true }))),
  ],
  [/^rust-toolchain(\.toml)?$/, (text) => tool('rust', /(?<!\d)\d+\.\d[.\d]*/.exec(text)?.[0])],
  [
    /^\.nvmrc$|^\.\w+-version$/,
    (text, path) => tool(/(\w+)-version$/.exec(path)?.[1] ?? 'node', text.trim().slice(0, 40)),
  ],
];
const ANY_FILE = new RegExp(FILES.map(([pattern]) => pattern.source).join('|'));

function isManifest(path: string): boolean {
  return ANY_FILE.test(path.slice(path.lastIndexOf('/') + 1)) && isOurs(path) && !isAuxiliary(path);
}

/** By each name that people call them. Every capitalised word of a text is looked up here. */
function requirementsIn(text: string, path: string): [Map<string, Requirement[]>] {
  const read = FILES.find(([pattern]) => pattern.test(posix.basename(path)))?.[1];
  const byName = new Map<string, Requirement[]>();
  for (const one of read?.(text, path) ?? []) {
    for (const name of namesOf(one.name))
      byName.set(name, [...(byName.get(name) ?? []).slice(-10), { ...one, path }]);
  }
  return [byName];
}

/** Those of this `plainName`, or else all of them. */
export async function requirementsOf(project: Snapshot, name?: string): Promise<Requirement[]> {
  const manifests = await project.parsed(isManifest, requirementsIn);
  return manifests.flatMap((byName) =>
    name === undefined ? [...byName.values()].flat() : (byName.get(name) ?? []),
  );
}

function ownNameIn(text: string, path: string): string[] {
  if (!/(^|\/)(package\.json|(Cargo|pyproject)\.toml)$/.test(path)) return [];
  const manifest = parseManifest(text, path);
  return [[], ['package'], ['project'], ['tool', 'poetry']].map((keys) =>
    plainName(stringOf(tableAt(manifest, ...keys).name)),
  );
}

/** Whether the project itself makes the package of this `plainName`. */
export async function isOwnPackage(project: Snapshot, name: string): Promise<boolean> {
  return (await project.parsed(isManifest, ownNameIn)).includes(name);
}
