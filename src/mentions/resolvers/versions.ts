import { OWN_VERSION, plainName, type Requirement, requirementsOf } from '../manifests/dependencies';
import type { Found, Lookup, Resolver } from '../resolver';
import type { Snapshot } from '../snapshots/snapshot';

const NUMBER = String.raw`(\d{1,4}(?:\.\d{1,4}){0,2})(?:\.x)?(?![\w%]|\.\d)(\+| or (?:later|newer|higher|above))?`;
const OF_PACKAGE = new RegExp(
  String.raw`(?<![\w./-])((?:@[\w-]+\/)?[A-Za-z][\w-]{0,50}(?:\.js)?)\`?(?:[ :(@|]{1,20}(?:version[ :]{1,5})?|(?=[>=]))\`?(>= ?|≥ ?|==|[v^~])?${NUMBER}`,
  'dg',
);
const OF_PROJECT = new RegExp(
  String.raw`\b(?:current|latest) (version|release)(?: is)?[ :\`]{1,8}(v)?${NUMBER}`,
  'dgi',
);
/** In `scope`: the text gives the lowest version that will do. */
const AT_LEAST = 'at least';

/** The version of a package, a language, a tool or the project itself: "React 18", "Python 3.11+". */
export const versions: Resolver = {
  readsManifests: true,

  find({ type, text, index }) {
    if (type !== 'sentence' || !/\d/.test(text)) return [];
    return [OF_PROJECT, OF_PACKAGE].flatMap((pattern) =>
      [...text.matchAll(pattern)].flatMap(
        ({ 1: word = '', 2: sign = '', 3: number = '', 4: more, indices, index: start }) => {
          // "Tailwind CSS 3" is one name in two words.
          const first = /\b[A-Z]\w+ $/.exec(text.slice(Math.max(0, start - 30), start))?.[0];
          const names =
            pattern === OF_PROJECT ? [OWN_VERSION] : [word, ...(first ? [first + word] : [])].map(plainName);
          const scope = more || /[>≥]/.test(sign) ? AT_LEAST : undefined;
          return names.map((name) => ({
            text: number,
            index: index + (indices?.[3]?.[0] ?? 0),
            name,
            scope,
          }));
        },
      ),
    );
  },

  async look(mention, project, was) {
    const declared = await declarations(mention, project);
    const agreeing = declared.filter((one) => agrees(mention, one));
    const best = agreeing.find((one) => isMinimum(one) === (mention.scope === AT_LEAST)) ?? agreeing[0];
    if (best) return { files: [best.path] };
    // The file that the text agreed with speaks for the project, as long as it declares any version.
    const own = declared.filter(({ path }) => path === was?.files[0]);
    const relevant = own.length > 0 ? own : declared;
    if (relevant.some((one) => contradicts(mention, one)) || (!was && declared.length === 0))
      return undefined;
    // One that is gone is the business of the resolver for dependencies.
    return { files: relevant.slice(0, 1).map(({ path }) => path), isTrace: true };
  },

  title: ({ name }) => `The version of ${name}`,

  async differ(mention, project, was: Found) {
    const declared = await declarations(mention, project);
    const {
      name,
      path,
      version = '',
    } = declared.find((one) => one.path === was.files[0]) ?? declared[0] ?? {};
    const subject = mention.name === OWN_VERSION ? "This project's version" : `\`${name}\``;
    const replacement = partsOf(version).slice(0, partsOf(mention.text).length).join('.');
    return path
      ? { statement: `${subject} is \`${version}\` in ${path}, not ${mention.text}`, replacement }
      : undefined;
  },
};

async function declarations({ name }: Lookup, project: Snapshot): Promise<Requirement[]> {
  // Within a workspace, a package may leave its version to the root.
  return (await requirementsOf(project, name)).filter(
    ({ version }) => !/^(catalog:|workspace:|$)/.test(version),
  );
}

function partsOf(version: string): number[] {
  return /\d+(?:\.\d+){0,2}/.exec(version)?.[0].split('.').map(Number) ?? [];
}

/** Below zero when the declared version is the lower, as far as both go. */
function compare(declared: string, stated: string): number {
  const [left, right] = [partsOf(declared), partsOf(stated)];
  return left.map((part, index) => part - (right[index] ?? part)).find(Boolean) ?? 0;
}

function agrees({ text }: Lookup, { version }: Requirement): boolean {
  return version.split('||').some((range) => partsOf(range).length > 0 && compare(range, text) === 0);
}

function isMinimum({ version }: Requirement): boolean {
  return version.startsWith('>');
}

function contradicts({ text, scope }: Lookup, declared: Requirement): boolean {
  if (partsOf(declared.version).length === 0) return false;
  const order = compare(declared.version, text);
  // "Node 18+" still holds when the project itself moves on to 20, and "Node 20" when 18 is the least that will do.
  return scope === AT_LEAST ? isMinimum(declared) || order < 0 : !isMinimum(declared) || order > 0;
}
