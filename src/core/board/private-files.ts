import type { LeakKind } from './visibility';

const at = (pattern: string): RegExp => new RegExp(`(?:^|/)(?:${pattern})$`, 'i');

const SCRIPT = String.raw`\.(?:py|r|rmd|jl|m|ipynb|sh)`;
const DATA = String.raw`\.(?:csv|tsv|jsonl?|ndjson|log|out|err|txt|np[yz]|pkl|pickle|parquet|feather|h5|hdf5|mat|rds|rdata|pth?|ckpt|safetensors|xlsx?|dat)(?:\.gz)?`;

/** The first that fits counts. Instruction files are known to the importer, and so not repeated here. */
const BY_PATH: [LeakKind, RegExp][] = [
  ['shared-memories', at(String.raw`\.mooring/.+|\.mooring-export\.json`)],
  [
    'agent-files',
    at(
      String.raw`\.(?:agents?|claude|codex|cursor|gemini|opencode|windsurf|clinerules|roo|continue|kiro|specstory)/.+|\.github/(?:prompts|agents|skills|chatmodes|hooks)/.+|\.aider[^/]*|\.mcp\.json|\.vscode/mcp\.json|opencode\.jsonc?`,
    ),
  ],
  [
    'plotting-scripts',
    at(
      String.raw`(?:plots?|plotting|fig(?:ure)?s?)/[^/]+${SCRIPT}|(?:[^/]*[_-])?(?:plot(?:s|ting)?|fig(?:ure)?s?)(?:[\d_-][^/]*)?${SCRIPT}|[^/]+\.(?:gnuplot|gp|plt)`,
    ),
  ],
  [
    'raw-results',
    at(
      String.raw`(?:wandb|mlruns|lightning_logs|raw[_-]?(?:results?|data|outputs?)|(?:results?|data)/raw)/.+|(?:results?|outputs?|runs|logs|checkpoints)/.+${DATA}|(?:[^/]*[_-])?results?(?:[\d_-][^/]*)?${DATA}|events\.out\.tfevents[^/]*|slurm-\d+\.out`,
    ),
  ],
];

/** What sort of private file this is, by its path alone. */
export function privateKindOf(path: string): LeakKind | undefined {
  return BY_PATH.find(([, pattern]) => pattern.test(path))?.[0];
}

export interface Sighting {
  index: number;
  words: string;
}

const HOME =
  /(?:(?<![\w.~)\]}/-])(?:\/{1,3}(?:mnt\/[a-z]\/)?)(?:home|Users)\/|\b[A-Za-z]:[\\/]{1,4}Users[\\/]{1,4})([\p{L}\p{N}_][\p{L}\p{N}_.-]*(?: \p{Lu}\p{L}+)?)(?=[\\/])/gu;
/** Stand-ins in examples, and the accounts of containers and build machines. They give nobody away. */
const NOBODY =
  /^(?:(?:your|my|some|test|app|ec2)?[_-]?(?:user)?[_-]?(?:name)?\d?|you|me|someone|example|foo|x+|anon(?:ymous)?|shared|public|default|runner(?:admin)?|ubuntu|node|vscode|jovyan|vagrant|docker|circleci|travis|linuxbrew|nonroot)$/i;

/** The first path into a person's home folder. `home` is this user's, which may lie anywhere. */
export function findHomePath(text: string, home: string): Sighting | undefined {
  for (const { 0: words, 1: account = '', index } of text.matchAll(HOME)) {
    if (!NOBODY.test(account)) return { index, words: words.replace(/^\/+/, '/') };
  }
  const isTelling = home.split(/[\\/]/).length > 2 && !NOBODY.test(home.split(/[\\/]/).at(-1) ?? '');
  const index = isTelling ? text.indexOf(`${home}/`) : -1;
  return index < 0 ? undefined : { index, words: home };
}

export interface Committer {
  name: string;
  email: string;
}

const STAND_IN = /\banon(?:ymous|ymized|ymised)?\b|^your name$|^you@example\./i;
/** The addresses of services and agents. */
const NO_PERSON = /\[bot\]|^no-?reply@|(?:^|\+)(?:copilot|cursoragent)@/i;
const ATTRIBUTION = /author|copyright|maintainer|git(?:hub|lab)\.(?:com|io)/i;
const WORD_CHARACTER = /[\p{L}\p{N}_]/u;

/** What of a name and an address could give a person away. */
export function tellingPartsOf({ name, email }: Committer): string[] {
  if (NO_PERSON.test(email) || NO_PERSON.test(name)) return [];
  return [name, email].filter((part) => part.length > 2 && !STAND_IN.test(part));
}

/** Returns a search for the first of these people's names and addresses in a text. */
export function committerFinder(people: readonly Committer[]): (text: string) => Sighting | undefined {
  const parts = [...new Set(people.flatMap(tellingPartsOf))];
  if (parts.length === 0) return () => undefined;
  // Longest first, so that "Ann Lee" is not passed over for a part of it.
  const sorted = parts.sort((left, right) => right.length - left.length);
  const pattern = new RegExp(
    sorted.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'),
    'gi',
  );
  return (text) => {
    for (const { 0: words, index } of text.matchAll(pattern)) {
      const end = index + words.length;
      if (WORD_CHARACTER.test((text[index - 1] ?? '') + (text[end] ?? ''))) continue;
      // A name of one word may be any word, so it counts only where someone is credited.
      const isSure = /[ @]|[^\p{ASCII}]/u.test(words);
      const before =
        text
          .slice(Math.max(0, index - 40), index)
          .split('\n')
          .at(-1) ?? '';
      if (isSure || ATTRIBUTION.test(before + text.slice(end, end + 10))) return { index, words };
    }
    return undefined;
  };
}
