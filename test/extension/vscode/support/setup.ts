import type { EditorSetup } from '../../../../scripts/test/editor-setup';

/** The editor and the .vsix that the test script has made ready. */
export function editorSetup(): EditorSetup {
  if (!process.env.MOORING_TEST_SETUP) {
    throw new Error(
      'This test needs the packaged extension. Run it with "npm run test:editor -- FILE" or "npm test".',
    );
  }
  return JSON.parse(process.env.MOORING_TEST_SETUP);
}
