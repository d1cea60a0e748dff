// The names of families.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace punchcut {

// Names compare without regard to spaces or to the case of ASCII letters.
std::string FoldedName(std::string_view name);
bool FoldsTo(std::string_view name, std::string_view folded);

// Folded, and without the weight that many web fonts add to it: "poppins" for "Poppins SemiBold".
std::string BaseFamily(std::string_view family);
// Folded, and without the last word of a name such as "Lora Variable".
std::string StaticFamily(std::string_view family);

// The generic families to try for one of CSS's, such as "ui-monospace". None if the name is not generic.
std::vector<std::string> GenericFamilies(std::string_view name);

bool IsSerifName(std::string_view family);

}  // namespace punchcut
