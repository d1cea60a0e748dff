#pragma once

#include <string>
#include <vector>

namespace punchcut {

// The SIMD targets that are compiled in and that this CPU has, best first. The last is plain C++.
std::vector<std::string> AvailableTargets();

std::string CurrentTarget();

// Makes every kernel of the process use that target; an empty name restores the best one.
void ForceTarget(const std::string& name);

}  // namespace punchcut
