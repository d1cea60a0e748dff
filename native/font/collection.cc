#include "native/font/collection.h"

#include <deque>
#include <map>
#include <unordered_map>

#include "native/core/error.h"
#include "native/core/weak_table.h"
#include "native/font/names.h"
#include "native/font/system_fonts.h"

namespace punchcut {
namespace {

constexpr std::string_view kBundledFamily = "inter";

std::atomic<uint64_t> collection_version{0};

struct Collection {
  // The bundled font is not opened for a program that only asks for families of its own.
  void AddBundled() {
    if (!has_bundled) Add(Face::Bundled(), RegisteredFace::kBundled);
    has_bundled = true;
  }

  // The face that was registered from this source with these descriptors, or null.
  const RegisteredFace* Find(const std::string& source, const Descriptors& descriptors) const {
    for (auto [each, end] = by_source.equal_range(source); each != end; ++each) {
      if (each->second->descriptors() == descriptors) return each->second;
    }
    return nullptr;
  }

  template <typename Source>
  const RegisteredFace& Add(Source source, int64_t precedence) {
    const RegisteredFace& face = faces.emplace_back(std::move(source), precedence);
    for (const std::string& name : face.names()) {
      RegisteredFaces& family = by_family[name];
      if (family.empty() || family.back() != &face) family.push_back(&face);
    }
    return face;
  }

  template <typename Source>
  const RegisteredFace& Register(const std::string& key, Source source, bool is_rule) {
    const auto serial = static_cast<int64_t>(faces.size()) + 1;
    const RegisteredFace& face = Add(std::move(source), is_rule ? -serial : serial);
    by_source.emplace(key, &face);
    ++collection_version;
    return face;
  }

  std::mutex mutex;
  bool has_bundled = false;
  std::deque<RegisteredFace> faces;
  std::unordered_map<std::string, RegisteredFaces> by_family;
  std::multimap<std::string, const RegisteredFace*> by_source;
};

RegisteredFaces ByPrecedence(RegisteredFaces faces) {
  std::ranges::sort(faces, {}, &RegisteredFace::precedence);
  return faces;
}

// local() names one face, but style sheets often give it a family.
std::shared_ptr<const Face> FindLocalFace(const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    std::optional<InstalledFace> found = FindInstalledFace(name);
    if (!found) found = FindInstalledFamily(name, {}, "");
    if (found) return found->face;
  }
  return nullptr;
}

}  // namespace

RegisteredFace::RegisteredFace(std::shared_ptr<const Face> face, int64_t precedence)
    : rule_{.descriptors = face->descriptors(), .file_size = face->file().bytes().size()},
      given_(std::move(face)),
      family_(given_->info().family),
      names_{FoldedName(family_)},
      traits_(given_->traits()),
      precedence_(precedence) {
  for (const std::string& other : given_->info().other_families) names_.push_back(FoldedName(other));
  if (bundled()) names_.emplace_back(kBundledFamily);
  names_.push_back(descriptors().family.empty() ? BaseFamily(family_) : StaticFamily(family_));
}

RegisteredFace::RegisteredFace(FaceRule rule, int64_t precedence)
    : rule_(std::move(rule)),
      family_(descriptors().family),
      names_{FoldedName(family_), StaticFamily(family_)},
      traits_(descriptors().Over({})),
      precedence_(precedence) {}

bool RegisteredFace::MayHave(std::u32string_view characters) const {
  const std::optional<CodeRanges>& ranges = descriptors().characters;
  return std::ranges::all_of(characters, [&](char32_t character) {
    return given_ ? given_->Maps(character) : !ranges || ranges->Has(character);
  });
}

std::shared_ptr<const Face> RegisteredFace::Open() const {
  if (given_) return given_;
  const std::lock_guard lock(mutex_);
  if (opened_) return opened_;
  try {
    const std::string name = rule_.path.empty() ? "The font data" : "\"" + rule_.path + "\"";
    const Face::File file = rule_.bytes ? rule_.bytes : FontFile::Read(rule_.path, "");
    if (!file) Fail(kFileNotFound, name, " is gone, or may not be read.");
    return opened_ = Face::Described(Face::Open(file, 0, name), descriptors());
  } catch (const Error& error) {
    Fail(error.code(), rule_.origin, ": ", error.what());
  }
}

std::shared_ptr<const Face> RegisterFace(const std::shared_ptr<const Face>& face, const Descriptors& descriptors) {
  const bool is_rule = descriptors != Descriptors{};
  const std::shared_ptr<const Face> described = is_rule ? Face::Described(face, descriptors) : face;
  const std::string key = "face " + std::to_string(face->original().id());
  Collection& collection = Immortal<Collection>();
  const std::lock_guard lock(collection.mutex);
  const RegisteredFace* known = collection.Find(key, described->descriptors());
  return (known != nullptr ? *known : collection.Register(key, described, is_rule)).Open();
}

void RegisterRules(std::vector<FaceRule> rules) {
  Collection& collection = Immortal<Collection>();
  for (FaceRule& rule : rules) {
    if (!rule.local_names.empty()) {
      if (const auto face = FindLocalFace(rule.local_names)) RegisterFace(face, rule.descriptors);
      continue;
    }
    // Equal bytes share one address, and a registered rule keeps them there.
    const std::string key =
        rule.bytes ? "bytes " + std::to_string(reinterpret_cast<uintptr_t>(rule.bytes.get())) : "file " + rule.identity;
    const std::lock_guard lock(collection.mutex);
    if (collection.Find(key, rule.descriptors) == nullptr) collection.Register(key, std::move(rule), true);
  }
}

RegisteredFaces AllRegistered() {
  Collection& collection = Immortal<Collection>();
  const std::lock_guard lock(collection.mutex);
  collection.AddBundled();
  RegisteredFaces all;
  for (const RegisteredFace& face : collection.faces) all.push_back(&face);
  return ByPrecedence(std::move(all));
}

RegisteredFaces RegisteredUnder(const std::string& folded_family) {
  Collection& collection = Immortal<Collection>();
  const std::lock_guard lock(collection.mutex);
  if (folded_family.starts_with(kBundledFamily)) collection.AddBundled();
  const auto found = collection.by_family.find(folded_family);
  return found == collection.by_family.end() ? RegisteredFaces() : ByPrecedence(found->second);
}

uint64_t CollectionVersion() { return collection_version.load(); }

}  // namespace punchcut
