// Plain FreeType calls. Reads lines of "x-size y-size load-flags render-mode filter glyph", with sizes in 64ths of a
// pixel, and writes for each the bitmap's left, top, width, rows and pitch as ints, and then its bytes.
#include <freetype/freetype.h>
#include <freetype/ftlcdfil.h>
#include <stdio.h>

int main(int count, char** arguments) {
  FT_Library library;
  FT_Face face;
  if (count != 2 || FT_Init_FreeType(&library) || FT_New_Face(library, arguments[1], 0, &face)) return 1;
  int width, height, flags, mode, filter, glyph;
  while (scanf("%d %d %d %d %d %d", &width, &height, &flags, &mode, &filter, &glyph) == 6) {
    FT_Library_SetLcdFilter(library, (FT_LcdFilter)filter);
    if (FT_Set_Char_Size(face, width, height, 72, 72) || FT_Load_Glyph(face, glyph, flags)) return 1;
    if (FT_Render_Glyph(face->glyph, (FT_Render_Mode)mode)) return 1;
    const FT_Bitmap* bitmap = &face->glyph->bitmap;
    const int header[] = {face->glyph->bitmap_left, face->glyph->bitmap_top, bitmap->width, bitmap->rows, bitmap->pitch};
    fwrite(header, sizeof header, 1, stdout);
    fwrite(bitmap->buffer, bitmap->pitch, bitmap->rows, stdout);
  }
  return 0;
}
