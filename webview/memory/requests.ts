import type { Inspection, MEMORY_PAGE } from '../../src/protocol/memory-page';
import { type Actions, hooksFor } from '../shared/host/requests';

export const { useQuery, useActions } = hooksFor<typeof MEMORY_PAGE>();

/** What most parts of the page are given. */
export interface PartProps {
  memory: Inspection;
  actions: Actions<typeof MEMORY_PAGE>;
}
