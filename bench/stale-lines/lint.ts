import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

interface Output {
  files: string[];
  results: { file: string; line: number; message: string }[];
}

/** Times `mooring lint` in each clone, and lists the findings for someone to judge. */
export function runLintBenchmark(clones: string): void {
  const findings: string[] = [];
  console.log(
    '| Repository | Files | Commits | Instruction files | Findings | Seconds |\n|---|---|---|---|---|---|',
  );
  for (const name of readdirSync(clones).filter((one) => existsSync(join(clones, one, '.git')))) {
    const options = { cwd: join(clones, name), encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    const lines = (...args: string[]): number => execFileSync('git', args, options).split('\n').length - 1;
    const start = performance.now();
    const { files, results }: Output = JSON.parse(
      spawnSync(process.execPath, [CLI, '--json', 'lint'], options).stdout,
    );
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.log(
      `| ${[name, lines('ls-files'), lines('rev-list', 'HEAD'), files.length, results.length, seconds].join(' | ')} |`,
    );
    findings.push(...results.map(({ file, line, message }) => `${name} ${file}:${line} ${message}`));
  }
  console.log(`\n${findings.join('\n')}`);
}
