import { isCardKind } from '../../core/board/cards';
import { redactSecrets } from '../../core/secrets/redact';
import { shorten } from '../../core/text';
import { type MarkdownDocument, plain, type Section, sectionsIn } from '../markdown/document';
import {
  isEmptyTable,
  isIndexTable,
  isIntroduction,
  isPlaceholder,
  isPointer,
  isSampleEntry,
  saysNothingYet,
  withoutGreeting,
} from '../markdown/filler';
import { observationIn } from '../markdown/observations';
import { type Part, partsOf } from '../markdown/parts';
import { stepsAmong } from '../markdown/steps';
import { readBoardTable, readCardSection } from './boards';
import { hasDay } from './days';
import { fieldsOf, isBlank, isEntry, linesOf, shapeOf, statusOf, textOf } from './entries';
import type { ImportFormat } from './formats';
import { isPlanned, kindNamed, kindOf } from './kinds';
import { emptyParsedFile, type ParsedFile, partKey } from './parsed-file';

/** A longer entry is split like any other section. */
const LONGEST_ENTRY = 8_000;
const LONGEST_PROCEDURE = 20_000;
const PLANNED = 'planned';
const ABOUT_ITSELF = 'a note about the file itself';
const SAYS_NOTHING = /^(entries|log|notes|memories|general|misc|)$/i;
const SAMPLE = /^(entry |log )?(format|template)$|^(examples?|sample)( entr(y|ies)| format)?$/i;
const UNNAMED = /YYYY|-(X{3}|N{3}|#{3}|0{3})(?!\w)|\[[^[\]]*\b(title|date|description)\]/i;
const TIME_STAMP = /^[*_> ]*(last[ _-](updated?|modified|reviewed)|updated\**:).{0,36}$/i;
/** A title that names the file and not its subject. */
const NAMES_THE_FILE =
  /\.md\b|\b(claude|agents?|copilot|cursor|gemini|ai|memory)\b|^((repository|project|general|code generation) )?(guidelines|instructions|rules)$|\b(active context|system patterns|(tech|product) context)\b|^(key facts|bug log|decision log|(architectur(al|e) )?decisions)$/i;

/** Splits any Markdown into memories, each of which names the headings above it. */
export function readSections(
  { root, top }: MarkdownDocument,
  format: ImportFormat,
  subject = '',
): ParsedFile {
  const reading = emptyParsedFile();
  const skip = (line: number, message: string): void => void reading.skipped.push({ line, message });

  const opening = sectionsIn(root).find(({ blocks }) => blocks.length > 0)?.blocks[0]?.start;
  const isKnown = format.isLog || format.loadedBy !== undefined;

  function read(section: Section, above: readonly string[]): void {
    const isTop = section === top || section === root;
    const isSilent =
      SAYS_NOTHING.test(section.heading) || (isTop && isKnown && NAMES_THE_FILE.test(section.heading));
    const headings = isSilent ? above : [...above, section.heading];
    if (!isTop && format.isLog && SAMPLE.test(section.heading) && !section.children.some(isFilledEntry)) {
      if (section.blocks.some(isSampleEntry) || isBlank(section) || section.children.length > 0) {
        skip(section.line, 'a sample entry');
        return;
      }
    }
    if (readCardSection(section, reading)) return;
    if (!isTop && isEntry(section) && textOf(section).length <= LONGEST_ENTRY) {
      readEntry(section, above);
      return;
    }
    const inner = isTop && format.isProjectWide ? above : headings;
    const steps = format.hasOldSplit || format.isUniform ? [] : stepsAmong(section);
    const procedure = { ...section, children: steps };
    // What stands between a heading and its first step leads up to them.
    const isOnlySteps = !isTop && steps.length === section.children.length;
    if (!isOnlySteps) procedure.blocks = [];
    const isJoined = steps.length > 0 && textOf(procedure).length <= LONGEST_PROCEDURE;
    if (!isJoined || !isOnlySteps) readParts(section, headings, isTop);
    for (const child of section.children) {
      if (!isJoined || !steps.includes(child)) read(child, inner);
      else if (child === steps[0]) readSteps(procedure, headings, isOnlySteps ? section.line : child.line);
    }
  }

  function readSteps(procedure: Section, headings: readonly string[], start: number): void {
    const text = textOf(procedure);
    const isWish = isPlanned(headings, text);
    reading.items.push({
      key: [...headings, 'steps'].join(' › '),
      title: contextOf(headings, 160) || undefined,
      text,
      kind: isWish ? 'fact' : 'procedure',
      tags: isWish ? [PLANNED] : [],
      lines: { start, end: linesOf(procedure).end },
    });
  }

  function readEntry(section: Section, above: readonly string[]): void {
    if (!isFilledEntry(section)) {
      skip(section.line, 'an empty template');
      return;
    }
    const text = textOf(section);
    const kind =
      format.kind === 'claim'
        ? 'claim'
        : (shapeOf(section) ?? kindOf([...above, section.heading], text, format));
    reading.items.push({
      ...statusOf(section, fieldsOf(section), reading.problems, kind === 'decision'),
      key: [...above, section.heading].join(' › '),
      title: contextOf([...(shapeOf(section) ? [] : above), section.heading], 200),
      text,
      kind,
      lines: linesOf(section),
    });
  }

  function readParts(section: Section, headings: readonly string[], isTop: boolean): void {
    const cards = section.blocks.filter((block) => readBoardTable(block, reading));
    const all = partsOf(
      section.blocks.filter((block) => !cards.includes(block)),
      format.hasOldSplit,
    );
    const isUnbegun = all.length <= 2 && saysNothingYet(all[0]?.text ?? '');
    const bodyOf = (part: Part): string =>
      part.start === opening && !part.isItem ? withoutGreeting(part.text) : part.text;
    const parts = all.filter((part) => {
      const isCaption = cards.length > 0 && part.text.length < 80 && !/[.。]$/.test(part.text);
      const filler = isCaption
        ? 'a caption'
        : isUnbegun && !part.text.includes('\n')
          ? 'an empty template'
          : bodyOf(part) === ''
            ? ABOUT_ITSELF
            : fillerIn({ ...part, text: bodyOf(part) }, format, isTop);
      if (filler) skip(part.start, filler);
      return !filler;
    });
    // What stands above a log's entries is not one of them.
    const isPreface = isTop && format.isUniform && section.children.length > 0;
    const place = headings.join(' › ');
    const plainContext = parts.length > 0 ? contextOf(headings, 160) : '';
    for (const part of parts) {
      const isWhole = parts.length === 1 && !part.isItem;
      const named = [...headings, ...(part.leadIn ? [plain(part.leadIn).replace(/[:：]$/, '')] : [])];
      const observed = part.isItem ? observationIn(part.text) : undefined;
      const text = observed?.text ?? bodyOf(part);
      const told = observed ? named.filter((heading) => !/^observations$/i.test(heading)) : named;
      const context = part.leadIn || observed ? contextOf(told, 160) : plainContext;
      const stated = kindNamed(observed?.category);
      // A card needs a person to put it on the board.
      const kind = stated && !isCardKind(stated) ? stated : undefined;
      const isWish = isPlanned(named, text);
      // Lists show a title in place of the text, so parts that would share one say their heading in the text.
      const hasTitle =
        isWhole &&
        context !== '' &&
        (part.blocks.length > 1 || part.blocks[0]?.type !== 'paragraph' || part.text.length > 200);
      const gap = part.isItem || part.blocks[0]?.type === 'paragraph' ? ' ' : '\n\n';
      reading.items.push({
        key: isWhole ? place : partKey(place, part.text),
        title: hasTitle ? context : undefined,
        text: hasTitle || context === '' ? text : `${context}:${gap}${text}`,
        kind: kind ?? (isPreface || isWish ? 'fact' : kindOf(named, text, format)),
        tags: [
          ...(observed && !kind ? [observed.category] : []),
          ...(observed?.tags ?? []),
          ...(isWish ? [PLANNED] : []),
        ],
        lines: {
          start: isWhole && all.length === 1 && cards.length === 0 ? section.line || part.start : part.start,
          end: part.end,
        },
      });
    }
  }

  read(root, subject && (!top || NAMES_THE_FILE.test(top.heading)) ? [subject] : []);
  return reading;
}

function isFilledEntry(section: Section): boolean {
  return (
    isEntry(section) &&
    !isBlank(section) &&
    !UNNAMED.test(section.heading) &&
    !/^YYYY/.test(fieldsOf(section).get('date') ?? '')
  );
}

/** Redacted before it is cut, since half a secret is no longer recognised. */
function contextOf(headings: readonly string[], length: number): string {
  return headings
    .filter((heading, index) => !addsNothing(heading, headings[index + 1]))
    .slice(-3)
    .map((heading, index, { length: depth }) => {
      const room = index === depth - 1 ? length : 45;
      return heading.length <= room ? heading : shorten(redactSecrets(heading).text, room);
    })
    .join(' › ');
}

/** `CLAUDE.md` as a heading, or a file's name such as `feature-flags` above the heading "Feature Flags". */
function addsNothing(heading: string, next = ''): boolean {
  if (/^(agents|claude|gemini)\.md$/i.test(heading)) return true;
  return /^[a-z][a-z_-]+$/.test(heading) && next.toLowerCase().includes(heading.replace(/[_-]/g, ' '));
}

/** Why a part is not worth remembering, if it is not. */
function fillerIn({ text, blocks }: Part, format: ImportFormat, isTop: boolean): string | undefined {
  const content = blocks.filter((block) => block.type !== 'paragraph' || !/[:：]\**$/.test(block.text));
  const isAll = (test: (block: Part['blocks'][number]) => boolean): boolean =>
    content.length > 0 && content.every(test);
  if (isPlaceholder(text) || isAll(isEmptyTable)) return 'an empty template';
  const isStamp = TIME_STAMP.test(text) && hasDay(text);
  if (isStamp || (isTop && isIntroduction(text, format.isLog === true))) return ABOUT_ITSELF;
  if (isAll((block) => isSampleEntry(block) && (format.isLog === true || block.text.includes('YYYY'))))
    return 'a sample entry';
  // Among instructions, the words beside a link are often the rule itself.
  if (format.loadedBy && !format.isLog && /\b(must|never|always|do not|don['’]t)\b/i.test(text))
    return undefined;
  if (isPointer(text) || (text.includes('\n') && text.split(/\n+/).every(isPointer)))
    return 'a pointer to another file';
  if (
    isAll(
      (block) =>
        isIndexTable(block) || (block.type === 'list' && block.items.every((item) => isPointer(item.text))),
    )
  )
    return 'an index';
  return /^(\[?!\[[^\]]*\]\([^)]*\)(\]\([^)]*\))?\s*)+$/.test(text) ? 'a picture' : undefined;
}
