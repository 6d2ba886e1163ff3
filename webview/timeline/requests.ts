import type { TIMELINE } from '../../src/protocol/timeline';
import { hooksFor } from '../shared/host/requests';

export const { useQuery, useListing, useActions } = hooksFor<typeof TIMELINE>();
