#include "native/font/family.h"

#include "native/core/weak_table.h"
#include "native/font/answers.h"
#include "native/font/names.h"
#include "native/font/system_fonts.h"

namespace punchcut {
namespace {

bool HasRange(const RegisteredFace* face) { return face->descriptors().characters.has_value(); }
bool HasGivenFamily(const RegisteredFace* face) { return !face->descriptors().family.empty(); }

bool Bears(const RegisteredFace& face, const std::string& folded) {
  return std::find(face.names().begin(), face.names().end() - 1, folded) != face.names().end() - 1;
}

// The file with the most of ASCII. Every subset has a space, and many an "A", but only one has the kerning for them.
const RegisteredFace* PrimaryPart(const RegisteredFaces& parts) {
  const RegisteredFace* best = parts[0];
  size_t most = 0;
  for (const RegisteredFace* part : parts) {
    if (!part->MayHave(U" ")) continue;
    const std::shared_ptr<const Face> face = part->Open();
    if (face->HasAllAscii()) return part;
    const size_t count = face->AsciiCount();
    if (count > most || (count == most && part->file_size() > best->file_size())) best = part;
    most = std::max(most, count);
  }
  return best;
}

// Layout takes whatever the primary face has, so the ranges of the rules that come before it are cut out of it.
std::shared_ptr<const Face> OpenAsPrimary(const RegisteredFaces& parts, const RegisteredFace* primary) {
  const CodeRanges whole = primary->descriptors().characters.value_or(CodeRanges::All());
  CodeRanges left = whole;
  for (auto part = parts.begin(); *part != primary; ++part) {
    const std::optional<CodeRanges>& taken = (*part)->descriptors().characters;
    if (taken) left = left.Without(*taken);
  }
  return left == whole ? primary->Open() : Face::Described(primary->Open(), {.characters = left});
}

// `parts` are the files of one style, in order of precedence.
Family JoinParts(const std::string& name, RegisteredFaces parts, bool needs_primary) {
  Family family{.name = name, .registered = true};
  const bool all_ranged = std::ranges::all_of(parts, HasRange);
  if (needs_primary || !all_ranged) family.primary = OpenAsPrimary(parts, PrimaryPart(parts));
  // Where no range says which file serves, the order in which they were registered must not either.
  const auto unranged = std::ranges::stable_partition(parts, HasRange);
  std::ranges::stable_sort(unranged, std::greater(),
                           [](const RegisteredFace* part) { return part->bundled() ? 0 : part->file_size(); });
  family.parts = std::move(parts);
  return family;
}

StyleDistance KeepNearest(RegisteredFaces& faces, const WantedStyle& style) {
  const auto distance = [&](const RegisteredFace* face) { return DistanceOf(face->traits(), style); };
  const StyleDistance least = distance(*std::ranges::min_element(faces, {}, distance));
  std::erase_if(faces, [&](const RegisteredFace* face) { return distance(face) != least; });
  return least;
}

// A family that rules have named hides an installed one, as in CSS. Plain files only add to it.
std::optional<Family> ByFamilyName(const std::string& name, const FamilyQuery& query) {
  const std::string folded = FoldedName(name);
  RegisteredFaces own = RegisteredUnder(folded);
  const auto is_so_named = [&](const RegisteredFace* face) { return HasGivenFamily(face) && Bears(*face, folded); };
  const bool hides_others = std::ranges::any_of(own, is_so_named);
  std::erase_if(own, [&](const RegisteredFace* face) {
    return hides_others && (face->bundled() || (HasGivenFamily(face) && !is_so_named(face)));
  });
  const StyleDistance distance = own.empty() ? StyleDistance() : KeepNearest(own, query.style);
  std::ranges::stable_partition(own, [&](const RegisteredFace* face) { return Bears(*face, folded); });
  const bool bears_name = !own.empty() && Bears(*own[0], folded);

  if (!hides_others && !(bears_name && distance == StyleDistance())) {
    if (const auto installed = FindInstalledFamily(name, query.style, query.language)) {
      const StyleDistance other = DistanceOf(installed->traits, query.style);
      if (own.empty() || other < distance || (other == distance && !bears_name))
        return Family{.name = name, .primary = installed->face};
    }
  }
  if (own.empty()) return std::nullopt;
  return JoinParts(name, std::move(own), query.needs_primary);
}

std::optional<Family> ByFaceName(const std::string& name) {
  const std::string folded = FoldedName(name);
  for (const RegisteredFace* each : AllRegistered()) {
    if (each->given() == nullptr) continue;
    const FaceInfo& info = each->given()->info();
    bool named = FoldsTo(info.postscript_name, folded);
    int instance = -1;
    for (const std::string& family : each->names()) {
      if (instance >= 0 || !folded.starts_with(family)) continue;
      named |= FoldsTo(info.style, folded.substr(family.size()));
      instance = InstanceNamed(info, folded.substr(family.size()));
      if (instance < 0) instance = InstanceNamed(info, folded.substr(family.size()) + "regular");
    }
    if (!named && instance < 0) continue;
    Family family = FamilyAround(*each);
    family.is_one_face = true;
    family.named_instance = instance;
    return family;
  }
  const auto installed = FindInstalledFace(name);
  if (!installed) return std::nullopt;
  return Family{
      .name = name, .primary = installed->face, .is_one_face = true, .named_instance = installed->named_instance};
}

// For when the system has no advice. Rules keep to the family that they name, so only plain files stand in.
std::string OwnSubstitute(const std::string& name) {
  const auto is_of_kind = [&](const Face& face) {
    if (name == "emoji") return face.is_emoji_font();
    if (!face.HasAllAscii()) return false;
    return name == "monospace" ? face.keeps_columns() : IsSerifName(name) == IsSerifName(face.info().family);
  };
  RegisteredFaces plain = AllRegistered();
  std::erase_if(plain, HasGivenFamily);
  auto found = std::ranges::find_if(plain, [&](const RegisteredFace* each) { return is_of_kind(*each->given()); });
  if (found == plain.end())
    found = std::ranges::find_if(plain, [](const RegisteredFace* each) { return each->given()->HasAllAscii(); });
  return found == plain.end() || (*found)->bundled() ? "Inter" : (*found)->names().back();
}

Family BySubstitution(const std::vector<std::string>& names, const FamilyQuery& query) {
  const std::vector<std::string> substitutes = SubstituteFamilies(names, query.style, query.language);
  for (const std::string& name : substitutes) {
    // Only the last can be installed.
    if (&name != &substitutes.back() && RegisteredUnder(FoldedName(name)).empty()) continue;
    if (auto family = ByFamilyName(name, query)) return *std::move(family);
  }
  return ByFamilyName(OwnSubstitute(names.empty() ? "" : names.back()), query).value();
}

std::optional<Family> ByAnyName(const std::string& name, const FamilyQuery& query) {
  if (const std::vector<std::string> generics = GenericFamilies(name); !generics.empty()) {
    if (std::ranges::any_of(RegisteredUnder(FoldedName(name)), HasGivenFamily)) return ByFamilyName(name, query);
    for (const std::string& generic : generics) {
      if (std::ranges::any_of(RegisteredUnder(generic), HasGivenFamily)) return ByFamilyName(generic, query);
    }
    return BySubstitution(generics, query);
  }
  if (auto family = ByFamilyName(name, query)) return family;
  if (auto family = ByFaceName(name)) return family;
  if (query.strict) return std::nullopt;
  for (const std::string& equal : EqualFamilies(name)) {
    if (auto family = ByFamilyName(equal, query)) return family;
  }
  return std::nullopt;
}

}  // namespace

std::shared_ptr<const Family> FindFamily(const std::string& name, const FamilyQuery& query) {
  const std::string question =
      query.style.Key() + (query.strict ? 's' : '-') + (query.needs_primary ? 'p' : '-') + query.language + ' ' + name;
  return Immortal<Answers<Family>>().Get(question, [&] {
    std::optional<Family> family = ByAnyName(name, query);
    return family ? std::make_shared<const Family>(*std::move(family)) : nullptr;
  });
}

std::shared_ptr<const Family> FindSubstitute(const std::vector<std::string>& names, const FamilyQuery& query) {
  return std::make_shared<const Family>(BySubstitution(names, query));
}

Family FamilyAround(const RegisteredFace& face) {
  RegisteredFaces parts = RegisteredUnder(face.names()[0]);
  std::erase_if(parts, [&](const RegisteredFace* other) {
    const bool both_given = face.given() != nullptr && other->given() != nullptr;
    return other->traits() != face.traits() || other->bundled() != face.bundled() ||
           (both_given && other->given()->info().postscript_name != face.given()->info().postscript_name);
  });
  return JoinParts(face.family(), std::move(parts), true);
}

int InstanceNamed(const FaceInfo& info, std::string_view name) {
  const std::string folded = FoldedName(name);
  const auto found =
      std::ranges::find_if(info.instances, [&](const NamedInstance& each) { return FoldsTo(each.name, folded); });
  return folded.empty() || found == info.instances.end() ? -1 : static_cast<int>(found - info.instances.begin());
}

}  // namespace punchcut
