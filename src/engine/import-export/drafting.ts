import { FIRST_STATE, isCardKind } from '../../core/board/cards';
import type { ProjectPlan } from '../../core/board/plan';
import { pick, uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { type Anchor, formatAnchor } from '../../core/memory/anchor';
import { CARD_FIELDS, type Every } from '../../core/memory/fields';
import { Intake } from '../../core/memory/intake';
import type { Memory } from '../../core/memory/memory';
import type { Origin } from '../../core/memory/origin';
import { shorten } from '../../core/text';
import type { Item } from '../../formats/import/parsed-file';
import type { FileReading } from '../../formats/import/read-file';
import { currentBranch } from '../../store/projects/checkout';
import type { Context } from '../context';
import { captureAnchors } from '../memories/anchoring';
import type { FileReport } from './report';

/** A memory that is ready to save, once it has its id, label and links. */
export interface ImportDraft {
  memory: Memory & { origin: Origin };
  item: Item;
  report: FileReport;
}

export interface DraftedFile {
  report: FileReport;
  drafts: ImportDraft[];
  plan?: ProjectPlan;
}

/** Checks, redacts and anchors what was read. An item that is refused costs only itself. */
export async function draftFile(
  context: Context,
  reading: FileReading,
  report: FileReport,
  isInProject: boolean,
): Promise<DraftedFile> {
  const { project, actor, stores } = context;
  const now = context.clock().toISOString();
  const intake = new Intake();
  const ranges = reading.items.map(({ lines }) => lines);
  const passages = isInProject ? await project?.tree.capturePassages(report.path, ranges) : undefined;
  const branch = project && currentBranch(project.checkout);
  const captured = new Map<string, Anchor[]>();
  const capture = async (specs: readonly string[] = []): Promise<Anchor[]> => {
    const wanted = specs.slice(0, LIMITS.anchors - 1);
    for (const spec of wanted.filter((spec) => !captured.has(spec))) {
      captured.set(spec, await captureAnchors([spec], { context, scope: 'project', intake }));
    }
    return wanted.flatMap((spec) => captured.get(spec) ?? []);
  };
  const line = (text: string | undefined): string | undefined =>
    text && shorten(intake.redact(text), LIMITS.lineCharacters);
  const source = line(report.path);

  const drafts: ImportDraft[] = [];
  for (const [index, item] of reading.items.entries()) {
    try {
      const anchors = [passages?.[index] ?? [], await capture(item.anchors)].flat();
      const isLost = item.label && item.anchors?.some((spec) => captured.get(spec)?.length === 0);
      const text = intake.text(
        isLost ? `${item.text}\nSource paths: ${item.anchors?.join(', ')}` : item.text,
      );
      const written = item.date ? new Date(`${item.date}T12:00:00`).toISOString() : now;
      const isFuture = written > now;
      const memory: ImportDraft['memory'] & Every<'imported'> = {
        id: '',
        text,
        title: line(item.title),
        when: line(item.when) || undefined,
        kind: item.kind,
        tags: stores.canonicalTags(
          intake.tags(
            item.tags?.filter((tag) => tag.length <= LIMITS.tagCharacters).slice(0, LIMITS.tags) ?? [],
          ),
        ),
        anchors: uniqueBy(anchors, formatAnchor),
        links: [],
        status: item.status ?? 'active',
        certainty: item.certainty ?? 'observed',
        pinned: false,
        // A person chose the import, and a thousand memories to review would only bury what agents save.
        review: item.status === 'proposed' ? 'unreviewed' : 'approved',
        author: actor,
        source,
        origin: { file: report.path, key: intake.redact(item.key), loadedBy: reading.format.loadedBy },
        branch,
        createdAt: isFuture ? now : written,
        updatedAt: now,
        ...pick({ ...item, command: line(item.command), owner: line(item.owner) }, CARD_FIELDS),
        state: isCardKind(item.kind) ? (item.state ?? FIRST_STATE[item.kind]) : undefined,
      };
      drafts.push({ memory, item, report });
    } catch (error) {
      if (!(error instanceof MooringError)) throw error;
      report.problems.push({ line: item.lines.start, message: `Left out: ${error.message}`, isLoss: true });
    }
  }
  const plan =
    reading.plan && mapTexts(reading.plan, (text) => shorten(intake.redact(text), LIMITS.planCharacters));
  report.problems.push(...intake.notices.map((message) => ({ message })));
  return { report, drafts, plan };
}

/** A copy in which every text, at any depth, has passed `map`. */
export function mapTexts<Value>(value: Value, map: (text: string) => string): Value {
  return JSON.parse(JSON.stringify(value), (_, member) =>
    typeof member === 'string' ? map(member) : member,
  );
}
