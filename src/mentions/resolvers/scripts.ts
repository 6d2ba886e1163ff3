import { escaped } from '../../core/text';
import { UNREADABLE } from '../manifests/parse';
import { holdsScripts, type ScriptRunner, scriptsIn } from '../manifests/scripts';
import type { Resolver } from '../resolver';
import { commandsIn, type Word } from '../text/command-lines';

const RUNNERS: Record<string, ScriptRunner> = {
  ...{ npm: 'npm', pnpm: 'npm', yarn: 'npm', bun: 'npm', nr: 'npm', turbo: 'npm' },
  ...{ make: 'make', just: 'just', task: 'task', mise: 'mise' },
  ...{
    uv: 'python',
    poetry: 'python',
    pdm: 'python',
    hatch: 'python',
    rye: 'python',
    poe: 'python',
    pixi: 'python',
  },
};
/** These mean a command of their own by a word that does not follow `run`. */
const NEEDS_RUN = /^(npm|bun|mise|uv|poetry|pdm|hatch|rye|pixi)$/;
const BUILT_IN = /^(install|add|remove|update|upgrade|publish|pack|version|exec|dlx|audit|link|init|create)$/;
const TAKES_VALUE = /^(--filter|-F|--workspace|workspace|-w|--prefix|--cwd|--dir|-C|-f|-d)$/;
/** Without backticks, only where the words cannot be prose, as they can in "make sure". */
const IN_PROSE =
  /\b(?:(?:npm|pnpm|yarn|bun|mise) run|npm(?= test)|pnpm|yarn|(?<=\b[Rr]un )(?:make|just|task)) [\w:-]+/g;
const NAMES_PACKAGE = /^(--filter|-F|--workspace|workspace|-w|--prefix|--cwd|--dir|-C)(=|$)/;

/** The scripts of package.json and pyproject.toml, and the targets of Make, just, Task and mise. */
export const scripts: Resolver = {
  readsManifests: true,

  find(fragment) {
    const commands =
      fragment.type === 'prose'
        ? [...fragment.text.matchAll(IN_PROSE)].flatMap(({ 0: text, index }) =>
            commandsIn({ type: 'code', text, index: fragment.index + index }),
          )
        : commandsIn(fragment);
    return commands.flatMap(([program, ...rest]) => {
      const runner = program && Object.hasOwn(RUNNERS, program.text) ? RUNNERS[program.text] : undefined;
      const script = runner && scriptAmong(program?.text ?? '', rest);
      if (!script) return [];
      const flag = rest.findIndex(({ text }) => NAMES_PACKAGE.test(text));
      const named = flag < 0 ? undefined : (rest[flag]?.text.split('=')[1] ?? rest[flag + 1]?.text);
      const place = named?.match(/[\w-]+/g)?.at(-1);
      return [{ ...script, name: script.text, scope: place ? `${runner} ${place}` : runner }];
    });
  },

  async look({ name, scope = '' }, project, was) {
    const [wanted, place] = scope.split(' ');
    const all = (await project.parsed(holdsScripts, scriptsIn)).filter(({ runner }) => runner === wanted);
    // In a workspace most packages have a `build`, so a command that names its package is about that one alone.
    const isOwn = (path: string): boolean => `/${path}`.endsWith(`/${place}/package.json`);
    const named = all.filter((script) => script.name === name);
    const own = named.find(({ path }) => isOwn(path));
    if (own) return { files: [own.path] };
    if (named[0] && !was?.files.some(isOwn)) return { files: [named[0].path], isLoose: place !== undefined };
    const possible = all.find(
      (script) =>
        script.name === UNREADABLE ||
        (/[%*]/.test(script.name) &&
          new RegExp(`^${escaped(script.name).replace(/%|\\\*/, '.*')}$`).test(name)) ||
        (wanted !== 'npm' && name.endsWith(`:${script.name}`) && script.path !== was?.files[0]),
    );
    return possible && { files: [possible.path], isTrace: true };
  },

  title: ({ name, scope = '' }) => `The ${/^(npm|python)/.test(scope) ? 'script' : 'target'} \`${name}\``,

  async differ(mention, project, was) {
    const other = (await project.parsed(holdsScripts, scriptsIn)).find(({ name }) => name === mention.name);
    return (
      other && { statement: `${this.title(mention)} is in ${other.path}, and no longer in ${was.files[0]}` }
    );
  },
};

function scriptAmong(program: string, words: readonly Word[]): Word | undefined {
  const [first, second] = words.filter(
    ({ text }, index) =>
      !/^-|=|^workspace$/.test(text) && !(TAKES_VALUE.test(words[index - 1]?.text ?? '') && words[index + 1]),
  );
  const isRun = /^(run|run-script)$/.test(first?.text ?? '') && !/^(make|just|task|nr|poe)$/.test(program);
  const isShortcut = program === 'npm' && /^(test|start)$/.test(first?.text ?? '');
  const isOwn = NEEDS_RUN.test(program) || (RUNNERS[program] === 'npm' && BUILT_IN.test(first?.text ?? ''));
  const script = isRun ? second : isShortcut || !isOwn ? first : undefined;
  return script && /^\w[\w:./-]{0,80}$/.test(script.text) ? script : undefined;
}
