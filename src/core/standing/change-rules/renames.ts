import { groupBy } from '../../collections';
import type { CodeLine } from './code-lines';

const MEMBER_ACCESS = new Set(['.', '?.', '->', '::']);
const AFTER_DECLARED = new Set(['=', ':=', ':', ',', ')', 'in', 'of', '=>', '|']);

const TYPE_OR_BOOLEAN = /^(?:true$|false$|[A-Z][a-z])/;

interface Variable {
  name: string;
  uses: number;
  /** The sign before its first use. */
  setting: string;
  declared: boolean;
}

/** The old name of each variable that only got a new one. */
export function renamedVariables(
  before: readonly CodeLine[],
  after: readonly CodeLine[],
): Map<string, string> {
  const [old, now] = [variablesIn(before), variablesIn(after)];
  const gone = groupBy(onlyIn(old, now), likeness);
  const renamed = new Map<string, string>();
  for (const variable of onlyIn(now, old).reverse()) {
    const was = gone.get(likeness(variable))?.pop();
    if (was) renamed.set(variable.name, was.name);
  }
  return renamed;
}

function likeness({ uses, setting }: Variable): string {
  return `${uses} ${setting}`;
}

function onlyIn(these: ReadonlyMap<string, Variable>, others: ReadonlyMap<string, Variable>): Variable[] {
  return [...these.values()].filter(({ name, uses, declared }) => declared && uses > 1 && !others.has(name));
}

function variablesIn(lines: readonly CodeLine[]): Map<string, Variable> {
  const variables = new Map<string, Variable>();
  for (const { tokens } of lines) {
    tokens.forEach(({ kind, text: name }, index) => {
      const [previous, next] = [tokens[index - 1], tokens[index + 1]];
      if (kind !== 'name' || MEMBER_ACCESS.has(previous?.text ?? '') || TYPE_OR_BOOLEAN.test(name)) return;
      const known = variables.get(name);
      if (known) known.uses++;
      else {
        const declared = AFTER_DECLARED.has(next?.text ?? '') || next?.kind === 'name';
        variables.set(name, {
          name,
          uses: 1,
          setting: previous?.kind === 'sign' ? previous.text : '',
          declared,
        });
      }
    });
  }
  return variables;
}
