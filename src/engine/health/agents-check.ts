import type { ClientConnection } from '../connect/status';
import { connections, refreshLauncher } from '../connect/use-cases';
import type { Context } from '../context';
import type { CheckResult, DoctorInput } from './diagnosis';

/** Starts Mooring as each connected agent would. A repair rewrites our own launcher, and no agent's settings. */
export async function checkAgents(context: Context, { repair }: DoctorInput): Promise<CheckResult[]> {
  const isBroken = ({ launcherWorks }: ClientConnection): boolean => launcherWorks === false;
  const before = await connections(context);
  const isMending = repair === true && before.some(isBroken);
  if (isMending) await refreshLauncher(context);
  const after = isMending ? await connections(context) : before;
  const verdicts = after.flatMap((connection, index): CheckResult[] => {
    const { title, scope, connected, problem } = connection;
    const name = `${title}, for ${scope === 'user' ? 'all projects' : 'this project'},`;
    if (isBroken(connection)) {
      const advice = repair
        ? ''
        : ' Run "mooring doctor --repair" to point the launcher at this installation.';
      return [
        {
          status: 'problem',
          message: `${name} cannot start Mooring. ${problem}${advice}`,
          isRepairable: !repair,
        },
      ];
    }
    if (problem) return [{ status: 'warning', message: `${name} cannot be checked. ${problem}` }];
    if (!connected) return [];
    return before[index]?.launcherWorks === false
      ? [{ status: 'repaired', message: `${name} starts Mooring again.` }]
      : [{ status: 'ok', message: `${name} is connected, and starts Mooring.` }];
  });
  return verdicts.length > 0
    ? verdicts
    : [{ status: 'ok', message: 'None has Mooring in its settings yet.' }];
}
