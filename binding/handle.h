#pragma once

#include <napi.h>

#include <memory>
#include <typeinfo>
#include <unordered_map>

namespace punchcut::binding {

// The native objects that one JavaScript environment holds, by number. src/core/resource.ts is the other half.
//
// Finalizers do not run inside a synchronous loop, but weak references are cleared there. So besides having a
// finalizer, an owner is watched through one, and the table drops the dead whenever it has grown.
class Handles {
 public:
  explicit Handles(napi_env env) : env_(env) {}
  ~Handles();
  Handles(const Handles&) = delete;
  Handles& operator=(const Handles&) = delete;

  static Handles& Of(napi_env env);

  // `bytes` is the memory that releasing the handle would give back; the collector is told of it.
  template <typename T>
  Napi::Value Add(std::shared_ptr<T> object, size_t bytes) {
    return Insert({std::const_pointer_cast<std::remove_const_t<T>>(std::move(object)), &typeid(T), bytes});
  }

  template <typename T>
  std::shared_ptr<T> Get(uint32_t id) const {
    return std::static_pointer_cast<T>(Find(id, typeid(T)));
  }

  // Ties the handle to the life of a JavaScript object.
  void Watch(uint32_t id, napi_value owner);
  void Release(uint32_t id);

 private:
  struct Entry {
    std::shared_ptr<void> object;
    const std::type_info* type;
    size_t bytes;
    napi_ref owner = nullptr;
  };

  Napi::Value Insert(Entry entry);
  const std::shared_ptr<void>& Find(uint32_t id, const std::type_info& type) const;
  void DropCollected();
  void TellCollector();

  napi_env env_;
  std::unordered_map<uint32_t, Entry> entries_;
  uint32_t last_id_ = 0;
  int64_t bytes_ = 0, bytes_told_ = 0;
  size_t added_since_sweep_ = 0, bytes_since_sweep_ = 0;
};

}  // namespace punchcut::binding
