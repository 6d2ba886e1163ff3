import { LRUCache } from 'lru-cache';
import { crc32, hexDigest } from '../../core/digest';
import { MooringError } from '../../core/errors';
import type { Listing } from '../../protocol/listing';

const USUAL_ROWS = 200;
const MOST_CHARACTERS = 250_000;
const KEPT_MS = 60_000;

/**
 * Holds long lists in the worker, and hands them out in slices. Passed whole, they would block the extension host.
 * A row's own content decides whether a slice ends with it, so a change leaves the other slices as they were.
 */
export class Listings {
  private readonly slices = new LRUCache<string, string>({ ttl: KEPT_MS, ttlAutopurge: true });

  offer<Row>(rows: readonly Row[]): Listing<Row> {
    const digests: string[] = [];
    let pending: string[] = [];
    let characters = 0;
    for (const [index, row] of rows.entries()) {
      const json = JSON.stringify(row);
      pending.push(json);
      characters += json.length;
      if (crc32(json) % USUAL_ROWS === 0 || characters > MOST_CHARACTERS || index === rows.length - 1) {
        digests.push(this.keep(`[${pending.join()}]`));
        pending = [];
        characters = 0;
      }
    }
    return { digests };
  }

  /** Its rows as JSON, which the extension host passes on unread. */
  slice(digest: string): string {
    const slice = this.slices.get(digest);
    if (!slice) throw new MooringError('not-found', 'This list took too long to load. Try again.');
    return slice;
  }

  private keep(json: string): string {
    const digest = hexDigest(json);
    this.slices.set(digest, json);
    return digest;
  }
}
