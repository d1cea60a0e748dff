import { bindingOf } from './addon';

/** Starts the log if the environment asks for it: PUNCHCUT_LOG names a file, and NODE_DEBUG=punchcut standard error. */
export function startLogIfAsked(): void {
  const { PUNCHCUT_LOG: file = '', NODE_DEBUG: sections = '' } = process.env;
  if (file || /(^|,)\s*punchcut\*?\s*(,|$)/i.test(sections))
    bindingOf<{ startLog(path: string): void }>().startLog(file);
}
