import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { OutputBuffer } from '../../core/known-errors/output-buffer';
import { log } from '../ui/notify';

export interface EndedRun {
  command: string;
  folder?: vscode.Uri;
  exitCode?: number;
  output: OutputBuffer;
}

interface Running {
  terminal: vscode.Terminal;
  folder?: vscode.Uri;
  output: OutputBuffer;
}

/** How long a task's last output may take to come round through the terminal. */
const TASK_OUTPUT_LAG_MS = 500;

/** Reports each terminal command and task once, when it ends. Only shell integration lets an extension read their output. */
export function watchRuns(isWanted: () => boolean, onEnd: (run: EndedRun) => void): vscode.Disposable {
  const { window, tasks } = vscode;
  if (typeof window.onDidStartTerminalShellExecution !== 'function') return vscode.Disposable.from();
  const running = new Map<vscode.TerminalShellExecution, Running>();
  const taskProcesses = new WeakMap<vscode.TaskExecution, number>();

  const end = async (
    execution: vscode.TerminalShellExecution,
    exitCode: number | undefined,
    lagMs: number,
  ): Promise<void> => {
    const run = running.get(execution);
    if (!run) return;
    running.delete(execution);
    // The last output may still be on its way to the buffer.
    await delay(lagMs);
    // A task that runs without a shell has no command line.
    const command = execution.commandLine.value.trim() || run.terminal.name;
    onEnd({ command, folder: run.folder, exitCode, output: run.output });
  };

  return vscode.Disposable.from(
    window.onDidStartTerminalShellExecution(({ terminal, execution, shellIntegration }) => {
      if (!isWanted()) return;
      const output = new OutputBuffer();
      // A command sent to a new terminal is created before the shell has said where it is.
      running.set(execution, { terminal, output, folder: execution.cwd ?? shellIntegration.cwd });
      collect(execution, output).catch(log);
    }),
    window.onDidEndTerminalShellExecution(({ execution, exitCode }) => end(execution, exitCode, 0)),
    window.onDidCloseTerminal((closed) => {
      for (const [execution, { terminal }] of running) if (terminal === closed) running.delete(execution);
    }),
    tasks.onDidStartTaskProcess(({ execution, processId }) => taskProcesses.set(execution, processId)),
    // A task's terminal reports an exit code only together with its "press any key" message, which can be off.
    tasks.onDidEndTaskProcess(({ execution: task, exitCode }) => {
      for (const [execution, { terminal }] of running) {
        void terminal.processId.then((processId) => {
          if (processId && processId === taskProcesses.get(task))
            void end(execution, exitCode, TASK_OUTPUT_LAG_MS);
        });
      }
    }),
  );
}

async function collect(execution: vscode.TerminalShellExecution, output: OutputBuffer): Promise<void> {
  for await (const chunk of execution.read()) output.add(chunk);
}
