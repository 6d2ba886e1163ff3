import { VERSION } from '../../core/version';

/** What a plugin says of itself, beside its server. Claude Code and Gemini CLI take the same fields. */
export const MANIFEST = {
  name: 'mooring',
  version: VERSION,
  description: 'Project memory that knows when it is out of date',
};
