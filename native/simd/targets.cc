#include "native/simd/targets.h"

#include <hwy/targets.h>

#include <atomic>

#include "native/core/error.h"

namespace punchcut {
namespace {

std::atomic<int64_t> forced_target{0};

const std::vector<int64_t>& Targets() {
  static const std::vector<int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

}  // namespace

std::vector<std::string> AvailableTargets() {
  std::vector<std::string> names;
  for (const int64_t target : Targets()) names.emplace_back(hwy::TargetName(target));
  return names;
}

std::string CurrentTarget() {
  const int64_t forced = forced_target;
  return hwy::TargetName(forced != 0 ? forced : Targets().front());
}

void ForceTarget(const std::string& name) {
  for (const int64_t target : Targets()) {
    if (!name.empty() && name != hwy::TargetName(target)) continue;
    // One atomic store, so a kernel that another thread starts meanwhile sees the old target or the new.
    hwy::GetChosenTarget().Update(target);
    forced_target = target;
    return;
  }
  Fail(kInvalidArgument, "This CPU has no SIMD target named ", name, ".");
}

}  // namespace punchcut
