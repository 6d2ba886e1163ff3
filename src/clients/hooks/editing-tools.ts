import { fieldsOf, itemsOf, textOf, tryParse } from '../../core/json';

const EDITING_TOOL =
  /^(?:copilot)?(?:(?:multi|notebook)?edit|write|create|(?:create|write|edit|editnotebook|inserteditinto)files?|(?:multi)?replacestring(?:infile)?|strreplace(?:editor)?|applypatch)$/;
const PATH_FIELDS = ['file_path', 'filePath', 'notebook_path', 'path', 'files'];
const PATCHED_FILE = /^\*\*\* (?:Add|Update|Delete) File: (.+)$/gm;
const MOST_FILES = 50;

/** The files that a tool call changes. None, unless it is an editing tool by a name that clients commonly use. */
export function filesEditedBy(tool: string, input: unknown): string[] {
  if (!EDITING_TOOL.test(tool.toLowerCase().replaceAll('_', ''))) return [];
  // Copilot may send the arguments as JSON in a string, and a patch as it is.
  const fields = fieldsOf(typeof input === 'string' ? (tryParse(input) ?? { input }) : input);
  if (fields.command === 'view') return [];
  const named = [fields, ...itemsOf(fields.replacements).map(fieldsOf)]
    .flatMap((edit) => PATH_FIELDS.flatMap((name) => edit[name]))
    .flatMap((path) => textOf(path) ?? []);
  const patch = textOf(fields.input) ?? textOf(fields.patch) ?? '';
  const patched = [...patch.matchAll(PATCHED_FILE)].map(([, path = '']) => path.trim());
  return [...new Set([...named, ...patched])].slice(0, MOST_FILES);
}
