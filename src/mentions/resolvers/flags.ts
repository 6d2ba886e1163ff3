import { declarationOf, isCommandLineCode } from '../manifests/programs';
import { type Found, isInComment, type Resolver } from '../resolver';
import { isMainSource } from '../snapshots/file-kinds';
import { invocationsIn } from './commands';

const FLAG = /^--(?:no-)?([a-z][a-z0-9-]{1,40})(?==|$)/;

/** The long flags of the project's own programs. */
export const flags: Resolver = {
  find(fragment) {
    const { type, text, index } = fragment;
    const alone = type === 'code' ? FLAG.exec(text) : null;
    if (alone) return [{ text: alone[0], index, name: alone[1] ?? '' }];
    return invocationsIn(fragment).flatMap(([program, words]) => {
      const end = words.findIndex((word) => word.text === '--');
      return words.slice(0, end < 0 ? undefined : end).flatMap((word) => {
        const [flag, name] = FLAG.exec(word.text) ?? [];
        return flag && name ? [{ text: flag, index: word.index, name, scope: program }] : [];
      });
    });
  },

  async look({ name, scope }, project, was) {
    const manifest = scope && (await declarationOf(scope, project));
    if (scope && !manifest) return was && { files: [], isTrace: true };
    const at = (path: string): Found => ({ files: manifest ? [path, manifest] : [path] });
    const snake = name.replaceAll('-', '_');
    const declares = new RegExp(
      `(?:[Oo]ption|add_argument|[fF]lag\\w*)\\(.*--(?:no-)?${name}['" /]|[fF]lags?(?:\\(\\))?\\.\\w+\\((?:&[\\w.]+, )?"${name}"|long = "${name}"`,
    );
    let trace: string | undefined;
    const camel = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    for (const form of new Set([name, snake, camel])) {
      for await (const { path, line, text, offset } of project.linesWith(form, isCommandLineCode)) {
        if (isInComment(line, form)) continue;
        const above = text.slice(Math.max(0, offset - 120), offset);
        const isField = new RegExp(`^\\s*(?:pub )?['"]?${form}['"]?\\??\\s*:`).test(line);
        const isDeclared =
          declares.test(
            /(?:[Oo]ption|add_argument)\(\s*(?:\S+,\s*)?$/.test(above) ? `option(${line}` : line,
          ) ||
          (isField && (/#\[(?:arg|clap)\(.*\blong\b[^\]]*\]\s*$/.test(above) || line.includes('Option(')));
        if (isDeclared) return at(path);
        if (isField || new RegExp(`['"]${name}['"]`).test(line)) trace ??= path;
      }
    }
    if (!trace && was) {
      for await (const { path, line } of project.linesWith(`--${name}`, isMainSource))
        if (new RegExp(`['"\`]--${name}['"\`=]`).test(line)) trace ??= path;
    }
    return trace ? { ...at(trace), isTrace: true } : undefined;
  },

  title: ({ text }) => `The flag \`${text}\``,
};
