import { create } from 'zustand';
import type { NativeApi, PickRequest } from '../../shared/common/native.ts';

/** Defined only inside Electron. */
export const native = (window as { native?: NativeApi }).native;

export interface PendingPick {
  request: PickRequest;
  answer(paths: string[]): void;
}

export const usePendingPick = create<{ pending: PendingPick | null }>(() => ({ pending: null }));

/** Empty if the user cancels. */
export async function pickPaths(request: PickRequest): Promise<string[]> {
  if (native) return native.pick(request);
  const paths = await new Promise<string[]>((answer) =>
    usePendingPick.setState({ pending: { request, answer } }),
  );
  usePendingPick.setState({ pending: null });
  return paths;
}

export async function pickPath(request: PickRequest): Promise<string | undefined> {
  return (await pickPaths(request))[0];
}
