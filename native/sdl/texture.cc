#include "native/sdl/texture.h"

#include <cstring>
#include <vector>

#include "native/core/error.h"
#include "native/image/convert.h"

namespace punchcut::sdl {
namespace {

constexpr int kAlphaByte = 3;

ImageView PartOf(ImageView image, const Rect& part) {
  image.data = image.Row(part.top) + RowBytes(image.format, part.left);
  image.width = part.width();
  image.height = part.height();
  return image;
}

void Whiten(const ImageView& image) {
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) std::memset(image.Row(y) + 4 * x, 255, kAlphaByte);
  }
}

// SDL filters straight alpha, so the colour of a clear pixel shows at the edge of a scaled shape: make it the shape's.
void SpreadColorIntoClearPixels(const ImageView& image) {
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      uint8_t* pixel = image.Row(y) + 4 * x;
      if (pixel[kAlphaByte] != 0) continue;
      const uint8_t* strongest = pixel;
      const Rect around = Rect{x, y, x + 1, y + 1}.Grown(1).Intersection(image.bounds());
      for (int row = around.top; row < around.bottom; ++row) {
        for (int column = around.left; column < around.right; ++column) {
          const uint8_t* neighbor = image.Row(row) + 4 * column;
          if (neighbor[kAlphaByte] > strongest[kAlphaByte]) strongest = neighbor;
        }
      }
      if (strongest != pixel) std::memcpy(pixel, strongest, kAlphaByte);
    }
  }
}

template <typename T>
int Copy(CopyFunction<T>* copy, abi::Renderer* renderer, abi::Texture* texture, const Sprite& sprite) {
  const auto fit = [](double value) { return static_cast<T>(std::is_integral_v<T> ? std::round(value) : value); };
  const Box& box = sprite.target;
  const abi::Rect<int> source = ToSdl(sprite.source);
  const abi::Rect<T> target{fit(box.left), fit(box.top), fit(box.width()), fit(box.height())};
  const abi::Point<T> pivot{fit(sprite.pivot.x), fit(sprite.pivot.y)};
  return copy(renderer, texture, &source, &target, sprite.degrees, &pivot, sprite.flips);
}

}  // namespace

Texture::Texture(const std::shared_ptr<Window>& window, int width, int height, TextureKind kind, bool smooth)
    : window_(window), bounds_{0, 0, width, height}, kind_(kind), smooth_(smooth) {
  if (bounds_.empty()) return;
  const bool frame = kind == TextureKind::kFrame;
  Sdl().SDL_SetHint("SDL_RENDER_SCALE_QUALITY", smooth ? "linear" : "nearest");
  texture_ = Sdl().SDL_CreateTexture(window->renderer(), frame ? abi::kXrgb8888 : abi::kArgb8888,
                                     frame ? abi::kStreaming : abi::kStatic, width, height);
  Require(texture_ != nullptr, "make a texture");
}

Texture::~Texture() {
  if (texture_ != nullptr && !window_.expired()) Sdl().SDL_DestroyTexture(texture_);
}

void Texture::Update(const ImageView& image, const Rect& part) {
  if (image.bounds() != bounds_) Fail(kInvalidArgument, "The image is not of the texture's size.");
  Rect rect = part.Intersection(bounds_);
  if (rect.empty() || window_.expired()) return;
  // Pixels of under a byte can be found only from the start of one.
  if (BitsPerPixel(image.format) < 8) rect.left -= rect.left % 8;
  ImageView source = PartOf(image, rect);
  const abi::Rect<int> area = ToSdl(rect);
  const Library& sdl = Sdl();

  if (kind_ == TextureKind::kFrame) {
    void* pixels = nullptr;
    int pitch = 0;
    Require(sdl.SDL_LockTexture(texture_, &area, &pixels, &pitch) == 0, "write to a texture");
    const auto unlock = [&](abi::Texture* texture) { sdl.SDL_UnlockTexture(texture); };
    const std::unique_ptr<abi::Texture, decltype(unlock)> lock(texture_, unlock);
    // Premultiplied colours are those that show over black.
    Convert(source,
            {static_cast<uint8_t*>(pixels), area.w, area.h, static_cast<size_t>(pitch), Format::kBgraPremultiplied});
    return;
  }

  if (kind_ == TextureKind::kMask && source.format == Format::kGray) source.format = Format::kAlpha;
  const size_t stride = RowBytes(Format::kBgra, area.w);
  std::vector<uint8_t> pixels(stride * area.h);
  const ImageView copy{pixels.data(), area.w, area.h, stride, Format::kBgra};
  Convert(source, copy);
  if (kind_ == TextureKind::kMask)
    Whiten(copy);
  else if (smooth_)
    SpreadColorIntoClearPixels(copy);
  Require(sdl.SDL_UpdateTexture(texture_, &area, copy.data, static_cast<int>(stride)) == 0, "write to a texture");
}

void Texture::Draw(const Sprite& sprite) {
  const std::shared_ptr<Window> window = window_.lock();
  if (!window || sprite.source.Intersection(bounds_).empty() || sprite.target.empty()) return;
  const Library& sdl = Sdl();
  const int blend = sprite.additive ? abi::kBlendAdd : abi::kBlendNormal;
  sdl.SDL_SetTextureBlendMode(texture_, kind_ == TextureKind::kFrame ? abi::kBlendNone : blend);
  sdl.SDL_SetTextureColorMod(texture_, sprite.tint.r, sprite.tint.g, sprite.tint.b);
  sdl.SDL_SetTextureAlphaMod(texture_, sprite.tint.a);
  const int status = sdl.SDL_RenderCopyExF != nullptr
                         ? Copy<float>(sdl.SDL_RenderCopyExF, window->renderer(), texture_, sprite)
                         : Copy<int>(sdl.SDL_RenderCopyEx, window->renderer(), texture_, sprite);
  Require(status == 0, "draw a texture");
}

}  // namespace punchcut::sdl
