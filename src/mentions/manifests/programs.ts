import { posix } from 'node:path';
import { isAuxiliary, isOurs } from '../snapshots/file-kinds';
import type { Snapshot } from '../snapshots/snapshot';
import { parseManifest, stringOf, tableAt } from './parse';

interface Program {
  name: string;
  path: string;
}

function declaresPrograms(path: string): boolean {
  const isManifest = /(^|\/)(package\.json|pyproject\.toml|Cargo\.toml|go\.mod|cmd\/[^/]+\/main\.go)$/.test(
    path,
  );
  return isManifest && isOurs(path) && !isAuxiliary(path);
}

function programsIn(text: string, path: string): Program[] {
  return namesIn(text, path).map((name) => ({ name, path }));
}

function namesIn(text: string, path: string): string[] {
  if (path.endsWith('.go')) return [posix.basename(posix.dirname(path))];
  if (path.endsWith('.mod')) return [posix.basename(/^module (\S+?)(?:\/v\d+)?$/m.exec(text)?.[1] ?? '')];
  const manifest = parseManifest(text, path) ?? {};
  const { bin } = manifest;
  return [
    typeof bin === 'string' ? posix.basename(stringOf(manifest.name)) : '',
    ...(Array.isArray(bin) ? bin.map((one) => stringOf(tableAt(one).name)) : Object.keys(tableAt(bin))),
    stringOf(tableAt(manifest, 'package').name),
    ...Object.keys({
      ...tableAt(manifest, 'project', 'scripts'),
      ...tableAt(manifest, 'tool', 'poetry', 'scripts'),
    }),
  ].filter(Boolean);
}

/** The file that makes this program one of the project's own. */
export async function declarationOf(program: string, project: Snapshot): Promise<string | undefined> {
  return (await project.parsed(declaresPrograms, programsIn)).find(({ name }) => name === program)?.path;
}

/** Where programs declare their subcommands and flags. Searching all files for such ordinary words would find too much. */
export function isCommandLineCode(path: string): boolean {
  return (
    /(^|[/_.-])(cli|cmd|commands?|main|bin|args|options|flags|program|index|app|__main__)[/_.-]/i.test(
      path,
    ) &&
    /\.([cm]?[jt]sx?|py|go|rs)$/.test(path) &&
    isOurs(path) &&
    !isAuxiliary(path)
  );
}
