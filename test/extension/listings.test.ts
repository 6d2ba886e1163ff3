import assert from 'node:assert/strict';
import { Listings } from '../../src/extension/engine/listings';
import { Slices } from '../../webview/shared/host/listing';

describe('long lists for the panels', () => {
  const rows = Array.from({ length: 10_000 }, (_, number) => ({ number, text: `Row "${number}"` }));
  const read = (listings, { digests }) => digests.flatMap((digest) => JSON.parse(listings.slice(digest)));

  it('come back whole and in order, in slices that are small even when the rows are not', () => {
    const listings = new Listings();
    const huge = rows.slice(0, 50).map((row) => ({ ...row, text: 'x'.repeat(100_000) }));
    for (const list of [[], rows, huge]) {
      const listing = listings.offer(list);
      assert.deepEqual(read(listings, listing), list);
      assert.ok(listing.digests.every((digest) => listings.slice(digest).length < 400_000));
    }
  });

  it('differ only in the slices around a row that came or went', () => {
    const listings = new Listings();
    const before = listings.offer(rows).digests;
    const after = listings.offer([{ text: 'New' }, ...rows.toSpliced(5_000, 1)]).digests;
    assert.ok(before.length > 20);
    assert.equal(after.filter((digest) => !before.includes(digest)).length, 2);
  });

  it('show their first slice at once, carry on after a failure, and then fetch only what is new', async () => {
    const listings = new Listings();
    const shown = [];
    let fetches = 0;
    const { follow } = new Slices(
      async (digest) => listings.slice(++fetches === 3 ? 'gone' : digest),
      (listed) => shown.push(listed.rows),
    );
    const listing = listings.offer(rows);
    await assert.rejects(follow(listing));
    await follow(listing);
    await follow(listings.offer(rows));
    await follow(listings.offer(rows.slice(1)));
    assert.deepEqual(shown, [JSON.parse(listings.slice(listing.digests[0])), rows, rows.slice(1)]);
    assert.equal(fetches, listing.digests.length + 2);
  });

  it('say what to do about a slice that is no longer kept', () => {
    assert.throws(() => new Listings().slice('gone'), /Try again/);
  });
});
