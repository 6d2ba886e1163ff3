const SOURCE =
  /\.([cm]?[jt]sx?|vue|svelte|astro|pyi?|go|rs|java|kts?|scala|cs|fs|c|h|cc|cpp|hpp|m|mm|swift|rb|rake|erb|php|exs?|erl|hs|ml|clj|dart|lua|zig|nim|r|jl|pl|sh|bash|zsh|fish|ps1|sql|proto|graphql|prisma|tf|nix|sol)$/i;
const SETTINGS =
  /\.(json[c5]?|ya?ml|toml|ini|cfg|conf|properties|xml|gradle|mk|just|html|s?css|kdl|pkl|j2|jinja|te?mpl|template|example|sample)$|(^|\/)(\.env[^/]*|\.[a-z]+rc|[a-z]+file(\.[^/]+)?|(bin|scripts)\/[^./]+)$/i;
/** Deep in a project, JSON is translations, schemas and other bulk. */
const DATA = /^(?:[^/]*\/){3}.*\.json$|(^|\/)(locales?|i18n|translations|public)\//;
const NOT_OURS =
  /(^|\/)(vendor|third[_-]party|node_modules|dist|\.yarn|_*fixtures?_*|testdata|_*snapshots?_*)\/|[.-]lock\.\w+$|\.min\.\w+$/i;
const AUXILIARY =
  /(^|\/)(_*tests?_*|test-[^/]+|specs?|e2e|[^/]*examples?|samples?|demos?|references?|playgrounds?|templates?|cookbooks?|benche?s|benchmarks?|archived?|docs?)\/|(^|\/)(test_|conftest)|[._-](test|spec)s?\.\w+$/i;

/** Not copied in, built, or kept as a sample for tests. */
export function isOurs(path: string): boolean {
  return !NOT_OURS.test(path);
}

export function isSource(path: string): boolean {
  return SOURCE.test(path) && isOurs(path);
}

/** Tests, examples and the like, in which a name can outlive what it named. */
export function isAuxiliary(path: string): boolean {
  return AUXILIARY.test(path);
}

/** Source and settings. Documents are left out, since a name lives on in them after it is gone. */
export function isMainCode(path: string): boolean {
  return (
    (SOURCE.test(path) || (SETTINGS.test(path) && !DATA.test(path))) && isOurs(path) && !isAuxiliary(path)
  );
}

export function isAuxiliarySource(path: string): boolean {
  return isAuxiliary(path) && isSource(path);
}

export function isMainSource(path: string): boolean {
  return isSource(path) && !isAuxiliary(path);
}
