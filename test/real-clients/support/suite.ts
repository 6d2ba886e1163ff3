import { claudeCode } from '../drivers/claude-code';
import { codex } from '../drivers/codex';
import { copilot } from '../drivers/copilot';
import type { Driver } from '../drivers/driver';
import { gemini } from '../drivers/gemini';
import { opencode } from '../drivers/opencode';
import { SETUP } from './setup';

const DRIVERS = [claudeCode, codex, gemini, opencode, copilot];

/** Declares a suite once for each client that the run is for, or for those of them in `only`. */
export function inEachClient(title: string, suite: (driver: Driver) => void, only = SETUP.clients): void {
  for (const driver of DRIVERS) {
    if (SETUP.clients.includes(driver.name) && only.includes(driver.name))
      describe(`${driver.name}: ${title}`, () => suite(driver));
  }
}
