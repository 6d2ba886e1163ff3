import type { CodeLine } from './code-lines';
import { type CodeToken, hasToken, isTelling } from './code-tokens';
import type { CodeComparison, Suspicion, WeighedEdit } from './comparison';
import { hasNumber, LEADING_LENGTH, statedIn } from './wording';

type Members = CodeToken[][];

const MAX_EDITS_LOOKED_AT = 40;
const MAX_MEMBER_TOKENS = 12;
const MAX_MEMBERS = 20;
const LEAST_SHARE_NAMED = 0.66;
const STATEMENT = /^(?:if|else|elif|for|while|try|except|catch|with|return|let|const|var)\b/;

/** A list that the statement counts has another length, or one that it spells out has grown. */
export function changedList(code: CodeComparison): Suspicion | undefined {
  for (const edit of code.edits.slice(0, MAX_EDITS_LOOKED_AT)) {
    if (!edit.lost.some(isTelling) && !edit.gained.some(isTelling)) continue;
    const [old, now] = membersAround(edit, code);
    if (old.length === now.length || !isList(old) || !isList(now)) continue;
    if (isCounted(old, code))
      return { reason: `a list of ${old.length} now has ${now.length}`, edits: [edit] };
    if (now.length > old.length && isSpelledOut(old, code)) {
      return { reason: 'a list that the text spells out has grown', edits: [edit] };
    }
  }
  return undefined;
}

function isList(members: Members): boolean {
  if (members.length === 0 || members.length > MAX_MEMBERS) return false;
  return members.every(({ length }) => length <= MAX_MEMBER_TOKENS);
}

function isCounted({ length }: Members, { wording, tokensBefore }: CodeComparison): boolean {
  const count = wording.numbers.find(({ values }) => values.length === 1 && values[0] === length);
  // A number that the code has as a value counts no list.
  return length > 1 && count !== undefined && count.index < LEADING_LENGTH && !hasNumber(tokensBefore, count);
}

function isSpelledOut(members: Members, { wording }: CodeComparison): boolean {
  const stated = members.map((member) => statedIn(member, wording));
  if (members.length === 1) {
    const isLiteral = members.flat().every(({ kind }) => kind !== 'name');
    return wording.allowsNoException && isLiteral && stated.flat().length > 0;
  }
  // To name some settings or steps is not to say that there are no others.
  const isSettingOrStep = (member: CodeToken[]): boolean => hasToken(member.slice(0, -1), '=', ':', '(');
  if (!wording.allowsNoException && members.some(isSettingOrStep)) return false;
  const tellsApart = (key: string): boolean => !stated.every((keys) => keys.includes(key));
  return stated.filter((keys) => keys.some(tellsApart)).length >= members.length * LEAST_SHARE_NAMED;
}

function membersAround({ before, after }: WeighedEdit, code: CodeComparison): [old: Members, now: Members] {
  if (before && after) {
    const differs = before.tokens.findIndex(({ text }, index) => text !== after.tokens[index]?.text);
    const at = differs < 0 ? before.tokens.length : differs;
    return [membersInLine(before.tokens, at), membersInLine(after.tokens, at)];
  }
  const line = before ?? after;
  const isArgument = /\w\($/.test(line?.parent?.text.slice(-2) ?? '');
  if (!line || isArgument || (code.kind === 'program' && STATEMENT.test(line.text))) return [[], []];
  return [linesLike(line, code.before), linesLike(line, code.after)];
}

/** What commas or bars divide within the brackets around a token. */
function membersInLine(tokens: readonly CodeToken[], at: number): Members {
  const open: { from: number; members: Members }[] = [{ from: -1, members: [[]] }];
  for (const [index, token] of tokens.entries()) {
    const list = open.at(-1);
    const sign = token.kind === 'sign' ? token.text : ' ';
    const closes = ')]}'.includes(sign);
    if (!list || (closes && index >= at && list.from < at)) break;
    if (closes) open.length = Math.max(1, open.length - 1);
    else if ('([{'.includes(sign)) open.push({ from: index, members: [[]] });
    else if (sign === ',' || sign === '|') list.members.push([]);
    else list.members.at(-1)?.push(token);
  }
  const { from = -1, members = [] } = open.at(-1) ?? {};
  const filled = members.filter(({ length }) => length > 0);
  // Without brackets, what leads up to the first member is no part of it: `type Level = 'low' | 'high'`.
  if (from < 0)
    return filled.map((one) => one.slice(one.findLastIndex(({ text }) => /^[=:]$/.test(text)) + 1));
  const callee = tokens[from]?.text === '{' ? undefined : tokens[from - 1];
  const areArguments = callee && isTelling(callee) && filled.flat().some(({ kind }) => kind === 'name');
  return areArguments ? [] : filled;
}

/** The lines under the same line that have the same signs. */
function linesLike(line: CodeLine, lines: readonly CodeLine[]): Members {
  const shapeOf = ({ tokens }: CodeLine): string =>
    tokens.map(({ kind, text }) => (kind === 'sign' && text !== ',' ? text : '')).join('');
  const siblings = lines.filter(
    ({ indent, parent }) => indent === line.indent && parent?.text === line.parent?.text,
  );
  if (siblings.length > 5 * MAX_MEMBERS) return [];
  const shape = shapeOf(line);
  return siblings.filter((sibling) => shapeOf(sibling) === shape).map(({ tokens }) => tokens);
}
