import { board } from './board';
import { checkpoint } from './checkpoint';
import { context } from './context';
import { feedback } from './feedback';
import { inspect } from './inspect';
import { recall } from './recall';
import { remember } from './remember';
import { revise } from './revise';
import type { Tool } from './tool';

/** The agent tools. The MCP server and the extension's manifest are both made from this table. */
export const TOOLS: readonly Tool[] = [
  remember,
  recall,
  context,
  inspect,
  revise,
  feedback,
  checkpoint,
  board,
];
