import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { TOOL_PREFIX } from '../src/extension/agents/tool-names';
import { TOOLS } from '../src/tools/table';
import { inputSchemaOf } from '../src/tools/tool';

const MANIFEST = fileURLToPath(new URL('../package.json', import.meta.url));

/** An MCP server serves one project, while an editor window may hold several. */
const PROJECT_ARGUMENT = { type: 'string', description: 'Folder name; only in a multi-root workspace' };

/** The manifest's `languageModelTools`, from the one table of agent tools. */
export function languageModelTools(): object[] {
  return TOOLS.map((tool) => {
    const schema = inputSchemaOf(tool);
    return {
      name: `${TOOL_PREFIX}${tool.name}`,
      displayName: `Mooring: ${tool.title}`,
      toolReferenceName: `${TOOL_PREFIX}${tool.name}`,
      canBeReferencedInPrompt: true,
      icon: '$(bookmark)',
      when: 'mooring.toolsOffered',
      userDescription: tool.progress,
      modelDescription: `Project memory. ${tool.description}`,
      inputSchema: { ...schema, properties: { ...schema.properties, project: PROJECT_ARGUMENT } },
    };
  });
}

// Run as "npx tsx scripts/manifest.ts" after changing a tool.
if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const manifest = JSON.parse(readFileSync(MANIFEST, 'utf8'));
  manifest.contributes.languageModelTools = languageModelTools();
  writeFileSync(MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`);
}
