import type { Money } from './money';

export interface Gateway {
  charge(amount: Money, idempotencyKey: string): Promise<'paid' | 'declined' | 'timeout'>;
}

interface Order {
  id: string;
  total: Money;
}

const MAX_ATTEMPTS = 3;

export async function chargeWithRetry(gateway: Gateway, order: Order): Promise<boolean> {
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    const outcome = await gateway.charge(order.total, order.id);
    if (outcome !== 'timeout') return outcome === 'paid';
    await new Promise((resolve) => setTimeout(resolve, 200 * 2 ** attempt));
  }
  return false;
}
