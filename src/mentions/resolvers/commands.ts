import { declarationOf, isCommandLineCode } from '../manifests/programs';
import { isInComment, type Resolver } from '../resolver';
import type { Hit, Snapshot } from '../snapshots/snapshot';
import { commandsIn, type Word } from '../text/command-lines';
import type { Fragment } from '../text/fragments';

const LAUNCHER = /^(npx|bunx|uvx|uv|poetry|pnpm|run|exec)$/;
const SUBCOMMAND = /^[a-z][a-z0-9-]{1,40}$/;
/** What the top of a program is commonly called in its code. */
const ROOT = /^(app|cli|main|program|root\w*|sub_?parsers?|commands?|cmd|)$/i;

/** Each command in some code, as its program's name and the words after it. */
export function invocationsIn(fragment: Fragment): [string, Word[]][] {
  return commandsIn(fragment).flatMap((words): [string, Word[]][] => {
    const start = words.findIndex(({ text }) => !LAUNCHER.test(text));
    const program = /^(?:\.?[\w./-]*\/)?([a-z][\w-]{0,40})$/.exec(words[start]?.text ?? '')?.[1];
    return program ? [[program, words.slice(start + 1)]] : [];
  });
}

/** The subcommands of the project's own programs, two levels deep. */
export const commands: Resolver = {
  find: (fragment) =>
    invocationsIn(fragment).flatMap(([program, [first, second]]) => {
      if (!first || !SUBCOMMAND.test(first.text)) return [];
      const top = { ...first, name: first.text, scope: program };
      return second && SUBCOMMAND.test(second.text)
        ? [top, { ...second, name: second.text, scope: `${program} ${first.text}` }]
        : [top];
    }),

  async look({ name, scope = '' }, project, was) {
    const [program = '', parent] = scope.split(' ');
    const manifest = await declarationOf(program, project);
    if (!manifest) return was && { files: [], isTrace: true };
    const { declared, quotedIn } = await search(name, project);
    const isUnderParent = (words: string): boolean =>
      parent
        ? words.toLowerCase().replace(/[-_]/g, '').includes(parent.replaceAll('-', ''))
        : ROOT.test(words);
    const sure = declared.find(({ owner }) => owner === was?.owner || isUnderParent(owner));
    const fitting = sure ?? declared.find(({ path, owner }) => isUnderParent(path) && !(was?.owner && owner));
    if (fitting)
      return {
        files: [fitting.path, manifest],
        owner: fitting.owner,
        isLoose: !sure && fitting.owner !== '',
      };
    // A namesake under another command is no trace, as long as the command that had it is still there.
    if (was?.owner && (await isStillOwner(was.owner, project))) return undefined;
    const path = declared[0]?.path ?? quotedIn;
    return path
      ? { files: [path, manifest], isTrace: true, isLoose: !was && declared.some(({ owner }) => owner) }
      : undefined;
  },

  title: ({ name, scope }) => `The command \`${scope} ${name}\``,
};

interface Declaration {
  path: string;
  /** The variable or enum that it is added to, where the line shows that. */
  owner: string;
}

async function search(
  name: string,
  project: Snapshot,
): Promise<{ declared: Declaration[]; quotedIn?: string }> {
  const declared: Declaration[] = [];
  let quotedIn: string | undefined;
  const snake = name.replaceAll('-', '_');
  const pascal = name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
  for (const form of new Set([name, snake, pascal])) {
    for await (const hit of project.linesWith(form, isCommandLineCode)) {
      if (isInComment(hit.line, form)) continue;
      const owner = form === pascal ? variantOwner(pascal, hit) : ownerIn(name, snake, hit);
      if (owner !== undefined) declared.push({ path: hit.path, owner });
      else if (new RegExp(`['"]${name}['"]`).test(hit.line)) quotedIn ??= hit.path;
    }
  }
  return { declared, quotedIn };
}

/** For commander, yargs, argparse, Click, Typer, Cobra and the like. */
function ownerIn(name: string, snake: string, { line, text, offset }: Hit): string | undefined {
  const quoted = `['"\`]${name}['"\` ]`;
  const call = `(?:(\\w+)\\.)?(?:command|group|add_parser|add_typer|add_command|alias|Command::new|new Command)\\(`;
  const above = text.slice(Math.max(0, offset - 200), offset);
  const added =
    new RegExp(`${call}(?:[\\w.]+, )?(?:name=)?${quoted}`).exec(line) ??
    (new RegExp(`^\\s*(?:name=)?${quoted}`).test(line) ? new RegExp(`${call}\\s*$`).exec(above) : null) ??
    (new RegExp(`def ${snake}\\(`).test(line)
      ? /@(\w+)\.(?:command|group)\((?![\s]*(?:name=)?['"])[^@]*(?:@[^@]*)*$/.exec(above)
      : null);
  if (added) return added[1] ?? '';
  return new RegExp(`\\b(?:Use|command|[Aa]lias\\w*)\\s*[:=]\\s*(?:\\[[^{\\]]*\\]?\\w*\\{?)?${quoted}`).test(
    line,
  )
    ? ''
    : undefined;
}

/** For clap, where a subcommand is a variant of an enum. */
function variantOwner(variant: string, { path, line, text, offset }: Hit): string | undefined {
  if (!path.endsWith('.rs') || !new RegExp(`^ {4}${variant}\\s*(?:[({,]|$)`).test(line)) return undefined;
  const start = text.lastIndexOf('enum ', offset);
  const isCommands = start >= 0 && /Subcommand|Parser/.test(text.slice(Math.max(0, start - 200), start));
  return isCommands ? /\w+/.exec(text.slice(start + 5, start + 80))?.[0] : undefined;
}

async function isStillOwner(owner: string, project: Snapshot): Promise<boolean> {
  const owns = new RegExp(`\\b${owner}\\.(?:command|add_\\w+)\\(|enum ${owner}\\b`);
  for await (const { line } of project.linesWith(owner, isCommandLineCode)) if (owns.test(line)) return true;
  return false;
}
