import {
  holdsRequirements,
  OWN_VERSION,
  plainName,
  type Requirement,
  requirementsIn,
} from '../manifests/dependencies';
import type { Found, Lookup, Resolver } from '../resolver';
import { isAuxiliary } from '../snapshots/file-kinds';
import type { Snapshot } from '../snapshots/snapshot';

const NUMBER = String.raw`(\d{1,4}(?:\.\d{1,4}){0,2})(?:\.x)?(?![\w%]|\.\d)(\+| or (?:later|newer|higher|above))?`;
const OF_PACKAGE = new RegExp(
  String.raw`(?<![\w./-])((?:@[\w-]+\/)?[A-Za-z][\w-]{0,50}(?:\.js)?)\`?(?:[ :(@]{1,5}(?:version[ :]{1,5})?|(?=[>=]))\`?(>= ?|≥ ?|==|[v^~])?${NUMBER}`,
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
  find({ type, text, index }) {
    if (type !== 'sentence' || !/\d/.test(text)) return [];
    return [OF_PROJECT, OF_PACKAGE].flatMap((pattern) =>
      Array.from(
        text.matchAll(pattern),
        ({ 1: name = '', 2: sign = '', 3: number = '', 4: more, indices }) => ({
          text: number,
          index: index + (indices?.[3]?.[0] ?? 0),
          name: pattern === OF_PROJECT ? OWN_VERSION : plainName(name),
          scope: more || /[>≥]/.test(sign) ? AT_LEAST : undefined,
        }),
      ),
    );
  },

  async look(mention, project, was) {
    const declared = await declarations(mention, project);
    const agreeing = declared.find((one) => agrees(mention, one));
    if (agreeing) return { files: [agreeing.path] };
    const unclear = declared.find((one) => !contradicts(mention, one));
    if (unclear) return { files: [unclear.path], isTrace: true };
    // One that is gone is the business of the resolver for dependencies.
    return declared.length === 0 && was ? { files: [], isTrace: true } : undefined;
  },

  title: ({ name }) => `The version of ${name}`,

  async differ(mention, project, was: Found) {
    const declared = await declarations(mention, project);
    const { path, version = '' } = declared.find((one) => one.path === was.files[0]) ?? declared[0] ?? {};
    const subject = mention.name === OWN_VERSION ? "This project's version" : `\`${mention.name}\``;
    const replacement = partsOf(version).slice(0, partsOf(mention.text).length).join('.');
    return path
      ? { statement: `${subject} is \`${version}\` in ${path}, not ${mention.text}`, replacement }
      : undefined;
  },
};

async function declarations({ name }: Lookup, project: Snapshot): Promise<Requirement[]> {
  const all = await project.parsed(holdsRequirements, requirementsIn);
  // Within a workspace, a package may leave its version to the root.
  return all.filter(
    (one) => one.name === name && !isAuxiliary(one.path) && !/^(catalog:|workspace:|$)/.test(one.version),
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

function contradicts({ text, scope }: Lookup, { version }: Requirement): boolean {
  if (partsOf(version).length === 0) return false;
  const isMinimum = version.startsWith('>');
  // "Node 18+" still holds when the project itself moves on to 20, and "Node 20" when 18 is the least that will do.
  if (scope === AT_LEAST) return isMinimum || compare(version, text) < 0;
  return !isMinimum || compare(version, text) > 0;
}
