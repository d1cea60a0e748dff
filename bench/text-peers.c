// Times SDL_ttf or Pango on texts from standard input, which a NUL separates, and prints the seconds for one.
//   text-peers sdl-render|sdl-measure|pango FONT_FILE FAMILY PIXELS WRAP_WIDTH
// The few functions are declared here, so that only the libraries need fetching, not their headers.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct { unsigned char r, g, b, a; } Color;
int TTF_Init(void);
void *TTF_OpenFont(const char *, int);
int TTF_SizeUTF8(void *, const char *, int *, int *);
void *TTF_RenderUTF8_Blended(void *, const char *, Color);
void *TTF_RenderUTF8_Blended_Wrapped(void *, const char *, Color, unsigned);
void SDL_FreeSurface(void *);

void *pango_cairo_font_map_get_default(void);
void *pango_font_map_create_context(void *);
void *pango_font_description_from_string(const char *);
void *pango_layout_new(void *);
void pango_layout_set_font_description(void *, void *);
void pango_layout_set_width(void *, int);
void pango_layout_set_text(void *, const char *, int);
void pango_layout_get_pixel_size(void *, int *, int *);
void pango_cairo_show_layout(void *, void *);
void *cairo_image_surface_create(int, int, int);
void *cairo_create(void *);
void cairo_destroy(void *);
void cairo_surface_destroy(void *);

enum { PARTS = 4, PANGO_UNITS = 1024, ARGB32 = 0 };

static void *subject;
static int wrap;

static void sdl_render(const char *text) {
  const Color black = {0, 0, 0, 255};
  void *surface = wrap ? TTF_RenderUTF8_Blended_Wrapped(subject, text, black, wrap) : TTF_RenderUTF8_Blended(subject, text, black);
  if (!surface) exit(1);
  SDL_FreeSurface(surface);
}

static void sdl_measure(const char *text) {
  int size[2];
  if (TTF_SizeUTF8(subject, text, size, size + 1) != 0) exit(1);
}

static void pango_draw(const char *text) {
  int size[2];
  pango_layout_set_text(subject, text, -1);
  pango_layout_get_pixel_size(subject, size, size + 1);
  void *surface = cairo_image_surface_create(ARGB32, wrap ? wrap : size[0], size[1]);
  void *context = cairo_create(surface);
  pango_cairo_show_layout(context, subject);
  cairo_destroy(context);
  cairo_surface_destroy(surface);
}

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **words) {
  if (count != 6) return 2;
  wrap = atoi(words[5]);
  void (*job)(const char *) = strcmp(words[1], "pango") == 0 ? pango_draw : strcmp(words[1], "sdl-render") == 0 ? sdl_render : sdl_measure;
  if (job == pango_draw) {
    char name[256];
    snprintf(name, sizeof name, "%s %spx", words[3], words[4]);
    subject = pango_layout_new(pango_font_map_create_context(pango_cairo_font_map_get_default()));
    pango_layout_set_font_description(subject, pango_font_description_from_string(name));
    if (wrap) pango_layout_set_width(subject, wrap * PANGO_UNITS);
  } else if (TTF_Init() != 0 || !(subject = TTF_OpenFont(words[2], atoi(words[4])))) {
    return 1;
  }

  static char *texts[1 << 16];
  size_t total = 0;
  for (size_t room = 0; total < sizeof texts / sizeof *texts && getdelim(texts + total, &room, 0, stdin) > 0; room = 0) total++;
  double best = 1e9;
  for (size_t part = 0, share = total / PARTS; part < PARTS; part++) {
    const double start = seconds();
    for (size_t i = 0; i < share; i++) job(texts[part * share + i]);
    const double each = (seconds() - start) / share;
    if (each < best) best = each;
  }
  printf("%g\n", best);
}
