import { escaped } from '../text';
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
      String.raw`\.(?:agents?|claude|codex|cursor|gemini|opencode|windsurf|clinerules|roo|continue|kiro|junie|serena|specstory)/.+|\.github/(?:prompts|agents|skills|chatmodes|hooks)/.+|\.aider[^/]*|\.mcp\.json|\.vscode/mcp\.json|opencode\.jsonc?`,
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
  line: number;
  words: string;
}

export function sightingAt(text: string, index: number, words: string): Sighting {
  return { line: text.slice(0, index).split('\n').length, words };
}

const IS_SCRIPT = at(`[^/]+${SCRIPT}`);
const DRAWS = /\b(?:savefig|ggsave|exportgraphics|plt\.show)(?=\()/;

/** Where a script puts out a figure, whatever the file is called. */
export function findPlotting(text: string, path: string): Sighting | undefined {
  const found = IS_SCRIPT.test(path) && DRAWS.exec(text);
  return found ? sightingAt(text, found.index, found[0]) : undefined;
}

const HOME =
  /(?:(?<![\w.~)\]}/-])(?:\/{1,3}(?:mnt\/[a-z]\/)?)(?:home|Users)\/|\b[A-Za-z]:[\\/]{1,4}Users[\\/]{1,4})([\p{L}\p{N}_]+(?:[.-]+[\p{L}\p{N}_]+)*(?: \p{Lu}\p{L}+(?=[\\/]))?)/gu;
/** Stand-ins in examples, and the accounts of containers and build machines. They give nobody away. */
const NOBODY =
  /^(?:(?:your|my|some|test|app|ec2)?[_-]?(?:user)?[_-]?(?:name)?\d?|you|me|someone|example|foo|x+|anon(?:ymous)?|shared|public|default|runner(?:admin)?|ubuntu|node|vscode|jovyan|vagrant|docker|circleci|travis|linuxbrew|nonroot)$/i;
const LEADS_TO_A_FOLDER = /(?:\bcd|home|dir|root|folder)["']?[ :=]+["']?$/i;

/** The first path into a person's home folder. `home` is this user's, which may lie anywhere. */
export function findHomePath(text: string, home: string): Sighting | undefined {
  for (const { 0: words, 1: account = '', index } of text.matchAll(HOME)) {
    // With nothing below it, `/home/feed` may be a route of a web site.
    const isFolder =
      /[\\/]/.test(text[index + words.length] ?? '') ||
      words[1] === ':' ||
      LEADS_TO_A_FOLDER.test(text.slice(Math.max(0, index - 20), index));
    if (isFolder && !NOBODY.test(account)) return sightingAt(text, index, words.replace(/^\/+/, '/'));
  }
  const isTelling = home.split(/[\\/]/).length > 2 && !NOBODY.test(home.split(/[\\/]/).at(-1) ?? '');
  const index = isTelling ? text.search(new RegExp(`${escaped(home)}(?![\\w-])`)) : -1;
  return index < 0 ? undefined : sightingAt(text, index, home);
}
