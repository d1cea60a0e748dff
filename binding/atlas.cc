#include <utility>

#include "binding/exports.h"
#include "binding/glyphs.h"
#include "binding/path.h"
#include "native/atlas/shaping.h"
#include "native/atlas/sprite.h"
#include "native/atlas/text_field.h"
#include "native/core/work.h"
#include "native/font/font.h"
#include "native/font/inspect.h"
#include "native/text/choose_face.h"

namespace punchcut::binding {
namespace {

// Two arguments, as `FaceSource` in src/atlas/binding.ts: a font, whose faces go by id, or a layout, whose go by run.
class FaceSource {
 public:
  explicit FaceSource(Call& call) {
    if (call.Bool()) {
      layout_ = call.Handle<const Layout>();
    } else {
      font_ = call.Handle<const Font>();
    }
  }

  const ScaledFace& operator[](uint32_t key) const {
    if (layout_) {
      if (key >= layout_->segments.size()) Fail(kInternalError, "The layout has no run ", key, ".");
      return *layout_->segments[key].face;
    }
    return font_->Use(*LiveFace(key));
  }

 private:
  std::shared_ptr<const Font> font_;
  std::shared_ptr<const Layout> layout_;
};

// The face's id and the glyph of each code point. The glyph is zero where no face has one.
Napi::Value FindGlyphs(Call& call) {
  const CacheScope scope;
  const auto font = call.Handle<const Font>();
  std::vector<uint32_t> found;
  for (const uint32_t given : call.Array<const uint32_t>()) {
    const char32_t character = ToCodePoint(given);
    const Face& face = FaceForCharacter(*font, character).face();
    found.insert(found.end(), {face.id(), face.GlyphIndex(character)});
  }
  return ToTypedArray(call.env(), found);
}

Napi::Value DescribeStyle(Call& call) {
  const CacheScope scope;
  const FaceSource source(call);
  const ScaledFace& face = source[call.Uint()];
  return ToTuple(call.env(), StyleOf(face), face.size().y, face.face().info().family);
}

// Takes a face and an index for each glyph. Gives six numbers for each, and all their pixels in a row. An atlas takes
// many of these calls, so the count of its work goes in and comes out.
Work DrawSprites(Call& call) {
  const FaceSource source(call);
  const auto glyphs = call.Array<const uint32_t>();
  const SpriteSettings settings{call.Enum<AtlasMode>(), call.Number(), call.Int(),
                                call.Number(),          call.Int(),    call.Int()};
  return [source, glyphs, settings, work_before = call.Number()]() -> Finish {
    const CacheScope scope;
    AddWork(work_before);
    std::vector<double> numbers;
    std::vector<uint8_t> pixels;
    for (size_t i = 0; i + 1 < glyphs.size(); i += 2) {
      const ScaledFace& face = source[glyphs[i]];
      RequireGlyph(face.face(), glyphs[i + 1]);
      const auto [status, bitmap, advance] = DrawSprite(face, glyphs[i + 1], settings);
      const Box box = ToBox(bitmap.box);
      numbers.insert(numbers.end(),
                     {static_cast<double>(status), box.left, box.top, box.width(), box.height(), advance});
      pixels.insert(pixels.end(), bitmap.data.begin(), bitmap.data.end());
      if (status >= SpriteStatus::kTooLarge) break;
    }
    return [numbers = std::move(numbers), pixels = std::move(pixels), work = work_done](Napi::Env env) {
      return ToTuple(env, ToTypedArray(env, numbers), ToTypedArray(env, pixels), work);
    };
  };
}

Napi::Value ListReachable(Call& call) {
  const CacheScope scope;
  const FaceSource source(call);
  const ScaledFace& face = source[call.Uint()];
  return ToTypedArray(call.env(), ReachableGlyphs(face, call.Array<const uint32_t>()));
}

Napi::Value ListKerning(Call& call) {
  const CacheScope scope;
  const FaceSource source(call);
  const ScaledFace& face = source[call.Uint()];
  std::vector<double> numbers;
  for (const auto& [left, right, amount] : KerningPairs(face, call.Array<const uint32_t>())) {
    numbers.insert(numbers.end(), {1.0 * left, 1.0 * right, amount});
  }
  return ToTypedArray(call.env(), numbers);
}

// As `runsOf` in src/atlas/runs.ts reads it: each run's style, and its numbers followed by those of its glyphs.
Napi::Value ListRuns(Call& call) {
  const auto layout = call.Handle<const Layout>();
  std::vector<std::string> styles;
  std::vector<double> numbers;
  const ScaledFace* previous = nullptr;
  for (const Segment& segment : layout->segments) {
    if (segment.hangs) continue;
    if (std::exchange(previous, segment.face) != segment.face) styles.push_back(StyleOf(*segment.face));
    const auto glyphs = layout->GlyphsOf(segment);
    numbers.insert(numbers.end(), {static_cast<double>(&segment - layout->segments.data()),
                                   static_cast<double>(styles.size() - 1), segment.face->size().y, 1.0 * segment.span,
                                   static_cast<double>(segment.turn), static_cast<double>(glyphs.size())});
    for (const Glyph& glyph : glyphs) {
      numbers.insert(numbers.end(), {1.0 * glyph.index, 1.0 * glyph.cluster, glyph.origin.x, glyph.origin.y});
    }
  }
  return ToTuple(call.env(), ToArray(call.env(), styles), ToTypedArray(call.env(), numbers));
}

// Undefined for a glyph that is only a picture.
Napi::Value OutlineOfRun(Call& call) {
  const CacheScope scope;
  const FaceSource source(call);
  const ScaledFace& face = source[call.Uint()];
  const uint32_t glyph = call.Uint();
  RequireGlyph(face.face(), glyph);
  const Path path = face.GlyphPath(glyph);
  return IsOnlyPicture(face, glyph, path) ? call.env().Undefined() : PackPath(call.env(), path);
}

Napi::Value DrawLayoutField(Call& call) {
  const CacheScope scope;
  const auto layout = call.Handle<const Layout>();
  const GlyphBitmap field = DrawTextField(*layout, call.Number());
  return ToTuple(call.env(), field.box.left, field.box.top, field.box.width(), field.box.height(),
                 ToTypedArray(call.env(), field.data));
}

const Exports atlas_exports = {
    Function<FindGlyphs>("findGlyphs"),         Function<DescribeStyle>("faceStyle"),
    SyncJob<DrawSprites>("drawSprites"),        AsyncJob<DrawSprites>("drawSpritesAsync"),
    Function<ListReachable>("reachableGlyphs"), Function<ListKerning>("kerningPairs"),
    Function<ListRuns>("layoutRuns"),           Function<OutlineOfRun>("runOutline"),
    Function<DrawLayoutField>("layoutField"),
};

}  // namespace
}  // namespace punchcut::binding
