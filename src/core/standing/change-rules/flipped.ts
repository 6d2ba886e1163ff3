import { quote } from '../../text';
import { spellingOf } from './code-lines';
import { type CodeToken, EXITS, hasToken, isBoolean, isTelling } from './code-tokens';
import type { CodeComparison, Suspicion } from './comparison';
import { type ChangedLine, isChangedLine, type LineEdit } from './edits';
import { statedIn } from './wording';
import { partsOf } from './words';

const MAX_FLIPPED_TOKENS = 3;
const ALTERNATIVES = [
  '< <= > >= == != =',
  '&& ||',
  '+ - * / %',
  '= += -= *= /=',
  'true false',
  '0 1',
  'min max',
  'any all some every',
  'before after',
  'asc desc',
  'first last',
  'floor ceil round',
  'break continue return throw raise',
  'if while',
  'push unshift',
  'pop shift',
  'starts ends',
  'left right inner',
].map((group) => group.split(' '));
/** It matters which side of these a thing is on. */
const ONE_WAY = ['-', '<', '>', '<=', '>=', '?', '??', '...', 'cmp', 'localeCompare', 'compareTo'];

/** An operator, a boolean or a word such as `min` gave way to its opposite. */
export function flipped(code: CodeComparison): Suspicion | undefined {
  const { edits, focus } = code;
  // An `if` that is made into a guard has its condition turned round, and does the same as before.
  const isReshaped = edits.some(addsOrRemovesBranch);
  for (const edit of edits.filter(isChangedLine)) {
    const { before, removed, added } = edit;
    if (Math.max(removed.length, added.length) > MAX_FLIPPED_TOKENS) continue;
    if (isReshaped && hasToken(before.tokens, 'if')) continue;
    const [out, into] = [onlyIn(removed, added), onlyIn(added, removed)];
    const [from, to] = alternativesIn(out, into) ?? [];
    if (!from && !isNegated([...out, ...into].join(' '), code) && !hasSwappedSides(edit)) continue;
    // Beside a name, these are the setting of that name and say nothing of the rest.
    const isSetting = /^(?:true|false|0|1)$/.test(from ?? '') && !hasToken(before.tokens, '[');
    const isMeant =
      isSetting && before.tokens.some(isTelling)
        ? focus.isOn(before) && !isBesideTheStatedSetting(edit, code)
        : focus.isNear(before) || (code.isShort && code.hasFewEdits);
    if (!isMeant) continue;
    const reason = from && to ? `${quote(from)} became ${quote(to)}` : 'something in it was reversed';
    return { reason, edits: [edit] };
  }
  return undefined;
}

/** In `{ secure: true, public: false }`, a statement may name only the setting that stayed. */
function isBesideTheStatedSetting({ before, after }: ChangedLine, { wording }: CodeComparison): boolean {
  const { tokens } = before;
  const isStated = (at: number): boolean =>
    statedIn(tokens.slice(Math.max(0, at - 2), at), wording).length > 0;
  const changed = tokens.findIndex(({ text }, at) => text !== after.tokens[at]?.text);
  return !isStated(changed) && tokens.some((token, at) => isBoolean(token) && isStated(at));
}

function addsOrRemovesBranch(edit: LineEdit): boolean {
  return !isChangedLine(edit) && hasToken((edit.before ?? edit.after)?.tokens ?? [], 'else', ...EXITS);
}

/** Names are taken apart, so that `minOf` and `maxOf` differ in "min" and "max". */
function onlyIn(tokens: readonly CodeToken[], others: readonly CodeToken[]): string[] {
  const piecesOf = ({ kind, text }: CodeToken): string[] => {
    if (kind === 'message') return [];
    return kind === 'sign' || kind === 'number' ? [text] : partsOf(text);
  };
  const shared = others.flatMap(piecesOf);
  return tokens.flatMap(piecesOf).filter((piece) => !shared.includes(piece));
}

function alternativesIn(out: readonly string[], into: readonly string[]): string[] | undefined {
  const pick = (group: string[]): string[] =>
    [out, into].flatMap((pieces) => pieces.find((piece) => group.includes(piece)) ?? []);
  return ALTERNATIVES.map(pick).find(({ length }) => length === 2);
}

function isNegated(difference: string, { kind }: CodeComparison): boolean {
  return (kind === 'prose' ? /\b(?:not?|never)\b/ : /^(?:!|-|not|reversed?)$/).test(difference);
}

function hasSwappedSides({ before, after, removed, added }: ChangedLine): boolean {
  const hasSameTokens = removed.length + added.length === 0;
  return hasSameTokens && spellingOf(before) !== spellingOf(after) && hasToken(before.tokens, ...ONE_WAY);
}
