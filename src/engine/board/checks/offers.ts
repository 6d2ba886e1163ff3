import { join } from 'node:path';
import { type CheckOffer, parseCheckName, type Step } from '../../../core/board/checks';
import { uniqueBy } from '../../../core/collections';
import { parseManifest, stringOf, tableAt } from '../../../mentions/manifests/parse';
import { scriptsIn } from '../../../mentions/manifests/scripts';
import { namesIn } from '../../../platform/files';
import { type Context, requireProject } from '../../context';
import { readSmallFile } from '../../small-file';
import { checksFromElsewhere, definedChecks } from './definitions';

/** The project's top folder. */
interface Top {
  has(name: string): boolean;
  read(name: string): string;
}

type Commands = Record<string, string | false>;

const MOST_OFFERS = 12;

/** The names of scripts that verify something, by when they are usually wanted. */
const SCRIPTS: [Step, RegExp][] = [
  [
    'commit',
    /^(?:lint|vet|clippy|ruff|mypy|pre-?commit|types?(?:[:_-]?check)?|check[:_-]?types|(?:format|fmt|prettier)[:_-]check|check[:_-](?:format|fmt))$/,
  ],
  ['push', /^(?:tests?(?:[:_-](?:unit|ci|all))?|check|verify|validate|ci)$/],
  ['submission', /^(?:paper|pdf|reproduce)$/],
  ['release', /^(?:build|(?:test[:_-])?(?:e2e|integration))$/],
];

const LOCK_FILES = {
  node: { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' },
  python: { 'uv.lock': 'uv', 'poetry.lock': 'poetry', 'pdm.lock': 'pdm', 'Pipfile.lock': 'pipenv' },
};

const scripts =
  (runner: string) =>
  (text: string, file: string): Commands =>
    named(
      scriptsIn(text, file).map(({ name }) => name),
      runner,
    );

const wrapper = (top: Top, script: string, program: string): string =>
  top.has(script) ? `${process.platform === 'win32' ? '' : './'}${script}` : program;

/** By a file's name, the commands that it implies. A project's own scripts come before its tools' usual commands. */
const MANIFESTS: [RegExp, (text: string, file: string, top: Top) => Commands][] = [
  [/^package\.json$/, nodeScripts],
  [/^(?:GNU)?makefile$/i, scripts('make')],
  [/^\.?justfile$/i, scripts('just')],
  [/^taskfile\.ya?ml$/i, scripts('task')],
  [
    /^composer\.json$/,
    (text, file) => named(Object.keys(tableAt(parseManifest(text, file), 'scripts')), 'composer run'),
  ],
  [/^(?:pyproject\.toml|setup\.cfg|pytest\.ini|requirements[\w-]*\.txt)$/, pythonTools],
  [/^tox\.ini$/, (text) => ({ test: text.includes('[testenv') && 'tox' })],
  [
    /^Cargo\.toml$/,
    () => ({ test: 'cargo test', clippy: 'cargo clippy -- -D warnings', 'fmt-check': 'cargo fmt --check' }),
  ],
  [/^go\.mod$/, () => ({ test: 'go test ./...', vet: 'go vet ./...' })],
  [/^pom\.xml$/, (_text, _file, top) => ({ verify: `${wrapper(top, 'mvnw', 'mvn')} verify` })],
  [
    /^build\.gradle(?:\.kts)?$/,
    (_text, _file, top) => ({ check: `${wrapper(top, 'gradlew', 'gradle')} check` }),
  ],
  [/\.slnx?$/, () => ({ test: 'dotnet test' })],
  [/^mix\.exs$/, () => ({ test: 'mix test' })],
  [/^\.rspec$/, () => ({ test: 'bundle exec rspec' })],
  [/^DESCRIPTION$/, (text) => ({ test: text.includes('testthat') && 'Rscript -e "testthat::test_local()"' })],
  [
    /^Project\.toml$/,
    (_text, _file, top) => ({ test: top.has('test') && 'julia --project -e "using Pkg; Pkg.test()"' }),
  ],
  [/^\.pre-commit-config\.yaml$/, () => ({ 'pre-commit': 'pre-commit run --all-files' })],
  [
    /^\w[\w.-]*\.tex$/,
    (text, file) => ({
      paper: /^\\documentclass/m.test(text) && `latexmk -pdf -interaction=nonstopmode ${file}`,
    }),
  ],
];

/** Commands that could be checks and are not yet. */
export function checkOffers(context: Context): CheckOffer[] {
  const { root } = requireProject(context).checkout;
  const names = namesIn(root);
  const top: Top = { has: (name) => names.includes(name), read: (name) => readSmallFile(join(root, name)) };
  const found = MANIFESTS.flatMap(([pattern, commandsIn]) =>
    names
      .filter((file) => pattern.test(file))
      .flatMap((file) => offersOf(commandsIn(top.read(file), file, top), file)),
  );
  const defined = definedChecks(context);
  const taken = new Set(defined.map(({ name }) => name));
  return uniqueBy([...checksFromElsewhere(context), ...found], ({ command }) => command)
    .filter(({ command }) => !defined.some((check) => check.command === command))
    .slice(0, MOST_OFFERS)
    .flatMap((offer) => {
      // A second `test` becomes `cargo-test`, so that taking an offer never replaces a check.
      const program = /\w+/.exec(offer.command)?.[0];
      const name = [
        offer.name,
        parseCheckName(program === offer.command ? program : `${program}-${offer.name}`),
      ].find((free) => free && !taken.has(free));
      if (name) taken.add(name);
      return name ? [{ ...offer, name }] : [];
    });
}

function offersOf(commands: Commands, from: string): CheckOffer[] {
  return SCRIPTS.flatMap(([step, pattern]) =>
    Object.entries(commands).flatMap(([name, command]) =>
      command && pattern.test(name) ? [{ name, command, before: [step], from }] : [],
    ),
  );
}

function named(names: readonly string[], runner: string): Commands {
  return Object.fromEntries(names.map((name) => [name, `${runner} ${name}`]));
}

function managerOf(lockFiles: Record<string, string>, top: Top): string | undefined {
  return Object.entries(lockFiles).find(([file]) => top.has(file))?.[1];
}

function nodeScripts(text: string, file: string, top: Top): Commands {
  const manifest = tableAt(parseManifest(text, file));
  const declared = /^(npm|pnpm|yarn|bun)@/.exec(stringOf(manifest.packageManager))?.[1];
  const manager = declared ?? managerOf(LOCK_FILES.node, top) ?? 'npm';
  const real = Object.entries(tableAt(manifest, 'scripts')).filter(
    ([, script]) => !/no test specified|--watch(?![\w=])/.test(stringOf(script)),
  );
  const commands = named(
    real.map(([name]) => name),
    `${manager} run`,
  );
  // `bun test` is Bun's own runner, and not the script.
  return commands.test && manager !== 'bun' ? { ...commands, test: `${manager} test` } : commands;
}

function pythonTools(text: string, file: string, top: Top): Commands {
  const manager = managerOf(LOCK_FILES.python, top);
  const run = (tool: string, ...rest: string[]): string | false =>
    (file.startsWith(tool) || new RegExp(String.raw`^[^#\n]*\b${tool}\b`, 'm').test(text)) &&
    [...(manager ? [manager, 'run'] : []), tool, ...rest].join(' ');
  return { test: run('pytest'), ruff: run('ruff', 'check', '.'), mypy: run('mypy', '.') };
}
