import { z } from 'zod';
import { byName } from '../common/json.ts';

export const id = z.string().regex(/^[\w-]{1,40}$/);
export const name = z.string().trim().min(1, 'A name is needed').max(200);
export const count = z.number().int().min(0);
export const variables = byName(z.string()).default({});
/** Null for what is not excluded. */
export const exclusionReason = z.string().trim().min(1).nullable().default(null);
