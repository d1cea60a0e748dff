#include "binding/environment.h"
#include "binding/exports.h"
#include "binding/results.h"
#include "native/core/limits.h"
#include "native/core/work.h"
#include "native/simd/targets.h"

namespace punchcut::binding {
namespace {

void SetErrorClass(Call& call) {
  Environment::Of(call.env()).error_class = Napi::Persistent(call.Value().As<Napi::Function>());
}

void WatchHandle(Call& call) {
  const uint32_t id = call.Uint();
  Handles::Of(call.env()).Watch(id, call.Value());
}

void ReleaseHandle(Call& call) { Handles::Of(call.env()).Release(call.Uint()); }

// A buffer that cannot be detached stays valid, and goes with the collector.
void DetachBuffer(Call& call) { napi_detach_arraybuffer(call.env(), call.Value()); }

double ReadLimit(Call& call) { return GetLimit(call.Enum<Limit>()); }

void WriteLimit(Call& call) {
  const auto limit = call.Enum<Limit>();
  SetLimit(limit, call.Number());
}

void EnforceLimit(Call& call) {
  const auto limit = call.Enum<Limit>();
  CheckLimit(limit, call.Number());
}

void EnforceImageSize(Call& call) {
  const double width = call.Number();
  CheckImageSize(width, call.Number());
}

void EnforceWork(Call& call) { CheckWork(call.Number()); }

// For tests and benchmarks.
double ReadWork(Call& /*call*/) { return work_done; }

Napi::Value ListSimdTargets(Call& call) { return ToArray(call.env(), AvailableTargets()); }
std::string ReadSimdTarget(Call& /*call*/) { return CurrentTarget(); }
void ForceSimdTarget(Call& call) { ForceTarget(call.String()); }

const Exports core_exports = {
    Function<SetErrorClass>("setErrorClass"),
    Function<WatchHandle>("watchHandle"),
    Function<ReleaseHandle>("releaseHandle"),
    Function<DetachBuffer>("detachBuffer"),
    Function<ReadLimit>("getLimit"),
    Function<WriteLimit>("setLimit"),
    Function<EnforceLimit>("checkLimit"),
    Function<EnforceImageSize>("checkImageSize"),
    Function<EnforceWork>("checkWork"),
    Function<ReadWork>("workOfLastCall"),
    Function<ListSimdTargets>("simdTargets"),
    Function<ReadSimdTarget>("simdTarget"),
    Function<ForceSimdTarget>("forceSimdTarget"),
};

}  // namespace
}  // namespace punchcut::binding
