/** Windows refuses some names, and silently takes others for a device or for a hidden stream of another file. */
function whyNotOnWindows(name: string): string | undefined {
  const character = /[<>:"|?*]/.exec(name)?.[0];
  if (character) return `has the character ${character}, which Windows does not allow`;
  if (/^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i.test(name)) return 'is that of a device on Windows';
  return /[. ]$/.test(name) ? 'ends in a dot or a space, which Windows drops' : undefined;
}

/** Why this system cannot have a file or folder of this name, as words to follow "its name"; or undefined if it can. */
export const whyNotAFileName = (name: string): string | undefined =>
  process.platform === 'win32' ? whyNotOnWindows(name) : undefined;

/** fontconfig writes every path with forward slashes. */
export const asSystemPath = (path: string): string =>
  process.platform === 'win32' ? path.replaceAll('/', '\\') : path;
