import type { Listing } from '../../../src/protocol/listing';

/** A listing with its rows. */
export type Listed<Answer> = Answer extends Listing<infer Row> ? Answer & { rows: Row[] } : never;

/** Turns one listing after another into rows, and fetches only the slices that are new. */
export class Slices {
  private readonly known = new Map<string, unknown[]>();
  private latest: Listing<unknown> | undefined;
  /** As JSON, what is on show. */
  private shown: string | undefined;

  constructor(
    private readonly fetch: (digest: string) => Promise<unknown>,
    private readonly show: (listed: Listed<Listing<unknown>>) => void,
  ) {}

  /** With nothing on show, the first slice appears while the rest arrives. */
  readonly follow = async (listing: Listing<unknown>): Promise<void> => {
    const { known } = this;
    const { digests } = listing;
    const show = (some: string[]): void => {
      this.shown = JSON.stringify({ ...listing, digests: some });
      this.show({ ...listing, rows: some.flatMap((digest) => known.get(digest) ?? []) });
    };
    this.latest = listing;
    if (JSON.stringify(listing) === this.shown) return;
    for (const digest of digests.filter((wanted) => !known.has(wanted))) {
      const json = await this.fetch(digest);
      if (this.latest !== listing) return;
      known.set(digest, JSON.parse(json as string));
      if (known.size === 1 && digests.length > 1) show([digest]);
    }
    for (const digest of known.keys()) if (!digests.includes(digest)) known.delete(digest);
    show(digests);
  };
}
