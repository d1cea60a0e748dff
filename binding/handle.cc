#include "binding/handle.h"

#include <cstdlib>
#include <vector>

#include "binding/call.h"
#include "binding/environment.h"

namespace punchcut::binding {
namespace {

constexpr size_t kEntryBytes = 256;
constexpr size_t kSweepBytes = size_t{8} << 20;
constexpr size_t kSweepCount = 1024;
constexpr int64_t kTellBytes = 1 << 20;

}  // namespace

// Deleting a reference cancels its finalizer, so none runs after the table is gone.
Handles::~Handles() {
  for (const auto& [id, entry] : entries_) {
    if (entry.owner != nullptr) napi_delete_reference(env_, entry.owner);
  }
}

Handles& Handles::Of(napi_env env) { return Environment::Of(env).handles; }

Napi::Value Handles::Insert(Entry entry) {
  entry.bytes += kEntryBytes;
  bytes_since_sweep_ += entry.bytes;
  // A sweep visits every entry, so it waits until the table has grown by a fair share.
  const bool many = ++added_since_sweep_ > kSweepCount + entries_.size() / 2;
  if (many || bytes_since_sweep_ > kSweepBytes + entries_.size() * kEntryBytes) DropCollected();

  do last_id_ = last_id_ % INT32_MAX + 1;
  while (entries_.contains(last_id_));
  const uint32_t id = last_id_;
  bytes_ += static_cast<int64_t>(entry.bytes);
  entries_.emplace(id, std::move(entry));
  TellCollector();
  return Napi::Number::New(env_, id);
}

const std::shared_ptr<void>& Handles::Find(uint32_t id, const std::type_info& type) const {
  const auto found = entries_.find(id);
  if (found == entries_.end()) Fail(kUseAfterFree, "An object was used after free().");
  if (*found->second.type != type) Fail(kInvalidArgument, "A native call was given an object of the wrong class.");
  return found->second.object;
}

void Handles::Watch(uint32_t id, napi_value owner) {
  const auto found = entries_.find(id);
  if (found == entries_.end() || found->second.owner != nullptr) Fail(kInternalError, "A handle has two owners.");
  const auto finalize = [](napi_env env, void* data, void*) { Of(env).Release(reinterpret_cast<uintptr_t>(data)); };
  Check(
      napi_add_finalizer(env_, owner, reinterpret_cast<void*>(uintptr_t{id}), finalize, nullptr, &found->second.owner));
}

void Handles::Release(uint32_t id) {
  const auto entry = entries_.extract(id);
  if (entry.empty()) return;
  if (entry.mapped().owner != nullptr) napi_delete_reference(env_, entry.mapped().owner);
  bytes_ -= static_cast<int64_t>(entry.mapped().bytes);
  TellCollector();
}

void Handles::DropCollected() {
  added_since_sweep_ = bytes_since_sweep_ = 0;
  std::vector<uint32_t> collected;
  for (const auto& [id, entry] : entries_) {
    const Napi::HandleScope scope(env_);
    napi_value owner = nullptr;
    if (entry.owner != nullptr && napi_get_reference_value(env_, entry.owner, &owner) == napi_ok && owner == nullptr) {
      collected.push_back(id);
    }
  }
  for (const uint32_t id : collected) Release(id);
}

void Handles::TellCollector() {
  if (std::abs(bytes_ - bytes_told_) < kTellBytes) return;
  const int64_t change = bytes_ - bytes_told_;
  bytes_told_ = bytes_;
  int64_t total = 0;
  napi_adjust_external_memory(env_, change, &total);
}

}  // namespace punchcut::binding
