import type { MiddlewareHandler } from 'hono';
import { FAULT_TARGETS, type Settings } from './state.ts';
import { irohError } from './tokens.ts';

type FaultCount = 'rateLimitedRequests' | 'unavailableRequests' | 'moduleTimeouts';

/** Whether this fault is due. If so, one is taken from its count. */
export function takeFault(settings: Settings, fault: FaultCount): boolean {
  if (settings[fault] === 0) return false;
  settings[fault]--;
  return true;
}

/** Answers before the route does, so a failed request has no effect and spends no token. */
export const failOnDemand =
  (settings: Settings): MiddlewareHandler =>
  async (context, next) => {
    if (!FAULT_TARGETS[settings.faultTarget].test(context.req.path)) return next();
    if (takeFault(settings, 'rateLimitedRequests')) {
      const reply = irohError(429, 'too_many_requests', 'The sandbox’s fail-429 switch is set');
      reply.headers.set('Retry-After', String(settings.retryAfterSeconds));
      return reply;
    }
    if (takeFault(settings, 'unavailableRequests'))
      return irohError(503, 'service_unavailable', 'The sandbox’s fail-503 switch is set');
    return next();
  };
