import { fieldsOf, itemsOf, textOf, tryParse } from '../../core/json';

const EDITING_TOOL =
  /^(?:copilot)?(?:(?:multi|notebook)?edit|write|create|delete|replace|patch|(?:create|write|edit|editnotebook|inserteditinto)files?|(?:multi)?replacestring(?:infile)?|strreplace(?:editor)?|applypatch)$/;
const PATH_FIELDS = ['file_path', 'filePath', 'notebook_path', 'path', 'files'];
const PATCH_FIELDS = ['input', 'patch', 'patchText', 'command'];
const PATCHED_FILE = /^\*\*\* (?:(?:Add|Update|Delete) File|Move to): (.+)$/gm;
const MOST_FILES = 50;

/** The files that a tool call changes. None, unless it is an editing tool by a name that clients commonly use. */
export function filesEditedBy(tool: string, input: unknown): string[] {
  const fields = argumentsOf(input);
  if (!EDITING_TOOL.test(plainName(tool)) || fields.command === 'view') return [];
  const named = [fields, ...itemsOf(fields.replacements).map(fieldsOf)].flatMap(pathsIn);
  const patch = PATCH_FIELDS.map((name) => textOf(fields[name])).join('\n');
  const patched = [...patch.matchAll(PATCHED_FILE)].map(([, path = '']) => path.trim());
  return [...new Set([...named, ...patched])].slice(0, MOST_FILES);
}

/** A tool's name, however the client spells it. */
export function plainName(tool: string): string {
  return tool.toLowerCase().replaceAll('_', '');
}

/** A client may send the arguments as JSON in a string, and a patch as it is. */
export function argumentsOf(input: unknown): Record<string, unknown> {
  return fieldsOf(typeof input === 'string' ? (tryParse(input) ?? { input }) : input);
}

export function pathsIn(args: Record<string, unknown>): string[] {
  return PATH_FIELDS.flatMap((name) => args[name]).flatMap((path) => textOf(path) ?? []);
}
