import { MooringError } from '../../../core/errors';
import { flawIn, KEYWORDS, type Keyword, variableOf } from './keywords';
import { readService } from './service-file';
import { parseUrl, type Values } from './url';

/** A connection's settings. As in libpq, each comes from the URL, or else the service, or else its variable. */
export class Settings {
  private readonly found = new Map<Keyword, { value: string; label: string; isVariable: boolean }>();

  constructor(
    url: string | undefined,
    readonly env: NodeJS.ProcessEnv,
  ) {
    const inUrl = url ? parseUrl(url) : {};
    this.addAll(inUrl, "the team server's address");
    const service = inUrl.service ?? env.PGSERVICE;
    if (service) {
      const { path, values } = readService(service, env);
      this.addAll(values, path);
    }
    for (const keyword of KEYWORDS) {
      const variable = variableOf(keyword);
      if (variable) this.add(keyword, env[variable], variable, true);
    }
    if (env.PGREQUIRESSL?.startsWith('1')) this.add('sslmode', 'require', 'PGREQUIRESSL', true);
  }

  /** An empty value hides those of later sources, and stands for the default. */
  get(keyword: Keyword): string | undefined {
    return this.found.get(keyword)?.value || undefined;
  }

  /** Whether it was written for this server, unlike a variable, which may be meant for any. */
  isInAddress(keyword: Keyword): boolean {
    return this.get(keyword) !== undefined && !this.found.get(keyword)?.isVariable;
  }

  /** An error that names the setting as the user wrote it, and where. */
  error(keyword: Keyword, flaw: string): MooringError {
    return new MooringError('invalid', `The setting ${this.found.get(keyword)?.label ?? keyword} ${flaw}`);
  }

  private addAll(values: Values, source: string): void {
    for (const keyword of KEYWORDS) this.add(keyword, values[keyword], `${keyword} in ${source}`, false);
  }

  private add(keyword: Keyword, value: string | undefined, label: string, isVariable: boolean): void {
    if (value === undefined || this.found.has(keyword)) return;
    this.found.set(keyword, { value, label, isVariable });
    const flaw = flawIn(keyword, value);
    if (flaw) throw this.error(keyword, flaw);
  }
}
