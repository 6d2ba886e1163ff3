// What `npm run test:windows` bundles and runs. No file here ends in .test.ts, so `npm test` passes them over.
import './commands';
import './anchors';
import './store';
import './agents';
