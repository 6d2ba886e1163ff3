import { quote } from '../../text';
import { type CodeToken, hasToken, isBoolean, isTelling, keysOf } from './code-tokens';
import type { CodeComparison, Suspicion, WeighedEdit } from './comparison';
import { type ChangedLine, isChangedLine } from './edits';
import { hasNumber } from './wording';

const MAX_LOST_TOKENS = 20;
const KEYWORD_VALUE = /^(?:true|false|none|null|nil)$/i;

/** On a line that the statement is about, a value or a call gave way to another, or to nothing. */
export function replaced(code: CodeComparison): Suspicion | undefined {
  for (const edit of editsInFocus(code)) {
    const token = edit.lost.slice(-MAX_LOST_TOKENS).findLast((lost) => mayBeMeant(lost, edit, code));
    if (!token) continue;
    return { reason: `a line that the text is about no longer has ${quote(token.text)}`, edits: [edit] };
  }
  return undefined;
}

/** A condition that the statement is about has a part more, or a part less. */
export function changedCondition(code: CodeComparison): Suspicion | undefined {
  if (code.kind !== 'program') return undefined;
  const isPart = (tokens: CodeToken[]): boolean => hasToken(tokens, '&&', '||') && tokens.some(isTelling);
  const edit = editsInFocus(code).find(({ lost, gained }) => isPart(lost) || isPart(gained));
  return edit && { reason: 'a condition that the text is about is different', edits: [edit] };
}

function editsInFocus({ edits, hasFewEdits, focus }: CodeComparison): (WeighedEdit & ChangedLine)[] {
  return hasFewEdits ? edits.filter(isChangedLine).filter(({ before }) => focus.isOn(before)) : [];
}

function mayBeMeant(token: CodeToken, edit: WeighedEdit & ChangedLine, code: CodeComparison): boolean {
  if (token.values?.length) {
    // A statement gives the numbers that matter to it, though perhaps in a form that was not recognised.
    const isSwitch = [token, ...edit.gained].some(({ text }) => text === '0' || text === '1');
    return isSwitch || code.wording.numbers.some((number) => !hasNumber(code.tokensBefore, number));
  }
  // One boolean for the other is a flip, and has been judged as that.
  if (KEYWORD_VALUE.test(token.text)) return !(isBoolean(token) && edit.added.some(isBoolean));
  const added = keysOf(edit.added);
  if (!isTelling(token) || (token.keys.length > 0 && token.keys.every((key) => added.has(key)))) return false;
  const isOneForOne = edit.removed.length === 1 && edit.added.length === 1;
  if (code.kind === 'prose') return isOneForOne;
  if (code.kind === 'config' || token.kind !== 'name') return true;
  // Where lines come and go as well, a call is mostly replaced by one that does the same.
  if (!code.edits.every(isChangedLine)) return false;
  const role = roleOf(token, edit.before.tokens);
  return role === 'call or member' || (role === 'value' && isOneForOne);
}

function roleOf(name: CodeToken, line: readonly CodeToken[]): 'call or member' | 'type or owner' | 'value' {
  const at = line.indexOf(name);
  const [previous = '', next] = [line[at - 1]?.text, line[at + 1]?.text];
  if (next === '.') return 'type or owner';
  if (['.', '::'].includes(previous) || (previous === 'return' && next === '(')) return 'call or member';
  if (/^[A-Z][a-z]/.test(name.text)) return 'type or owner';
  return next === '(' || ['->', ':'].includes(previous) ? 'call or member' : 'value';
}
