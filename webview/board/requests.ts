import type { BOARD } from '../../src/protocol/board';
import { type Actions, hooksFor } from '../shared/host/requests';

export const { useQuery, useActions } = hooksFor<typeof BOARD>();

export type RunRequest = Actions<typeof BOARD>['run'];
