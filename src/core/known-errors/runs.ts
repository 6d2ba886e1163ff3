/** What a failed command's output comes to. It holds no secrets. */
export interface Failure {
  command: string;
  /** The line that says most. */
  symptom: string;
  /** The same for one error from run to run. */
  signature: string;
  /** It is about the machine, the tools or a service, not about the code being written. */
  isObstacle: boolean;
  /** The lesson that is about it. */
  lessonId?: string;
}

interface Streak {
  failure: Failure;
  times: number;
  since: number;
  last: number;
}

const MINUTE_MS = 60_000;
const LESSON_PAUSE_MS = 240 * MINUTE_MS;
const RECORD_PAUSE_MS = 15 * MINUTE_MS;
/** After this long, nobody remembers what the fix was. */
const FORGOTTEN_MS = 240 * MINUTE_MS;
const STUBBORN = { times: 4, ms: 10 * MINUTE_MS };
const MOST_STREAKS = 100;

/** Ctrl-C, a hang-up, a closed pipe, `kill` and Ctrl-Z in POSIX shells, and Ctrl-C on Windows, signed or not. */
const INTERRUPTED = new Set([129, 130, 141, 143, 146, 148, 0xc000013a, 0xc000013a | 0]);
/** These fail as a way of answering, or over a slip of the finger. */
const LOOKS_AROUND =
  /^(?:cd|ls|dir|cat|less|head|tail|man|which|type|test|\[|grep|rg|find|diff|git (?:diff|grep|log|show))(?:\s|$)/;

export function outcomeOf(command: string, exitCode: number | undefined): 'passed' | 'failed' | undefined {
  if (exitCode === undefined || INTERRUPTED.has(exitCode) || LOOKS_AROUND.test(command.trim()))
    return undefined;
  return exitCode === 0 ? 'passed' : 'failed';
}

/** Follows commands from failing to passing, and decides when that is worth a word. A `key` names a command in its folder. */
export class Runs {
  private readonly streaks = new Map<string, Streak>();
  private readonly lessonsOffered = new Map<string, number>();
  private readonly signaturesOffered = new Set<string>();
  private lastRecordOffer = -Infinity;

  failed(key: string, failure: Failure, now: number): void {
    const earlier = this.take(key, now);
    if (earlier?.failure.signature === failure.signature) {
      this.streaks.set(key, { failure, times: earlier.times + 1, since: earlier.since, last: now });
    } else if (earlier && isWorthRecording(earlier) && !failure.isObstacle) {
      // With the obstacle gone, the tests may well fail a few times before they pass.
      this.streaks.set(key, earlier);
    } else {
      this.streaks.set(key, { failure, times: 1, since: now, last: now });
    }
    for (const oldest of [...this.streaks.keys()].slice(0, -MOST_STREAKS)) this.streaks.delete(oldest);
  }

  /** The failure that this run has put an end to, if its fix is worth asking for. */
  passed(key: string, now: number): Failure | undefined {
    const streak = this.take(key, now);
    if (!streak || !isWorthRecording(streak)) return undefined;
    const { failure } = streak;
    if (this.signaturesOffered.has(failure.signature) || now - this.lastRecordOffer < RECORD_PAUSE_MS)
      return undefined;
    this.signaturesOffered.add(failure.signature);
    this.lastRecordOffer = now;
    return failure;
  }

  /** True unless the lesson was offered lately. It then counts as offered. */
  claimOffer(lessonId: string, now: number): boolean {
    if (now - (this.lessonsOffered.get(lessonId) ?? -Infinity) < LESSON_PAUSE_MS) return false;
    this.lessonsOffered.set(lessonId, now);
    return true;
  }

  private take(key: string, now: number): Streak | undefined {
    const streak = this.streaks.get(key);
    this.streaks.delete(key);
    return streak && now - streak.last < FORGOTTEN_MS ? streak : undefined;
  }
}

function isWorthRecording({ failure, times, since, last }: Streak): boolean {
  const isStubborn = times >= STUBBORN.times && last - since >= STUBBORN.ms;
  return failure.lessonId === undefined && (failure.isObstacle || isStubborn);
}
