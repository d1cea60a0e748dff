#pragma once

// fontconfig's state, shared by the files that implement system_fonts.h.

#include <map>
#include <mutex>

#include "native/font/pattern.h"

namespace punchcut {

// The installed fonts.
class Catalog {
 public:
  // Holds the catalog's lock while it lives.
  class Access {
   public:
    Access();
    Catalog* operator->() const { return &catalog_; }

   private:
    Catalog& catalog_;
    std::lock_guard<std::mutex> lock_;
  };

  // Our own configuration, so that another user of fontconfig in the process is not disturbed.
  FcConfig* config();
  const std::vector<FcPattern*>& fonts();

  // Applies the user's rules and fontconfig's defaults, but not the language of the process.
  void Substitute(FcPattern* pattern);
  // Nearest first.
  std::vector<FcPattern*> Rank(FcPattern* pattern, std::vector<FcPattern*> fonts);
  // Whether the font has all that the pattern asks for.
  bool Fits(FcPattern* font, FcPattern* pattern);
  // Nothing if the file is gone or damaged.
  std::optional<InstalledFace> Open(FcPattern* font);
  // A registered face in fontconfig's terms, for the questions that only a pattern can ask.
  FcPattern* Describe(const RegisteredFace& face);

 private:
  std::mutex mutex_;
  FcConfig* config_ = nullptr;
  std::optional<std::vector<FcPattern*>> fonts_;
  std::map<FcPattern*, std::shared_ptr<const Face>> opened_;
  std::map<const RegisteredFace*, Pattern> described_;
};

// Loads the system's configuration, and prints nothing if there is none. Scans no fonts.
FcConfig* LoadConfiguration();

}  // namespace punchcut
