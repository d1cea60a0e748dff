#pragma once

// The state behind system_fonts.h, shared by the files that implement it.

#include <map>
#include <mutex>

#include "native/font/pattern.h"

namespace punchcut {

// Every font that can be found: the registered ones, the bundled one, then the system's.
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
  void Register(const std::shared_ptr<const Face>& face);

  // Applies the user's rules and fontconfig's defaults, but not the language of the process.
  void Substitute(FcPattern* pattern);
  // All fonts, nearest first.
  std::vector<FcPattern*> Rank(FcPattern* pattern);
  // Null if the file is gone or damaged.
  std::shared_ptr<const Face> Open(FcPattern* font);
  std::shared_ptr<const Face> OwnFace(FcPattern* font) const;

  // Results by query, which last until a face is registered.
  std::map<std::string, std::vector<FcPattern*>> rankings;
  std::map<std::string, Match> matches;

 private:
  void AddOwn(const std::shared_ptr<const Face>& face, const std::string& alias);

  std::mutex mutex_;
  FcConfig* config_ = nullptr;
  bool scanned_ = false;
  std::vector<FcPattern*> fonts_;
  size_t registered_count_ = 0;
  std::map<FcPattern*, std::shared_ptr<const Face>> own_, opened_;
};

// Loads the system's configuration, and prints nothing if there is none. Scans no fonts.
FcConfig* LoadConfiguration();

}  // namespace punchcut
