import { type Found, isInComment, type Resolver } from '../resolver';
import { isMainCode, isMainSource, isSource } from '../snapshots/file-kinds';
import type { Snapshot } from '../snapshots/snapshot';

const NAME = /(?<![\w./-])[A-Z][A-Z0-9]{0,30}(?:_{1,2}[A-Z0-9]{1,30}){1,10}(?![\w*/<{-]|\.\w)/g;

/** Environment variables that the project reads, or lists in an example of its settings. */
export const variables: Resolver = {
  find: ({ type, text, index }) =>
    type === 'sentence' || type === 'link'
      ? []
      : Array.from(text.matchAll(NAME), ({ 0: name, index: start }) => ({
          text: name,
          index: index + start,
          name,
        })),

  async look({ name }, project, was) {
    const reads = new RegExp(`['"\`]${name}['"\`]|(?:[Ee][Nn][Vv]\\w*\\.|\\$\\{?|\\$env:)${name}\\b`);
    let trace: Found | undefined;
    for await (const { path, line } of project.linesWith(name, isMainCode)) {
      const isListed = /(^|\/)\.env[^/]*$/.test(path);
      if (!isListed && isInComment(line, name)) continue;
      if (isListed || (isSource(path) && reads.test(line) && /env|\$/i.test(line))) return { files: [path] };
      trace ??= { files: [path], isTrace: true };
    }
    return trace ?? (was && (await madeFromPrefix(name, project)));
  },

  title: ({ name }) => `The environment variable \`${name}\``,
};

/** Settings libraries read `APP_LOG_LEVEL` into `log_level`, and the whole name stands nowhere. */
async function madeFromPrefix(name: string, project: Snapshot): Promise<Found | undefined> {
  const parts = name.toLowerCase().split(/_+/);
  // Or it is put together from a provider's name and an ending, as in `${provider}_BASE_URL`.
  const ending = name.slice(name.indexOf('_'));
  for await (const { path } of project.linesWith(ending, isMainSource))
    return { files: [path], isTrace: true };
  for (let cut = 0; cut < Math.min(parts.length, 3); cut++) {
    const prefix = parts.slice(0, cut).join('_').toUpperCase();
    if (cut > 0 && !(await isQuoted(`${prefix}_`, project)) && !(await isQuoted(prefix, project))) continue;
    const rest = parts.slice(cut).join('_');
    const camel = rest.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
    for (const form of new Set([rest, camel, rest.toUpperCase()])) {
      if (form === name) continue;
      for await (const { path, line } of project.linesWith(form, isMainCode)) {
        const isSetting = new RegExp(`^\\s*(?:pub )?${form}\\??\\s*:|['"[]${form}['"\\]]`).test(line);
        if (isSetting) return { files: [path], isTrace: true };
      }
    }
  }
  return undefined;
}

async function isQuoted(prefix: string, project: Snapshot): Promise<boolean> {
  const quoted = new RegExp(`['"\`]${prefix}['"\`{$%]`);
  for await (const { line } of project.linesWith(prefix, isMainCode)) if (quoted.test(line)) return true;
  return false;
}
