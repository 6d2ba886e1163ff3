import { LRUCache } from 'lru-cache';
import type { WorkingTree } from '../../anchors/working-tree';
import { digestOf } from '../../core/digest';
import type { AnchorCheck } from '../../core/memory/anchor';
import type { Memory } from '../../core/memory/memory';
import type { Finding } from '../../core/standing/standing';
import { statementOf } from '../../core/standing/statement';
import { currentPlace } from '../../core/trust/warnings';
import { atMost } from '../../platform/lru';

type Judgement = Pick<Finding, 'message' | 'lines'>;

/** Tells a change that touches what a memory states from one that does not. Each is judged once. */
export class AnchorChanges {
  private readonly judged = new LRUCache<string, { judgement?: Judgement }>(atMost(20_000));

  constructor(private readonly tree: WorkingTree) {}

  /** Undefined while the anchor gives no reason to doubt the memory. */
  async judge(memory: Memory, check: AnchorCheck): Promise<Judgement | undefined> {
    const { anchor, state, now } = check;
    if (state === 'missing') return { message: `${currentPlace(check)} is missing.` };
    if (state !== 'changed' || !now) return undefined;
    const statement = statementOf(memory);
    const key = digestOf([statement, memory.kind, anchor.fingerprint, now, this.tree.read(now.path)?.digest]);
    const known = this.judged.get(key) ?? { judgement: await this.compare(memory, check) };
    this.judged.set(key, known);
    return known.judgement;
  }

  private async compare(memory: Memory, check: AnchorCheck): Promise<Judgement | undefined> {
    // Loaded late, since most reads meet no changed code.
    const { judgeChange } = await import('../../core/standing/change');
    const { before, after } = await this.tree.compare(check.anchor);
    const statement = statementOf(memory);
    const touched =
      before === undefined || after === undefined
        ? undefined
        : judgeChange({ statement, before, after, path: check.now?.path ?? check.anchor.path });
    if (touched)
      return { message: `${currentPlace(check)} has changed: ${touched.reason}.`, lines: touched.lines };
    // Evidence vouches for a result as a whole, whatever it quotes of it.
    return memory.kind === 'evidence' ? { message: `${currentPlace(check)} has changed.` } : undefined;
  }
}
