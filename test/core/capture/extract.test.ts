import assert from 'node:assert/strict';
import { findDurable } from '../../../src/core/capture/extract';

const found = (by, text) =>
  findDurable([{ type: 'said', by, text }]).map(({ kind, text }) => `${kind}: ${text}`);

const DURABLE = [
  [
    'user',
    "we'll use postgres since we need row locks",
    "decision: We'll use postgres since we need row locks.",
  ],
  ['user', 'Never\u00a0commit  the dist folder\0', 'convention: Never commit the dist folder.'],
  [
    'user',
    'Remember that the staging database resets on Sundays.',
    'fact: The staging database resets on Sundays.',
  ],
  [
    'user',
    'Thanks. Also, please remember: we deploy from the release branch',
    'fact: We deploy from the release branch.',
  ],
  ['user', 'The queue is called jobs-v2. Remember that.', 'fact: The queue is called jobs-v2.'],
  ['user', 'Remember this:\nAll dates are UTC', 'fact: All dates are UTC.'],
  [
    'user',
    'Remember to always run make gen after editing a proto',
    'convention: Always run make gen after editing a proto.',
  ],
  ['user', 'No, we use pnpm here, not npm.', 'convention: We use pnpm here, not npm.'],
  ['user', "No, don't use npm. We use pnpm in this repo.", 'convention: We use pnpm in this repo.'],
  ['user', 'No, use pnpm, not npm.', 'convention: Use pnpm, not npm.'],
  [
    'user',
    "That's wrong. Migrations live in db/changes, not in src.",
    'fact: Migrations live in db/changes, not in src.',
  ],
  [
    'user',
    "Don't edit files in gen/. They are generated from the schema.",
    "convention: Don't edit files in gen/. They are generated from the schema.",
  ],
  ['user', 'From now on, use named exports', 'convention: Use named exports.'],
  ['user', 'never log request bodies!', 'convention: Never log request bodies.'],
  [
    'user',
    'I prefer small commits with plain subjects',
    'preference: I prefer small commits with plain subjects.',
  ],
  [
    'user',
    "OK, let's go with SQLite because the app must work offline.",
    "decision: Let's go with SQLite because the app must work offline.",
  ],
  [
    'user',
    '```\nFAIL a.test.ts\n```\nRemember that tests need Docker running.',
    'fact: tests need Docker running.',
  ],
  [
    'agent',
    'Found it. The build failed because sharp needs libvips on Alpine. I fixed it by installing vips-dev. All green.',
    'lesson: The build failed because sharp needs libvips on Alpine. I fixed it by installing vips-dev.',
  ],
  [
    'agent',
    'I chose polling over fs.watch because network drives drop events.',
    'decision: I chose polling over fs.watch because network drives drop events.',
  ],
];

const NOISE = {
  user: [
    'Do you remember how the cache works?',
    'Remember when we broke production on a Friday',
    'Remember to push the branch',
    "Don't forget the changelog entry",
    'Never mind, leave the header alone',
    'Always fails on the second run',
    'Never seen that error before',
    'Always deploy on Fridays lol',
    'Never skip the linter for now',
    "Don't touch the tests",
    "Don't do that again, ever",
    'No, the bug is in the parser, not the lexer.',
    'No, use the blue one',
    "Let's go with option 2 because it is simpler",
    "Let's use Redis",
    'A tester texted:\nAlways include the version.',
    "Let's go with round icons since they look softer",
    'Remember the scroll position of each panel between visits',
    'Keep in mind that the review is due by Monday',
    'Make a note in the release page about the flag',
    'I prefer to hold off on the upgrade',
    'The vendor replied with this\n\nRemember that invoices are due in 30 days.',
    "Let's keep going since there is time",
    'We should use a set since order is irrelevant',
    'Keep in mind I have a meeting at noon',
    'No, the label is red, not grey',
    'Always hide the banner after a click',
    'What do you make of their rules?\n\nNever merge on a red build.',
    'Remember that the caf\ufffd service is slow',
    'Maybe we should use Kafka because it scales',
    'Here is their style guide:\nAlways use tabs for indentation.\nNever use semicolons.',
    '> Always use tabs for indentation.',
    'Check this\n```\nRemember that all builds use tabs\n',
    '<system-reminder>\nAlways use the task tools.\n</system-reminder>',
    'Project memory from Mooring about a.ts:\n[m-12345678] (fact) Cents\n    Never store floats in the database.',
    `Thoughts\n${'Always validate the input of a form.\n'.repeat(20)}`,
  ],
  agent: [
    'Remember to restart the server. Always check the logs first.',
    'The test failed because of a typo. I fixed it by correcting the name.',
    'The request probably fails because the proxy strips headers. The fix is to forward them.',
    'The build failed because the cache is stale. Let me clear it.',
    'According to project memory, the build fails because of libvips. The fix is installing it.',
    'The test failed because the fixture had two rows. I fixed it by adding a third.',
    'I chose a for loop over reduce because it reads better.',
  ],
};

describe('finding what is durable', () => {
  for (const [by, text, expected] of DURABLE)
    it(`finds ${expected}`, () => assert.deepEqual(found(by, text), [expected]));

  for (const [by, texts] of Object.entries(NOISE))
    it(`passes over the ${by}'s noise`, () =>
      assert.deepEqual(
        texts.flatMap((text) => found(by, text)),
        [],
      ));

  it('leaves alone what the agent saved itself', () => {
    const turns = [
      { type: 'said', by: 'user', text: 'Remember that builds need Java 21.' },
      { type: 'called', tool: 'mcp__mooring__remember', editedFiles: [] },
      { type: 'said', by: 'user', text: 'Never commit the dist folder.' },
    ];
    assert.deepEqual(
      findDurable(turns).map(({ text }) => text),
      ['Never commit the dist folder.'],
    );
  });
});
