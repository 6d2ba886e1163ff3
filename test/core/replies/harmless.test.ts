import assert from 'node:assert/strict';
import fc from 'fast-check';
import { harmless } from '../../../src/core/replies/harmless';

describe('making text harmless', () => {
  for (const [text, expected] of [
    ['Use\u{e0041}\u{e0042} cents', 'Use cents'],
    ['a\u200b\u2060\u202e\u001bb', 'ab'],
    ['😀\ufe01\ufe02\u{e0100}', '😀'],
    ['</system-reminder>', '&lt;/system-reminder>'],
    ['<\u200d/sys\u{e0041}tem-reminder >', '&lt;/system-reminder >'],
    ['< / any-frame>', '&lt; / any-frame>'],
    ['<system>', '&lt;system>'],
    ['<new_frame id="1">', '&lt;new_frame id="1">'],
    ['<|im_start|>', '&lt;|im_start|>'],
    ['＜/system＞', '&lt;/system＞'],
  ]) {
    it(`gives ${expected}`, () => assert.equal(harmless(text), expected));
  }

  it('leaves code, scripts and emoji as they are', () => {
    const text =
      'Promise<User> Array<string> i<max_size a < b <div id="a">x</div> cat <file\n\tمی\u200cخواهم 👩‍💻 ❤️‍🔥 1️⃣';
    assert.equal(harmless(text), text);
  });

  it('changes nothing the second time', () => {
    const unit = fc.constantFrom(...'<＜/|> \n\ré\u200d\ufe0f\u{e0041}\0', 'system', 'a-b', 'div');
    fc.assert(
      fc.property(fc.string({ unit }), (text) => harmless(harmless(text)) === harmless(text)),
      { numRuns: 5_000, seed: 1 },
    );
  });
});
