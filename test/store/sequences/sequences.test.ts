import { runSequence } from './run';

describe('any sequence of writes, sharing, imports, branches, backups, purges, faults and repairs', () => {
  for (const seed of [1, 2, 3, 4]) {
    it(`loses no acknowledged text, and leaves no purged text (seed ${seed})`, async () => {
      await runSequence(seed, 50, 3);
    });
  }
});
