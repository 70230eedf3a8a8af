import { QueryClient } from '@tanstack/react-query';
import { createTRPCClient, httpLink, TRPCClientError, type TRPCClient } from '@trpc/client';
import type { AnyRouter } from '@trpc/server';
import type { TicketId } from '../../main/api/trpc.ts';
import type { Api } from '../../main/server/api.ts';
import { unpack } from '../../shared/pack.ts';

export const api = createTRPCClient<Api>({ links: [httpLink({ url: '/api/call' })] });

/** The routes of one analysis, which the core's type does not know. */
export function analysisApi<Routes extends AnyRouter>(): TRPCClient<Routes> {
  return (api as unknown as { analysis: TRPCClient<Routes> }).analysis;
}

// A query's key holds all that its result depends on, so a result never goes stale.
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      retry: false,
      staleTime: Infinity,
      gcTime: 30_000,
      networkMode: 'always',
      structuralSharing: false,
    },
  },
});

/** The name of the error that the server threw. */
export function errorName(error: unknown): string | undefined {
  return error instanceof TRPCClientError ? error.data?.name : (error as Error | undefined)?.name;
}

/** Waits for long work. Browsers allow few open requests, so it asks again rather than holding one. */
export async function finished<Result>(started: Promise<TicketId<Result>>): Promise<Result> {
  const { ticket } = await started;
  for (;;) {
    const answer = await api.app.ticket.mutate(ticket);
    if (answer.state === 'done') return answer.result as Result;
    if (answer.state === 'failed') {
      throw Object.assign(new Error(answer.message), {
        name: answer.wasCancelled ? 'Cancelled' : 'Error',
      });
    }
    await new Promise((resolve) => setTimeout(resolve, 60));
  }
}

export function cachedUrl(name: string): string {
  return `/api/media/cached/${name}`;
}

export async function fetchPacked<Value>(started: Promise<TicketId<string>>): Promise<Value> {
  const response = await fetch(cachedUrl(await finished(started)));
  if (!response.ok) throw new Error(await response.text());
  return unpack<Value>(await response.arrayBuffer());
}
