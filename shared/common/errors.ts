/** A problem that the user can fix. Its message is shown as it is, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError';
}

/** Every complaint about a file has the same three parts. */
export function fileError(file: string, cause: string, wayOut: string): UserError {
  return new UserError(`${file}: ${cause} ${wayOut}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
