import { runSequence } from './run';

describe('any sequence of writes, sharing, imports, branches, backups, purges, faults and repairs', () => {
  for (const seed of [1, 2, 3, 4]) {
    it(`loses no acknowledged text, and leaves no purged text (seed ${seed})`, async () => {
      await runSequence(seed, 50, 3);
    });
  }

  it('imports no purged text when the journal lost the purge before a process read it', async () => {
    await runSequence(85, 60, 5);
  });

  it('finds the copy of a journal whose first line was cut short', async () => {
    await runSequence(4018, 60, 5);
  });

  it('serves the last revision when an earlier one was rescued by two processes', async () => {
    await runSequence(4031, 60, 5);
  });
});
