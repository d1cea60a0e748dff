interface Places {
  names: string[];
  folders: string[];
  remedy: string;
}

const SYSTEMS: Partial<Record<NodeJS.Platform, Places>> = {
  darwin: {
    names: ['libSDL2-2.0.0.dylib', 'libSDL2.dylib', 'SDL2.framework/SDL2'],
    folders: ['/opt/homebrew/lib', '/usr/local/lib', '/Library/Frameworks'],
    remedy: 'Run: brew install sdl2',
  },
  win32: { names: ['SDL2.dll'], folders: [], remedy: 'Put SDL2.dll, from libsdl.org, in a folder on the PATH.' },
};

const UNIX: Places = {
  names: ['libSDL2-2.0.so.0', 'libSDL2-2.0.so', 'libSDL2.so'],
  folders: [],
  remedy: 'Run: sudo apt-get install libsdl2-2.0-0 (on Fedora: sudo dnf install SDL2; on Alpine: apk add sdl2)',
};

/** What SDL2 is called here, where it lies beyond the system's own search, and how to get it. */
export const SDL_PLACES: Places = SYSTEMS[process.platform] ?? UNIX;

/** Left to itself, SDL on Linux prints errors as it probes, and settles for a window that nobody can see. */
export function videoDrivers(): string {
  if (process.platform !== 'linux') return '';
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return [DISPLAY && 'x11', WAYLAND_DISPLAY && 'wayland'].filter(Boolean).join() || 'KMSDRM';
}
