import { type CodeLine, readLines } from './code-lines';
import { type CodeToken, isTelling, keysOf, wordToken } from './code-tokens';
import { editsBetween, type LineEdit, without } from './edits';
import { type FileSyntax, syntaxOf } from './file-syntax';
import { Focus } from './focus';
import { renamedVariables } from './renames';
import { plainSpelling, type Wording } from './wording';

const MAX_SHORT_LINES = 25;
const MAX_FEW_EDITS = 10;

export interface WeighedEdit extends LineEdit {
  /** What it removes and adds, without messages and without what only moved to or from another line. */
  lost: CodeToken[];
  gained: CodeToken[];
}

/** Two versions of some code beside a statement, with what is only a matter of style taken out. */
export interface CodeComparison {
  wording: Wording;
  kind: FileSyntax['kind'];
  before: CodeLine[];
  after: CodeLine[];
  tokensBefore: CodeToken[];
  tokensAfter: CodeToken[];
  keysAfter: Set<string>;
  edits: WeighedEdit[];
  focus: Focus;
  /** A statement on a short function is about all of it, even where they share no word. */
  isShort: boolean;
  /** Among many edits, which line became which is mostly chance. */
  hasFewEdits: boolean;
}

/** Why a statement may no longer hold, and the edits that show it. */
export interface Suspicion {
  reason: string;
  edits: readonly Pick<LineEdit, 'before' | 'after'>[];
}

export function compareCode(
  path: string,
  oldCode: string,
  newCode: string,
  wording: Wording,
): CodeComparison {
  const syntax = syntaxOf(path);
  const before = readLines(oldCode, syntax, wording.tellsOfLogging);
  const after = readLines(newCode, syntax, wording.tellsOfLogging);
  if (syntax.kind === 'program') undoRenames(before, after, wording);
  const edits = weigh(editsBetween(before, after), syntax);
  const tokensAfter = tokensOf(after);
  return {
    wording,
    kind: syntax.kind,
    before,
    after,
    tokensBefore: tokensOf(before),
    tokensAfter,
    keysAfter: keysOf(tokensAfter),
    edits,
    focus: new Focus(before, wording),
    isShort: syntax.kind === 'program' && before.length <= MAX_SHORT_LINES,
    hasFewEdits: edits.length <= MAX_FEW_EDITS,
  };
}

function tokensOf(lines: readonly CodeLine[]): CodeToken[] {
  const all: CodeToken[] = [];
  for (const { tokens } of lines) for (const token of tokens) all.push(token);
  return all;
}

function undoRenames(before: readonly CodeLine[], after: readonly CodeLine[], { names }: Wording): void {
  const renamed = renamedVariables(before, after);
  if (renamed.size === 0) return;
  for (const line of after) {
    line.tokens = line.tokens.map((token, index) => {
      const was = line.tokens[index - 1]?.text === '.' ? undefined : renamed.get(token.text);
      return was && !names.has(plainSpelling(was)) ? wordToken(token.kind, was) : token;
    });
  }
}

function weigh(edits: readonly LineEdit[], { kind }: FileSyntax): WeighedEdit[] {
  const [removed, added] = [edits.flatMap((edit) => edit.removed), edits.flatMap((edit) => edit.added)];
  const [fewer, more] = [spellingsOf(without(removed, added)), spellingsOf(without(added, removed))];
  if (kind === 'program') {
    for (const { before } of edits) forgetVariable(before, fewer);
    for (const { after } of edits) forgetVariable(after, more);
  }
  const among = (spellings: Set<string>, tokens: CodeToken[]): CodeToken[] =>
    tokens.filter((token) => token.kind !== 'message' && spellings.has(token.text));
  return edits.map((edit) => ({
    ...edit,
    lost: among(fewer, edit.removed),
    gained: among(more, edit.added),
  }));
}

function spellingsOf(tokens: readonly CodeToken[]): Set<string> {
  return new Set(tokens.map(({ text }) => text));
}

/** A variable whose value is in both versions was only extracted or inlined. */
function forgetVariable(line: CodeLine | undefined, changed: Set<string>): void {
  const tokens = line?.tokens ?? [];
  const at = tokens.findIndex(({ text }) => text === '=' || text === ':=');
  const [target, value] = [tokens.slice(0, Math.max(0, at)), tokens.slice(at + 1).filter(isTelling)];
  if (value.length === 0 || value.some(({ text }) => changed.has(text))) return;
  if (target.every(({ text }) => text !== '.' && text !== '['))
    for (const { text } of target) changed.delete(text);
}
