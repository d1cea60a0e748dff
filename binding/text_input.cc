#include "binding/text_input.h"

#include "native/render/frame.h"

namespace punchcut::binding {
namespace {

constexpr size_t kMostKeptBytes = 4 << 20;

void ReadStyle(NumberReader& numbers, ParagraphStyle& style) {
  style.direction = numbers.Enum<Direction>();
  style.align = numbers.Enum<Align>();
  style.wrap = numbers.Enum<Wrap>();
  style.balance = numbers.Bool();
  style.max_length = numbers.Number();
  style.max_depth = numbers.Number();
  style.max_lines = numbers.Number();
  style.line_height = numbers.Number();
  style.line_height_in_ems = numbers.Bool();
  style.monospace = numbers.Number();
  style.tab_spaces = numbers.Number();
  style.tab_stops.resize(numbers.Count());
  for (double& stop : style.tab_stops) stop = numbers.Number();
  style.cut_long_lines = numbers.Bool();
  style.ellipsis.resize(numbers.Count());
  for (char16_t& unit : style.ellipsis) unit = static_cast<char16_t>(numbers.Uint());
  style.fit = numbers.Bool() ? std::optional(FitRange{numbers.Number(), numbers.Number()}) : std::nullopt;
}

void ReadSpans(NumberReader& numbers, TextRequest& request) {
  request.look_count = numbers.Uint();
  request.spans.resize(numbers.Count());
  if (request.spans.empty()) Fail(kInternalError, "A text has no spans.");
  uint32_t end = 0;
  for (Span& span : request.spans) {
    span.end = end = std::clamp<size_t>(numbers.Uint(), end, request.text.size());
    const uint32_t font = numbers.Uint();
    span.font = font == 0 ? request.font : numbers.Handle<const Font>(font);
    span.letter_spacing = numbers.Number();
    span.word_spacing = numbers.Number();
    span.look = numbers.Uint();
    if (span.look >= request.look_count) Fail(kInternalError, "A span has no look.");
  }
  request.spans.back().end = request.text.size();
}

void ReadTextPaint(NumberReader& numbers, TextPaint& style) {
  style.color = numbers.PackedColor();
  if (const size_t stops = numbers.Count()) {
    Gradient& gradient = style.gradient.emplace();
    for (size_t i = 0; i < stops; ++i) gradient.stops.push_back({numbers.Number(), numbers.PackedColor()});
    gradient.angle = numbers.Number();
    if (numbers.Bool()) gradient.ends = std::pair<Point, Point>{numbers.Pair(), numbers.Pair()};
  }
  style.background = numbers.PackedColor();
  style.underline = numbers.Bool();
  style.strikethrough = numbers.Bool();
  style.overline = numbers.Bool();
  if (numbers.Bool()) style.decoration_color = numbers.PackedColor();
  style.stroke_width = numbers.Number();
  style.stroke_color = numbers.PackedColor();
  style.join = numbers.Enum<Join>();
}

}  // namespace

TextInput::TextInput(Call& call, Keep keep) {
  const uint32_t handle = call.Uint();
  const Handles& handles = Handles::Of(call.env());
  if (call.SkipUndefined()) {
    layout_ = handles.Get<const Layout>(handle);
    numbers_.emplace(call);
    return;
  }
  static thread_local Layout reused;
  const std::shared_ptr<Layout> layout =
      keep == Keep::kForCall ? std::shared_ptr<Layout>(std::shared_ptr<void>(), &reused) : std::make_shared<Layout>();
  call.Text(layout->request.text);
  layout->request.font = handles.Get<const Font>(handle);
  numbers_.emplace(call);
  ReadStyle(*numbers_, layout->request.style);
  ReadSpans(*numbers_, layout->request);
  layout_ = layout;
  unfinished_ = layout.get();
  if (keep == Keep::kForCall) borrowed_ = &reused;
}

// The thread's layout must not keep a freed font alive, nor the memory of one long text.
TextInput::~TextInput() {
  if (borrowed_ == nullptr) return;
  borrowed_->request.font.reset();
  borrowed_->request.spans.clear();
  if (borrowed_->bytes() > kMostKeptBytes) *borrowed_ = {};
}

const std::shared_ptr<const Layout>& TextInput::layout() {
  if (unfinished_ != nullptr) LayOut(*unfinished_, InkOf);
  if (unfinished_ != nullptr && borrowed_ == nullptr) FindReach(*unfinished_);
  unfinished_ = nullptr;
  return layout_;
}

Paint TextInput::ReadPaint() {
  NumberReader& numbers = *numbers_;
  Paint paint;
  paint.styles.resize(numbers.Count());
  for (TextPaint& style : paint.styles) ReadTextPaint(numbers, style);
  paint.style_of_look.resize(request().look_count);
  for (uint32_t& style : paint.style_of_look) {
    style = numbers.Uint();
    if (style >= paint.styles.size()) Fail(kInternalError, "A span has no paint.");
  }
  paint.background = numbers.PackedColor();
  paint.padding = numbers.Edges();
  if (numbers.Bool()) paint.shadow = Shadow{numbers.Pair(), numbers.Number(), numbers.PackedColor()};
  paint.opacity = static_cast<uint8_t>(numbers.Uint());
  paint.linear_light = numbers.Bool();
  if (numbers.Bool()) paint.clip = numbers.Edges();
  paint.anchor = {numbers.Enum<Anchor::Basis>(),
                  {numbers.Enum<Anchor::From>(), numbers.Number()},
                  {numbers.Enum<Anchor::From>(), numbers.Number()}};
  paint.scale_to = numbers.Pair();
  paint.transform = numbers.Transform();
  return paint;
}

}  // namespace punchcut::binding
