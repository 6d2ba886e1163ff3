import assert from 'node:assert/strict';
import { splitFrontMatter } from '../../../src/formats/markdown/front-matter';

describe('the front matter of an imported file', () => {
  it('keeps a # that is part of a value', () => {
    const { fields } = splitFrontMatter(
      '---\ntitle: See #42\ntags:\n  - #money # why\n  - fix #7\n---\nText',
    );
    assert.deepEqual(Object.fromEntries(fields), { title: ['See #42'], tags: ['#money', 'fix #7'] });
  });
});
