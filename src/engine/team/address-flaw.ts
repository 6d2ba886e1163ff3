import { MooringError } from '../../core/errors';
import type { Context } from '../context';

/** Why an address, or else the environment's, will not do. It connects to nothing. */
export async function teamAddressFlaw(_: Context, address?: string): Promise<string | undefined> {
  const { resolveAddress } = await import('../../store/team/address/address');
  try {
    resolveAddress(address);
    return undefined;
  } catch (error) {
    if (error instanceof MooringError) return error.message;
    throw error;
  }
}
