import { readCardInput } from '../../core/board/card-input';
import { FIRST_STATE, isCardKind } from '../../core/board/cards';
import { parseTime } from '../../core/dates';
import { LIMITS, requireCount } from '../../core/limits';
import { type Anchor, formatAnchor } from '../../core/memory/anchor';
import { pathIn } from '../../core/memory/anchor-syntax';
import type { Every } from '../../core/memory/fields';
import { Intake, mergeDetails } from '../../core/memory/intake';
import { parseLink } from '../../core/memory/links';
import type { Fields, Memory } from '../../core/memory/memory';
import { sharedFieldsOf } from '../../core/memory/sharing';
import type { SharedFile } from '../../formats/shared-files/shared-file';
import type { LeftOut } from '../../platform/sparse-checkout';
import type { Context } from '../context';
import { captureAnchors } from '../memories/anchoring';

/** What a shared file says, through the same checks and redaction as any other input. Its label is left to the caller. */
export async function fieldsInFile(
  context: Context,
  file: SharedFile,
  known: Memory | undefined,
): Promise<Fields> {
  const intake = new Intake();
  const { kind = 'fact', status = 'active', links = [] } = file;
  const now = context.clock();
  requireCount('links', links, LIMITS.links);
  const card = readCardInput(kind, file, intake, now);
  const content: Fields & Every<'shared'> = {
    ...card,
    state: card.state ?? (isCardKind(kind) ? FIRST_STATE[kind] : null),
    kind,
    status,
    text: intake.text(file.text),
    ...intake.lines(file),
    details: mergeDetails(intake.details(file)),
    tags: intake.tags(file.tags ?? []),
    links: links.map(parseLink),
    expiresAt: file.expires && parseTime(file.expires, 'deadline', now),
    anchors: await anchorsIn(context, file, known),
  };
  const { label: _label, ...fields } = sharedFieldsOf(content);
  return fields;
}

/** The files that a sparse checkout leaves out, and so keeps these anchors from being captured. */
export function awaitedBy(anchors: readonly Anchor[], leftOut: LeftOut): string[] | undefined {
  const paths = anchors
    .filter(({ fingerprint }) => !fingerprint)
    .map(({ path }) => pathIn(path, (file) => leftOut.has(file)))
    .filter((path) => leftOut.has(path));
  return paths.length > 0 ? paths : undefined;
}

async function anchorsIn(
  context: Context,
  { anchors = [] }: SharedFile,
  known: Memory | undefined,
): Promise<Anchor[]> {
  requireCount('anchors', anchors, LIMITS.anchors);
  const result: Anchor[] = [];
  for (const anchor of anchors) {
    const spec = typeof anchor === 'string' ? anchor : formatAnchor(anchor);
    // What this machine has already comes with its excerpt, or with the fingerprint that a typed anchor lacks.
    const own = known?.anchors.find(
      (other) =>
        formatAnchor(other) === spec &&
        (typeof anchor === 'string'
          ? other.fingerprint !== undefined
          : other.fingerprint === anchor.fingerprint),
    );
    if (own || typeof anchor !== 'string') {
      result.push(own ?? (anchor as Anchor));
      continue;
    }
    const intake = new Intake();
    const captured = await captureAnchors([anchor], { context, scope: 'project', intake });
    // One that leads nowhere must read as missing, not vanish.
    result.push(captured[0] ?? { type: 'file', path: intake.redact(anchor) });
  }
  return result;
}
