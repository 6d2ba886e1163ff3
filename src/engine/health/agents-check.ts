import { clientNamed } from '../../clients/registry';
import { formatMinute } from '../../core/dates';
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
      : [{ status: 'ok', message: `${name} is connected, and starts Mooring. ${describeCalls(connection)}` }];
  });
  return verdicts.length > 0
    ? verdicts
    : [
        {
          status: 'ok',
          message: 'None has Mooring in its settings yet. "mooring connect" offers those that are installed.',
        },
      ];
}

/** A client that waits for trust starts nothing and says nothing, so only its own calls show that it works. */
function describeCalls({ client, scope, hooks, lastCalls = {} }: ClientConnection): string {
  const say = (time: string | undefined, done: string, notYet: string): string =>
    time ? `last ${done} on ${formatMinute(time)}` : `has ${notYet} yet`;
  const tools = say(lastCalls.tools, 'used a tool', 'used no tool');
  const both = hooks ? `${tools}, and ${say(lastCalls.hooks, 'ran a hook', 'run no hook')}` : tools;
  const isSilent = !(hooks ? lastCalls.hooks : lastCalls.tools);
  const trustStep = isSilent ? clientNamed(client).trustSteps?.[scope] : undefined;
  return [`It ${both}.`, trustStep].join(' ').trim();
}
