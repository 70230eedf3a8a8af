/** A problem that the user can fix. Its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError';
}

/** The name of the error for a project that another program has locked. An edit can wait for it. */
export const PROJECT_LOCKED = 'ProjectLocked';

/** Every error about a file has three parts: the file, the cause and what to do. */
export function fileError(file: string, cause: string, advice: string): UserError {
  return new UserError(`${file}: ${cause} ${advice}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
