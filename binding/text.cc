#include "binding/exports.h"
#include "binding/results.h"
#include "binding/text_input.h"
#include "native/render/frame.h"
#include "native/text/hit_test.h"

namespace punchcut::binding {
namespace {

using Keep = TextInput::Keep;

void Measure(Call& call) {
  const CacheScope scope;
  TextInput input(call, Keep::kForCall);
  const Layout& layout = *input.layout();
  const Box box = layout.box(), ink = ToBox(InkOf(layout));
  const bool vertical = layout.request.style.vertical();
  WriteNumbers(call.Doubles(), {vertical ? box.width() : layout.length, vertical ? layout.length : box.height(),
                                static_cast<double>(layout.lines.size()), layout.lines.front().before,
                                layout.lines.back().after, ink.left, ink.top, ink.width(), ink.height()});
}

Napi::Value CreateLayout(Call& call) {
  const CacheScope scope;
  TextInput input(call, Keep::kAfterCall);
  const std::shared_ptr<const Layout>& layout = input.layout();
  const Box box = layout->box();
  WriteNumbers(call.Doubles(), {box.left, box.top, box.width(), box.height(), layout->length,
                                layout->request.font->settings().size.y, layout->truncated ? 1.0 : 0.0});
  const std::vector<uint32_t> missing(layout->missing.begin(), layout->missing.end());
  const Napi::Value listed = missing.empty() ? call.env().Undefined() : ToTypedArray(call.env(), missing);
  return ToTuple(call.env(), Handles::Of(call.env()).Add(layout, layout->bytes()), listed);
}

// As `unpackGlyphs` in src/text/lines.ts reads them.
Napi::Value PackGlyphs(Napi::Env env, const Layout& layout, std::span<const Line> lines) {
  std::vector<double> packed;
  packed.reserve(lines.size() + size_t{5} * (lines.back().segment_end - lines.front().segment_begin) +
                 size_t{7} * (lines.back().glyph_end - lines.front().glyph_begin));
  const auto add = [&](auto... values) { (packed.push_back(static_cast<double>(values)), ...); };
  for (const Line& line : lines) {
    add(line.segment_end - line.segment_begin);
    for (const Segment& segment : layout.SegmentsOf(line)) {
      add(segment.face->face().id(), segment.face->size().y, segment.span, segment.turn,
          segment.glyph_end - segment.glyph_begin);
      for (const Glyph& glyph : layout.GlyphsOf(segment)) {
        add(glyph.index, glyph.cluster, glyph.advance, glyph.offset.x, glyph.offset.y, glyph.origin.x, glyph.origin.y);
      }
    }
  }
  return ToTypedArray(env, packed);
}

// As `linesOf` in src/text/lines.ts reads them.
Napi::Value ReadLines(Call& call) {
  const auto layout = call.Handle<const Layout>();
  std::vector<double> packed;
  const auto add = [&](auto... values) { (packed.push_back(static_cast<double>(values)), ...); };
  const bool vertical = layout->request.style.vertical();
  for (const Line& line : layout->lines) {
    const Box stretch = layout->SpaceOf(line)(Box{line.left, 0, line.left + line.width, 0});
    add(line.start, line.next, stretch.left, stretch.top, vertical ? stretch.left : stretch.top, line.width,
        line.before, line.after, line.level);
  }
  return ToTypedArray(call.env(), packed);
}

// Of so many lines from a first one.
Napi::Value ReadGlyphs(Call& call) {
  const auto layout = call.Handle<const Layout>();
  const size_t first = call.Uint(), count = call.Uint();
  if (count == 0 || first + count > layout->lines.size()) Fail(kInternalError, "The layout has no such lines.");
  return PackGlyphs(call.env(), *layout, std::span(layout->lines).subspan(first, count));
}

// The ids, in order of first use.
Napi::Value ListLayoutFaces(Call& call) {
  const auto layout = call.Handle<const Layout>();
  std::vector<uint32_t> ids;
  for (const Segment& segment : layout->segments) {
    const uint32_t id = segment.face->face().id();
    if (std::ranges::find(ids, id) == ids.end()) ids.push_back(id);
  }
  return ToTypedArray(call.env(), ids);
}

// A second handle, which outlives the first one's release.
Napi::Value ShareLayout(Call& call) {
  const auto layout = call.Handle<const Layout>();
  return Handles::Of(call.env()).Add(layout, layout->bytes());
}

Napi::Value ShapeText(Call& call) {
  const CacheScope scope;
  TextInput input(call, Keep::kForCall);
  const Layout& layout = *input.layout();
  return PackGlyphs(call.env(), layout, layout.lines);
}

Napi::Value FitPrefix(Call& call) {
  const CacheScope scope;
  const TextInput input(call, Keep::kForCall);
  const auto [end, width] = PrefixWithin(input.request(), call.Number());
  return ToTuple(call.env(), end, width);
}

Napi::Value FindCaret(Call& call) {
  const auto layout = call.Handle<const Layout>();
  const Caret caret = CaretAt(*layout, {call.Uint(), call.Bool()});
  return ToTuple(call.env(), caret.box.left, caret.box.top, caret.box.width(), caret.box.height(), caret.line,
                 caret.rtl);
}

Napi::Value FindPosition(Call& call) {
  const auto layout = call.Handle<const Layout>();
  const TextPosition position = PositionAt(*layout, {call.Number(), call.Number()});
  return ToTuple(call.env(), position.offset, position.backward);
}

Napi::Value FindBoxes(Call& call) {
  const auto layout = call.Handle<const Layout>();
  const uint32_t start = call.Uint();
  return ToArray(call.env(), BoxesOf(*layout, start, call.Uint()),
                 [&](const Box& box) { return ToTuple(call.env(), box.left, box.top, box.width(), box.height()); });
}

const Exports text_exports = {
    Function<Measure>("measureText"),     Function<CreateLayout>("createLayout"),
    Function<ReadLines>("layoutLines"),   Function<ShapeText>("shapeText"),
    Function<ReadGlyphs>("layoutGlyphs"), Function<ListLayoutFaces>("layoutFaces"),
    Function<ShareLayout>("shareLayout"), Function<FitPrefix>("fitPrefix"),
    Function<FindCaret>("layoutCaret"),   Function<FindPosition>("layoutPosition"),
    Function<FindBoxes>("layoutBoxes"),
};

}  // namespace
}  // namespace punchcut::binding
