// The state of the text engine as a whole: its caches, its log and its libraries.
#include "binding/exports.h"
#include "binding/results.h"
#include "native/core/cache.h"
#include "native/core/log.h"
#include "native/font/instance.h"
#include "native/font/versions.h"

namespace punchcut::binding {
namespace {

Napi::Value ReadCacheStatistics(Call& call) {
  const CacheCounts& counts = ThreadCache::Current().counts;
  const auto number = [](uint64_t count) { return static_cast<double>(count); };
  return ToTuple(call.env(), number(CacheBytes()), number(CacheBudget()), number(counts.glyphs_drawn),
                 number(counts.glyph_misses), number(counts.word_hits), number(counts.word_misses),
                 number(counts.evictions));
}

// The end of a scope is what trims this thread's cache.
void WriteCacheBudget(Call& call) {
  const CacheScope scope;
  SetCacheBudget(static_cast<size_t>(std::clamp(call.Number(), 0.0, 1e15)));
}

void Clear(Call& /*call*/) {
  const CacheScope scope;
  ClearCaches();
  Instance::ForgetRecent();
}

void SwitchFastPaths(Call& call) { fast_paths_on = call.Bool(); }

void OpenLog(Call& call) { StartLog(call.String()); }

Napi::Value ListVersions(Call& call) {
  return ToArray(call.env(), LibraryVersions(),
                 [&](const auto& library) { return ToTuple(call.env(), library.first, library.second); });
}

const Exports engine_exports = {
    Function<ReadCacheStatistics>("cacheStatistics"),
    Function<WriteCacheBudget>("setCacheBudget"),
    Function<Clear>("clearCaches"),
    Function<SwitchFastPaths>("setFastPaths"),
    Function<OpenLog>("startLog"),
    Function<ListVersions>("libraryVersions"),
};

}  // namespace
}  // namespace punchcut::binding
