import type { Kind } from '../core/memory/memory';

export interface KindLook {
  singular: string;
  plural: string;
  /** A codicon. */
  icon: string;
}

export const KIND_LOOKS: Record<Kind, KindLook> = {
  fact: { singular: 'Fact', plural: 'Facts', icon: 'note' },
  decision: { singular: 'Decision', plural: 'Decisions', icon: 'law' },
  convention: { singular: 'Convention', plural: 'Conventions', icon: 'symbol-ruler' },
  preference: { singular: 'Preference', plural: 'Preferences', icon: 'heart' },
  lesson: { singular: 'Lesson', plural: 'Lessons', icon: 'mortar-board' },
  procedure: { singular: 'Procedure', plural: 'Procedures', icon: 'list-ordered' },
  reference: { singular: 'Reference', plural: 'References', icon: 'book' },
  checkpoint: { singular: 'Checkpoint', plural: 'Checkpoints', icon: 'milestone' },
  claim: { singular: 'Claim', plural: 'Claims', icon: 'megaphone' },
  evidence: { singular: 'Evidence', plural: 'Evidence', icon: 'beaker' },
  risk: { singular: 'Risk', plural: 'Risks', icon: 'flame' },
  action: { singular: 'Action', plural: 'Actions', icon: 'checklist' },
};

/** In place of a card's id, opens the board at its checks. */
export const CHECKS_SUBJECT = 'checks';
