import type { Filter } from '../../core/memory/filter';
import type { ScopedMemory } from '../../core/memory/memory';
import type { Context } from '../context';
import { selectionFor } from './selecting';

/** Every memory that matches, in the order of saving, the project's before the user's. */
export async function list(context: Context, filter: Filter = {}): Promise<ScopedMemory[]> {
  return context.stores.select(await selectionFor(context, filter), filter.scope);
}
