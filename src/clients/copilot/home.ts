import { userFolder } from '../client';

export const home = (): string => userFolder('COPILOT_HOME', '.copilot');
