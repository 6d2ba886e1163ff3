import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createProgram } from '../../src/cli/program';
import { TOOLS } from '../../src/tools/table';
import { inputSchemaOf } from '../../src/tools/tool';
import { hostsFor } from '../support/hosts';
import { DIST, scratchRepository } from '../support/scratch';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const pinned = read('surface.txt').split('\n');

/** What outside programs can rely on, one fact a line. A line may be added to surface.txt, and never taken out. */
function assertPinned(area, facts) {
  const actual = facts.map((fact) => `${area} ${fact}`);
  const expected = pinned.filter((line) => line.startsWith(`${area} `));
  assert.deepEqual(
    // A required argument may become optional.
    expected.filter((line) => !actual.includes(line) && !actual.includes(line.replace(': ', '?: '))),
    [],
    'These were released, and must keep working',
  );
  const added = actual.filter((line) => !expected.includes(line));
  assert.ok(added.length === 0, `If these are meant to last, add them to surface.txt:\n${added.join('\n')}`);
}

const withChoices = (name, choices) => [name, ...(choices?.length ? [`${name} = ${choices.join(' ')}`] : [])];

describe('the surface that programs are written against', () => {
  it('keeps its tools and their arguments', () => {
    const facts = TOOLS.flatMap((tool) => {
      const { properties, required = [] } = inputSchemaOf(tool);
      const describeArgument = ([name, { type, enum: choices }]) =>
        withChoices(`${tool.name} ${name}${required.includes(name) ? '' : '?'}: ${type}`, choices).slice(-1);
      return [tool.name, ...Object.entries(properties).flatMap(describeArgument)];
    });
    assertPinned('tool', facts);
  });

  it('keeps its commands and flags', () => {
    const factsOf = (command, path) => [
      ...[command.name(), ...command.aliases()].map((name) => `${path}${name}`),
      ...command.options.map(({ flags }) => `${path}${command.name()} ${flags.replace(/<.*>/, 'VALUE')}`),
      ...command.commands.flatMap((child) => factsOf(child, `${path}${command.name()} `)),
    ];
    assertPinned('cli', factsOf(createProgram(DIST).program, ''));
  });

  it('keeps its command ids and settings in the editor', () => {
    const { commands, configuration } = JSON.parse(read('../../package.json')).contributes;
    const settings = [configuration].flat().flatMap(({ properties }) => Object.entries(properties));
    assertPinned('editor', [
      ...commands.map(({ command }) => `command ${command}`),
      ...settings.flatMap(([name, { type, enum: choices }]) =>
        withChoices(`setting ${name}: ${type}`, choices).slice(-1),
      ),
    ]);
  });

  it('keeps its JSON fields', () => {
    const { json } = hostsFor(
      scratchRepository({ 'a.txt': 'a', 'AGENTS.md': '- Run the linter before every commit.\n' }),
    );
    const facts = [];
    const note = (...args) => {
      const output = json(...args);
      const fields = [
        ...Object.keys(output),
        ...Object.keys(output.results?.[0] ?? {}).map((field) => `results[].${field}`),
      ];
      facts.push(...fields.map((field) => `${args[0]} ${field}`));
      return output;
    };
    const { id } = note(
      'remember',
      'The cache is fast',
      '--kind',
      'claim',
      '--anchor',
      'a.txt',
      '--agent',
      'bot',
    );
    const commands = [
      ...[
        ['recall', 'cache', '--text-only'],
        ['list'],
        ['topics'],
        ['show', id],
        ['verify'],
        ['lint'],
        ['context'],
        ['review'],
        ['audit'],
        ['board'],
        ['checks', 'add', 'test', '--run', 'exit 0', '--before', 'push'],
      ],
      ...[
        ['tidy'],
        ['reindex'],
        ['revise', id, '--title', 'Speed'],
        ['feedback', id, 'helpful'],
        ['log'],
        ['undo'],
        ['share', id],
      ],
      ...[
        ['checkpoint', '--done', 'a', '--next', 'b'],
        ['import', 'AGENTS.md'],
        ['backup'],
        ['status'],
        ['projects'],
        ['doctor'],
      ],
    ];
    for (const command of commands) note(...command);
    assertPinned('json', facts);
  }).timeout(240_000);
});
