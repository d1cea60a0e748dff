// The fonts that a program has registered, and the bundled one. They last as long as the process. Any thread may call.
#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "native/font/face.h"

namespace punchcut {

// One @font-face rule of a style sheet. It has a path, or bytes, or else the names of installed faces to try.
struct FaceRule {
  Descriptors descriptors;
  std::string origin;  // Which rule of which file it is, for errors.
  std::string path;
  std::string identity;  // Names one version of the file.
  size_t file_size = 0;
  Face::File bytes;
  std::vector<std::string> local_names;
};

class RegisteredFace {
 public:
  RegisteredFace(std::shared_ptr<const Face> face, int64_t precedence);
  RegisteredFace(FaceRule rule, int64_t precedence);

  const std::string& family() const { return family_; }
  // Folded. The last is its base family, which it answers to although it does not bear it.
  const std::vector<std::string>& names() const { return names_; }
  const Descriptors& descriptors() const { return rule_.descriptors; }
  const FaceTraits& traits() const { return traits_; }
  size_t file_size() const { return rule_.file_size; }
  // The lower wins among equals: the last rule, as in CSS, then the first plain file, then the bundled font.
  int64_t precedence() const { return precedence_; }
  bool bundled() const { return precedence_ == kBundled; }
  // Null for a rule of a style sheet, whether or not its file has been opened since.
  const Face* given() const { return given_.get(); }

  // Opens no file. A rule's file may yet lack what its range promises.
  bool MayHave(std::u32string_view characters) const;
  // Throws if a rule's file cannot be read or is no font, and tries again on the next call.
  std::shared_ptr<const Face> Open() const;

  static constexpr int64_t kBundled = INT64_MAX;

 private:
  FaceRule rule_;
  std::shared_ptr<const Face> given_;
  std::string family_;
  std::vector<std::string> names_;
  FaceTraits traits_;
  int64_t precedence_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Face> opened_;
};

using RegisteredFaces = std::vector<const RegisteredFace*>;

// Gives the face as the descriptors describe it. Registering the same again changes nothing.
std::shared_ptr<const Face> RegisterFace(const std::shared_ptr<const Face>& face, const Descriptors& descriptors);
void RegisterRules(std::vector<FaceRule> rules);

// Both are in order of precedence.
RegisteredFaces AllRegistered();
RegisteredFaces RegisteredUnder(const std::string& folded_family);

// Rises whenever a face is registered.
uint64_t CollectionVersion();

}  // namespace punchcut
