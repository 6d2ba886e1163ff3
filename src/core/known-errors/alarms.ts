import stripAnsi from 'strip-ansi';
import { oneLine } from '../text';
import { OutputBuffer } from './output-buffer';

const MOST_LINES = 40;
const LAST_LINES = 3;
const LINE_CHARACTERS = 300;

/** Such as ECONNRESET, ERR_REQUIRE_ESM, TS2304 or E0432. */
export const ERROR_CODE = /\b(?:E(?!RRORS?\b)[A-Z]{4,}|ERR_[A-Z\d_]+|[A-Z]{1,4}-?\d{3,5})\b/;
const LABEL =
  /(?:error|exception|fatal|panic)(?: ?\[[^\]]{1,40}\]| [A-Z]{1,4}\d{3,5})?:|^(?:npm )?(?:error|ERR!)\s|\bpanicked\b/i;
const COMPLAINT =
  /\b(?:errors?|fail(?:s|ed|ure)?|fatal|cannot|can't|could ?n[o']t|unable to|not (?:found|set|defined|supported|permitted|recognized)|no such|no space left|denied|refused|timed out|missing|invalid|unsupported|undefined (?:reference|symbol)|segmentation fault|out of memory|already in use|does not exist|killed)\b/i;
/** Not every program that is interrupted says so in its exit code. */
const INTERRUPTION = /(?:^|\n)\^C|\^C[\r\n]|\bKeyboardInterrupt\b|Terminate batch job/;
/** What accompanies any failure, or none. */
const NOISE = [
  /^(?:at .*(?:\d|\)|\{)$|File ".*", line \d|Traceback \(|\d+ +\||> ?\d+ +\||throw |raise |Node\.js v\d)/,
  /^(?:[✓✔√●>$]|\d+\) |ok\b|PASS(?:ED)?\b|(?:npm )?warn(?:ing)?\b|\[warn)|\bwarning[: ]/i,
  /^(?:make(?:\[\d+\])?: |\* +(?:Executing task|The terminal process|Terminal will be reused))/,
  /\bELIFECYCLE\b|complete log of this run|Lifecycle script|Command failed|exit(?:ed with)? (?:code|status)|could not compile|aborting due to/i,
  /^npm (?:error|ERR!) (?:path|command|workspace|location|errno|syscall)\b/,
  /\b\d+ (?:errors?|failed|failing|failures?|problems?)\b|^(?:BUILD )?FAIL(?:ED|URE)?\W*$/i,
];

/** How plainly a line reports an error. Zero when it does not. */
export function alarmOf(line: string): number {
  const complaint = COMPLAINT.test(line.replace(/\berror\b/gi, ''));
  const alarm = 2 * Number(LABEL.test(line)) + Number(complaint);
  return alarm + Number(ERROR_CODE.test(line) && (alarm > 0 || /\bE[A-Z]{4}|\bERR_/.test(line)));
}

/** The part of a failed command's output that is worth reading. None, if it was interrupted. */
export function worthReading(output: string): string {
  const buffer = new OutputBuffer();
  buffer.add(output);
  const kept = buffer.text();
  return INTERRUPTION.test(kept) ? '' : kept;
}

/** The lines that say what went wrong, the plainest first. They may hold secrets: to keep any, use `tellingLines`. */
export function alarmingLines(shown: string): string[] {
  const lines = [...new Set(shown.split('\n').map((line) => oneLine(line.slice(0, LINE_CHARACTERS))))].filter(
    (line) => /\p{L}/u.test(line) && line.includes(' ') && !NOISE.some((noise) => noise.test(line)),
  );
  const alarming = lines
    .map((line) => ({ line, alarm: alarmOf(line) }))
    .filter(({ alarm }) => alarm > 0)
    .sort((left, right) => right.alarm - left.alarm)
    .map(({ line }) => line);
  // A program may give up in words of its own, or in another language.
  return [...new Set([...alarming.slice(0, MOST_LINES), ...lines.slice(-LAST_LINES).reverse()])];
}

/** Without colours, and with only the last state of each line that a progress bar redrew. */
export function asShown(output: string): string {
  // Windows moves the cursor where other systems write line breaks and spaces.
  const spaced = output
    .split('\u001b')
    .map((part, index) => (index === 0 ? part : restoreMove(part)))
    .join('');
  return stripAnsi(spaced)
    .split('\n')
    .map((line) => line.split('\r').findLast((state) => state.trim()) ?? '')
    .join('\n');
}

function restoreMove(afterEscape: string): string {
  const [move, direction] = /^\[[\d;]*([CGH])/.exec(afterEscape) ?? [];
  if (!move) return `\u001b${afterEscape}`;
  return `${direction === 'C' ? ' ' : direction === 'G' ? '\r' : '\n'}${afterEscape.slice(move.length)}`;
}
