import type { Client } from '../client';

/** The client as if its settings were its plugin's files, so that one definition serves both. */
export function asPlugin(client: Client): Client | undefined {
  if (!client.plugin) return undefined;
  const { server, hooksFile, hookGuard, permission, nextStep } = client.plugin();
  const hooks = client.hooks && 'entry' in client.hooks ? client.hooks : undefined;
  return {
    ...client,
    nextStep,
    trustSteps: undefined,
    server: () => server,
    permission: () => permission,
    hooks: hooks && {
      ...hooks,
      file: () => hooksFile,
      entry: (commands, event) =>
        hooks.entry({ ...commands, sh: (hookGuard?.(event) ?? '') + commands.sh }, event),
    },
  };
}
