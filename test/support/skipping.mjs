import { beforeEach } from 'vitest';
import { reasonToSkip } from '../platform/skipped.mjs';

beforeEach(({ task, skip }) => {
  const reason = reasonToSkip(task.file.name, task.name);
  if (reason) skip(reason);
});
