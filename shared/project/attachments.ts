// Source files that an analysis adds to a recording. The core checks and relinks them like any other.
import { z } from 'zod';
import { sourceSchema, type Project, type Source, type Study } from './model.ts';

const attachmentSchema = z.object({
  recordingId: z.string(),
  /** The kind of file, as the analysis names it. */
  kind: z.string(),
  files: z.record(z.string(), sourceSchema),
  numbers: z.record(z.string(), z.number()).default({}),
});

export type Attachment = z.output<typeof attachmentSchema>;

/** Attachments are stored in the study with the analyses' settings, which every release keeps. */
export const attachmentsField = z.object({ attachments: z.array(attachmentSchema).default([]) });

export function storedAttachments({ studies: [study] }: Project): Attachment[] {
  return (study as Partial<z.output<typeof attachmentsField>> | undefined)?.attachments ?? [];
}

/** Those of a removed recording stay stored, so that undoing the removal brings them back. */
export function attachmentsOf(project: Project): Attachment[] {
  const ids = new Set(project.recordings.map(({ id }) => id));
  return storedAttachments(project).filter(({ recordingId }) => ids.has(recordingId));
}

/** The fields of the study that hold these. */
export function withAttachments(attachments: Attachment[]): Partial<Study> {
  return { attachments } as Partial<Study>;
}

export function withFilesReplaced(attachment: Attachment, found: Map<Source, Source>): Attachment {
  const files = Object.entries(attachment.files).map(([role, old]) => [
    role,
    found.get(old) ?? old,
  ]);
  return { ...attachment, files: Object.fromEntries(files) };
}
