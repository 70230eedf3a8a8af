import { QueryClient } from '@tanstack/react-query';
import { createTRPCClient, httpLink, TRPCClientError, type TRPCClient } from '@trpc/client';
import type { AnyRouter } from '@trpc/server';
import type { TicketId } from '../../main/server/api/trpc.ts';
import type { Api } from '../../main/server/router.ts';
import { messageOf } from '../../shared/common/errors.ts';
import { unpack } from '../../shared/common/pack.ts';

export const SERVER_GONE = 'Unscroll has stopped.';

/** The window shows this error once, at its top, so nothing else needs to. */
export function isServerGone(error: unknown): boolean {
  return messageOf(error) === SERVER_GONE;
}

async function explainFailedRequest(): Promise<never> {
  // A request also fails where a file that it sends cannot be read.
  const isThere = await fetch('/api/call/app.pulse').then(
    ({ ok }) => ok,
    () => false,
  );
  throw new Error(isThere ? 'The request did not reach Unscroll. Try again.' : SERVER_GONE);
}

/**
 * Reads the whole body, since the server may stop midway. A failure gets a message for the user.
 */
async function request(url: RequestInfo | URL, init?: RequestInit) {
  const response = await fetch(url, init).catch(explainFailedRequest);
  // A later launch on the same port has another token.
  if (response.status === 401) throw new Error(SERVER_GONE);
  return { response, bytes: await response.arrayBuffer().catch(explainFailedRequest) };
}

export async function fetchBytes(url: string, init?: RequestInit): Promise<ArrayBuffer> {
  const { response, bytes } = await request(url, init);
  if (!response.ok) throw new Error(new TextDecoder().decode(bytes));
  return bytes;
}

const link = httpLink({
  url: '/api/call',
  async fetch(url, init) {
    const { response, bytes } = await request(url, init);
    return new Response(bytes, response);
  },
});

export const api = createTRPCClient<Api>({ links: [link] });

/** The routes of one analysis, which are not in the core's API type. */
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

/** Waits for a long job. It polls, because browsers allow few open requests. */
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
  return unpack<Value>(await fetchBytes(cachedUrl(await finished(started))));
}
