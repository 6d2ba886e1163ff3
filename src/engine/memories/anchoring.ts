import { uniqueBy } from '../../core/collections';
import { LIMITS, requireCount, requireLength } from '../../core/limits';
import { type Anchor, formatAnchor } from '../../core/memory/anchor';
import type { Intake } from '../../core/memory/intake';
import type { Scope } from '../../core/memory/memory';
import { isNamedFile } from '../../core/standing/statement';
import type { Context } from '../context';

export interface Anchoring {
  context: Context;
  scope: Scope;
  intake: Intake;
}

/** An anchor that cannot be placed costs a notice, never the memory. */
export async function captureAnchors(specs: readonly string[], anchoring: Anchoring): Promise<Anchor[]> {
  const { context, scope, intake } = anchoring;
  requireCount('anchors', specs, LIMITS.anchors);
  for (const spec of specs) requireLength('anchor', spec, LIMITS.anchorCharacters);
  if (specs.length === 0) return [];
  if (scope === 'user' || !context.project) {
    intake.notice('Not anchored: a user-wide memory applies in every project, so it cannot point into one.');
    return [];
  }
  const anchors: Anchor[] = [];
  for (const spec of specs) {
    const capture = await context.project.tree.capture(spec);
    if (!('anchor' in capture)) intake.notice(`Not anchored: ${intake.redact(capture.problem)}`);
    // A glob need name no file, so an address with a query passes for one.
    else if (capture.anchor.type === 'glob' && intake.redact(spec) !== spec)
      intake.notice(`Not anchored: ${intake.redact(spec)} holds a secret.`);
    else anchors.push(capture.anchor);
  }
  return uniqueBy(anchors, formatAnchor);
}

/** Marks those of a caller's own anchors that would otherwise pass for files that `text` merely names. */
export function chosenFor(text: string, anchors: readonly Anchor[]): Anchor[] {
  return anchors.map((anchor) => (isNamedFile(anchor, text) ? asChosen(anchor) : anchor));
}

function asChosen(anchor: Anchor): Anchor {
  return { ...anchor, trail: { ...anchor.trail, chosen: true } };
}

/** Adds the files that `text` names, unless an anchor already points into them or `formerText` named them too. */
export async function withNamedFiles(
  anchors: readonly Anchor[],
  { text, formerText }: { text: string; formerText?: string },
  { context: { project }, scope }: Anchoring,
): Promise<Anchor[]> {
  if (scope === 'user' || !project) return [...anchors];
  const formerlyNamed = formerText ? await project.tree.pathsNamedIn(formerText) : [];
  const named: Anchor[] = [];
  for (const spec of await project.tree.pathsNamedIn(text)) {
    if (formerlyNamed.includes(spec)) continue;
    const capture = await project.tree.capture(spec);
    if ('anchor' in capture && !anchors.some(({ path }) => path === capture.anchor.path))
      named.push(capture.anchor);
  }
  return uniqueBy([...anchors, ...named], formatAnchor).slice(0, LIMITS.anchors);
}

/** Takes the code as it is now. Only a person's word lets go of an anchor whose code is gone. */
export async function reanchor(
  anchors: readonly Anchor[],
  { context, intake }: Anchoring,
): Promise<Anchor[]> {
  const renewed: Anchor[] = [];
  for (const anchor of anchors) {
    const capture = (await context.project?.tree.recapture(anchor)) ?? { anchor };
    if ('anchor' in capture) {
      renewed.push(anchor.trail?.chosen ? asChosen(capture.anchor) : capture.anchor);
    } else if (context.actor.type === 'person') {
      intake.notice(`The anchor ${formatAnchor(anchor)} was dropped, since its code is gone.`);
    } else {
      renewed.push(anchor);
      intake.notice(
        `${formatAnchor(anchor)} is still missing. Revise the memory with new anchors, or archive it.`,
      );
    }
  }
  return uniqueBy(renewed, formatAnchor);
}
