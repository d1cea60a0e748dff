// The frame of frame.mjs, drawn by SDL_ttf. Prints SDL_ttf's version, the seconds for a frame, and its lit pixels.
//   frame-sdl-ttf FONT SIZE WIDTH HEIGHT LABELS COLUMNS
#define SDL_MAIN_HANDLED
#include <SDL_ttf.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROUNDS = 5, FRAMES_PER_ROUND = 6 };

static void* required(void* made) {
  if (made) return made;
  fprintf(stderr, "%s\n", SDL_GetError());
  exit(1);
}

static void draw_frame(SDL_Surface* screen, TTF_Font* font, int labels, int columns, int frame) {
  const SDL_Color white = {255, 255, 255, 255};
  const int rows = (labels + columns - 1) / columns;
  SDL_FillRect(screen, NULL, 0);
  for (int i = 0; i < labels; i++) {
    char text[32];
    snprintf(text, sizeof text, "Score %d", 10000 + (frame * 7919 + i * 31) % 90000);
    SDL_Surface* label = required(TTF_RenderUTF8_Blended(font, text, white));
    SDL_Rect place = {i % columns * (screen->w / columns), i / columns * (screen->h / rows), 0, 0};
    SDL_BlitSurface(label, NULL, screen, &place);
    SDL_FreeSurface(label);
  }
}

static int lit_pixels(const SDL_Surface* screen) {
  const Uint32* pixels = screen->pixels;
  int count = 0;
  for (int i = 0; i < screen->w * screen->h; i++) count += (pixels[i] & 0xff) > 127;
  return count;
}

int main(int count, char** words) {
  if (count != 7) return 2;
  if (TTF_Init() != 0) required(NULL);
  TTF_Font* font = required(TTF_OpenFont(words[1], atoi(words[2])));
  TTF_SetFontHinting(font, TTF_HINTING_LIGHT);
  // The format of a window's surface, for which SDL has its fastest blitter.
  SDL_Surface* screen =
      required(SDL_CreateRGBSurfaceWithFormat(0, atoi(words[3]), atoi(words[4]), 32, SDL_PIXELFORMAT_RGB888));
  const int labels = atoi(words[5]);
  const int columns = atoi(words[6]);

  double best = 1e9;
  for (int round = 0, frame = 0; round < ROUNDS; round++) {
    const Uint64 start = SDL_GetPerformanceCounter();
    for (int i = 0; i < FRAMES_PER_ROUND; i++) draw_frame(screen, font, labels, columns, frame++);
    const double seconds = (double)(SDL_GetPerformanceCounter() - start) / (double)SDL_GetPerformanceFrequency();
    best = SDL_min(best, seconds / FRAMES_PER_ROUND);
  }
  draw_frame(screen, font, labels, columns, 0);
  const SDL_version* version = TTF_Linked_Version();
  printf("%d.%d.%d %.9f %d\n", version->major, version->minor, version->patch, best, lit_pixels(screen));
  return 0;
}
