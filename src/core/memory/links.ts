import { MooringError } from '../errors';
import { quote } from '../text';
import { type Link, RELATIONS } from './memory';

export function parseLink(input: string): Link {
  const [name = '', target = '', ...rest] = input.split(':').map((part) => part.trim());
  const relation = RELATIONS.find((known) => known === name.toLowerCase().replace(/[- ]/g, '_'));
  if (!relation || !target || rest.length > 0) {
    throw new MooringError(
      'invalid',
      `${quote(input)} is not a link. Write RELATION:ID, with one of ${RELATIONS.join(', ')}.`,
    );
  }
  return { relation, target };
}

export function formatLink({ relation, target }: Link): string {
  return `${relation}:${target}`;
}

export function targetsOf(links: readonly Link[], relation: Link['relation']): string[] {
  return links.filter((link) => link.relation === relation).map((link) => link.target);
}
