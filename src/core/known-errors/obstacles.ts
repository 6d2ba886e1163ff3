import { alarmOf } from './alarms';
import { termsOf } from './terms';

/** Trouble with the machine, the tools or a service: reading the code would not have shown the fix. */
const OBSTACLES = [
  /\b(?:E(?:CONN\w+|ADDR\w+|ACCES|PERM|NOSPC|MFILE|NOTFOUND|TIMEDOUT|RESOLVE|BADENGINE|INTEGRITY)|ERR_(?:OSSL|DLOPEN|REQUIRE|PNPM|UNKNOWN_FILE|PACKAGE)\w*)\b/,
  /permission denied|access is denied|not permitted|unauthorized|authentication failed/i,
  /connection refused|(?:could not|cannot|unable to|failed to) connect|already (?:in use|allocated)|could not resolve (?:host|dependenc)/i,
  /certificate|out of memory|no space left|too many open files|segmentation fault|database is locked|\.lock\b|lock ?file/i,
  /command not found|is not recognized as|shared (?:object|librar)|undefined (?:reference|symbol)|GLIBC|linker|\.h: No such file/i,
  /(?:cannot find (?:module|package)|no module named) ['"](?![./])/i,
  /environment variable|is not set|incompatible|version mismatch|unsupported (?:engine|version|platform|class)|requires \w+ (?:version|[>=\d])/i,
];
const ASSERTION = /assert|\bexpect(?:ed)?\b/i;

/** The fullest of these lines that reports more than a failing test or a slip in the code being written. */
export function obstacleIn(lines: readonly string[]): string | undefined {
  // Beside a failed assertion, a line that merely sounds like trouble is the name of a test.
  const leastAlarm = lines.some((line) => ASSERTION.test(line)) ? 2 : 1;
  return lines
    .filter(
      (line) =>
        alarmOf(line) >= leastAlarm &&
        !ASSERTION.test(line) &&
        OBSTACLES.some((pattern) => pattern.test(line)),
    )
    .sort((left, right) => termsOf(right).total - termsOf(left).total)[0];
}
