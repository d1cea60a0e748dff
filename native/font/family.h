#pragma once

#include <memory>
#include <string>

#include "native/font/collection.h"

namespace punchcut {

// A family in one style. Web fonts spread that over many files, each with some of the characters.
struct Family {
  std::string name;  // The one that it was found under, which may be a substitute's.
  // Gives the metrics, and is tried first. A family that only serves as a fallback may have none.
  std::shared_ptr<const Face> primary;
  RegisteredFaces parts;  // Tried next, in order.
  bool registered = false;
  // Whether the name was that of one face, which then keeps its own style.
  bool is_one_face = false;
  int named_instance = -1;
};

struct FamilyQuery {
  WantedStyle style;
  std::string language;
  bool strict = false;  // Refuses the equals that the system names.
  bool needs_primary = true;
};

// By the name of a family, of a generic family or of one face. Null if there is no such font.
std::shared_ptr<const Family> FindFamily(const std::string& name, const FamilyQuery& query);
// What stands in for generic or unknown families. There is always something.
std::shared_ptr<const Family> FindSubstitute(const std::vector<std::string>& names, const FamilyQuery& query);

// A registered face that was asked for itself, with the other files of its style.
Family FamilyAround(const RegisteredFace& face);
// The place of the named instance with that name, or -1.
int InstanceNamed(const FaceInfo& info, std::string_view name);

}  // namespace punchcut
