import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';

const READERS = /^(?:cat|bat|head|tail|nl|less|more|sed|awk|grep|rg|type|gc|get-content|select-string)$/i;
const HERE_DOCUMENT = /(<<-?[ \t]*(['"]?)(\w+)\2.*\n)[\s\S]*?(?:^\t*\3$|$(?![\s\S]))/gm;
const TOKEN = /(?:'[^']*'|"(?:\\.|[^"\\])*"|\\[^\n]|[^\s'"\\;&|<>()])+|>+|\\\n|[\n;&|()]/g;
const SEPARATOR = /^[\n;&|()]$/;
const PRELUDE = /^(?:\w+=.*|do|then|else|if|time|command|\{)$/;
const QUOTED = /'([^']*)'|"((?:\\.|[^"\\])*)"/g;
const MOST = { characters: 20_000, words: 200 };

export interface FilesTouched {
  read: string[];
  edited: string[];
}

/**
 * The files that a command line plainly shows or writes. Only words that name a file count, which tells them from
 * options and patterns without knowing each program. Variables and globs are not expanded.
 */
export function filesInCommand(line: string, cwd: string): FilesTouched {
  const touched: FilesTouched = { read: [], edited: [] };
  let folder = cwd;
  // Claude Code reports the folder in which the command ended, so `cd` may have been applied already.
  const filesAmong = (words: string[]): string[] =>
    words.flatMap((word) => [resolve(folder, word), resolve(cwd, word)].find(isFile) ?? []);
  for (const { words, outputs } of commandsIn(line)) {
    const [first = '', ...args] = words;
    const program = basename(first);
    const writes =
      program === 'tee' || (program === 'sed' && args.some((arg) => /^-(?:[a-zE]*i|-in-)/.test(arg)));
    if (program === 'cd') folder = resolve(folder, args.at(-1) ?? '.');
    else if (writes) touched.edited.push(...filesAmong(args));
    else if (READERS.test(program) && outputs.length === 0) touched.read.push(...filesAmong(args));
    touched.edited.push(...filesAmong(outputs));
  }
  return { read: [...new Set(touched.read)], edited: [...new Set(touched.edited)] };
}

/** Each program with its arguments, and the files that its standard output goes to. */
function commandsIn(line: string): { words: string[]; outputs: string[] }[] {
  const text = line
    .slice(0, MOST.characters)
    .replace(HERE_DOCUMENT, '$1')
    .replace(/(?<=\s)2>+\s*[^\s;|)]+/g, '');
  const tokens = (text.match(TOKEN) ?? []).filter((token) => token !== '\\\n').slice(0, MOST.words);
  let command = { words: [] as string[], outputs: [] as string[] };
  const commands = [command];
  for (const [index, token] of tokens.entries()) {
    if (SEPARATOR.test(token)) {
      command = { words: [], outputs: [] };
      commands.push(command);
    } else if (tokens[index - 1]?.startsWith('>')) command.outputs.push(unquoted(token));
    else if (!token.startsWith('>') && (command.words.length > 0 || !PRELUDE.test(token)))
      command.words.push(unquoted(token));
  }
  return commands;
}

/** A backslash before a letter stays, as in a Windows path. */
function unquoted(word: string): string {
  return word.replace(QUOTED, '$1$2').replace(/\\([ ()[\]$&'"])/g, '$1');
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    return false;
  }
}
