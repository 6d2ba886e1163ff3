import { recordOf } from '../collections';
import { MooringError } from '../errors';
import { LIMITS, requireCount, requireLength } from '../limits';
import { redactSecrets } from '../secrets/redact';
import { oneLine } from '../text';
import { type FieldWith, LINES, spokenName } from './fields';
import { DETAIL_NAMES, type Details, type Memory } from './memory';

export function normaliseTag(tag: string): string {
  return oneLine(tag).normalize('NFC').replace(/^#/, '').toLowerCase().replaceAll(' ', '-');
}

/**
 * The one way in for a caller's text: checks it against the limits, tidies it and redacts secrets.
 * It collects what the caller should be told along the way.
 */
export class Intake {
  private readonly secretKinds = new Set<string>();
  private readonly remarks: string[] = [];

  get redacted(): string[] {
    return [...this.secretKinds];
  }

  get notices(): string[] {
    if (this.secretKinds.size === 0) return this.remarks;
    return [`Secrets were redacted before saving: ${this.redacted.join(', ')}.`, ...this.remarks];
  }

  notice(...remarks: string[]): void {
    this.remarks.push(...remarks);
  }

  text(input: string): string {
    requireLength('text', input, LIMITS.textCharacters, 'Split it into memories that each stand alone.');
    const text = this.block(input);
    if (!/[^\s\p{Cc}\p{Cf}]/u.test(text)) {
      throw new MooringError('invalid', 'The text is empty. Say what should be remembered.');
    }
    return text;
  }

  /** A title, source or reason. An empty one is none. */
  line(what: string, input: string | undefined, limit: number = LIMITS.lineCharacters): string | undefined {
    if (input === undefined) return undefined;
    requireLength(spokenName(what), input, limit);
    return this.redact(oneLine(input)) || undefined;
  }

  lines(input: Pick<Memory, FieldWith<'line'>>): Record<FieldWith<'line'>, string | undefined> {
    return recordOf(LINES, (name) => this.line(name, input[name]));
  }

  tags(input: readonly string[]): string[] {
    requireCount('tags', input, LIMITS.tags);
    const tags = input.map((tag) => {
      requireLength('tag', tag, LIMITS.tagCharacters);
      return normaliseTag(this.redact(oneLine(tag)));
    });
    return [...new Set(tags.filter(Boolean))];
  }

  /** The details that `input` sets. An empty one stays in, to clear an earlier value. */
  details(input: Details): Details {
    const details: Details = {};
    for (const name of DETAIL_NAMES) {
      const value = input[name];
      if (value === undefined) continue;
      requireLength(`"${name}" detail`, value, LIMITS.detailCharacters);
      details[name] = this.block(value);
    }
    return details;
  }

  private block(input: string): string {
    return this.redact(input.replace(/\r\n?/g, '\n').trim());
  }

  /** For text that must otherwise stay as it is. */
  redact(input: string): string {
    const { text, found } = redactSecrets(input);
    for (const kind of found) this.secretKinds.add(kind);
    return text;
  }
}

/** Later details win, and empty ones are dropped. */
export function mergeDetails(...layers: (Details | undefined)[]): Details | undefined {
  const merged: Details = Object.assign({}, ...layers);
  const kept = DETAIL_NAMES.filter((name) => merged[name]).map((name) => [name, merged[name]]);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
