import { redactSecrets } from '../secrets/redact';
import { sentencesOf } from '../statements/sentences';
import { oneLine } from '../text';
import type { Speaker } from './conversation';

const MOST_CHARACTERS = 50_000;
/** Few people type more than this, so the rest of such a message is taken for a paste. */
const MOST_TYPED = { characters: 1_200, lines: 12 };

const FENCED = /(```|~~~|""")[\s\S]*?(?:\1|$)/g;
/** Clients wrap reminders, attachments, command output and hooks' context in tags. */
const TAGGED =
  /(?:^[ \t]*<([a-z][\w-]*)|<([a-z]+[-_][\w-]+))(?: [^<>\n]*)?>[\s\S]*?(?:<\/\1\2>|(?![\s\S]))/gim;
const FOREIGN_LINE =
  /^(?: {4}|\t|\s*(?:[>|$#]|\/[/*]|at \S+ \(|\[[^\]]*\]|\d{4}-\d\d-\d\d|\d\d?:\d\d|(?:ERROR|WARN(?:ING)?|INFO|DEBUG|npm (?:ERR|WARN))\b))|\bm-[0-9a-z]{8}\b|[{};]\s*$/;
/** What follows these is somebody else's text. */
const OPENS_A_PASTE =
  /(?:\b(?:here(?:['’]s| is| are)|past(?:e|ed|ing)|cop(?:y|ied)|forward(?:ed|ing)|says?|said|wrote|writes|sent|reads|got|getting|output|logs?|error|following|below|summari[sz]e|translate|proofread|rewrite|review|from (?:the|our|their|an?|slack))\b[^.:\n]{0,80}:(?=\s)|\b(?:pasted|below)\b[^\n]*\n|^(?:-{3,}|From: |Subject: |Project memory from Mooring|This session is being continued))/im;
/** A line that speaks of a text, so that the lines under it are that text. */
const POINTS_AT_A_TEXT =
  /^(?!.*\bremember\b).*\b(?:(?:lines|text|guide(?:lines)?|rules|notes?|e-?mail|message|comment|post|article|paragraph|draft|readme|ticket|prompt|thread)\b.*|th(?:is|ese)\b(?:.*[?:])? *|(?:wrote|sent|said|says|replied)\b.*|\w+: *)\n/im;
const LIST_MARK = /^\s*(?:[-*•]|\d+[.)])\s+/;

/** The sentences that the speaker wrote, with secrets redacted: no code, quotation, paste or injected text. */
export function ownSentences(message: string, by: Speaker): string[] {
  const prose = redactSecrets(message.slice(0, MOST_CHARACTERS))
    .text.replace(/\r\n?/g, '\n')
    .replace(FENCED, '\n')
    .replace(TAGGED, '\n')
    .trim();
  const lines = (by === 'user' ? typedPart(prose) : prose)
    .split('\n')
    .filter((line) => !FOREIGN_LINE.test(line))
    .map((line) =>
      oneLine(line)
        .replace(LIST_MARK, '')
        .replaceAll('’', "'")
        .replace(/\*\*([^*/]+)\*\*/g, '$1'),
    );
  return sentencesOf(lines.join('\n'));
}

function typedPart(prose: string): string {
  const typed = [OPENS_A_PASTE, POINTS_AT_A_TEXT].reduce(
    (text, sign) => {
      const paste = sign.exec(text);
      return paste ? text.slice(0, paste.index + paste[0].length) : text;
    },
    prose.slice(0, MOST_TYPED.characters + 1),
  );
  const lines = typed.split('\n').filter((line) => line.trim());
  if (typed.length <= MOST_TYPED.characters && lines.length <= MOST_TYPED.lines) return typed;
  return lines.length > 1 ? (lines[0] ?? '') : '';
}
