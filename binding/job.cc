#include "binding/job.h"

#include <atomic>

#include "binding/exports.h"
#include "binding/guard.h"
#include "binding/results.h"
#include "native/core/cancel.h"

namespace punchcut::binding {
namespace {

using AbortFlag = std::atomic<bool>;

struct Job {
  Call::Copies copies;
  Work work;
  Finish finish;
  std::exception_ptr failure;
  std::shared_ptr<AbortFlag> aborted = std::make_shared<AbortFlag>(false);
  uint32_t handle = 0;
  napi_deferred deferred = nullptr;
  napi_async_work task = nullptr;
};

void Execute(napi_env /*env*/, void* data) {
  Job& job = *static_cast<Job*>(data);
  try {
    const CancelScope scope(*job.aborted);
    CheckCancelled();
    job.finish = job.work();
  } catch (...) {
    job.failure = std::current_exception();
  }
}

void Complete(napi_env env, napi_status /*status*/, void* data) {
  const std::unique_ptr<Job> job(static_cast<Job*>(data));
  napi_delete_async_work(env, job->task);
  Handles::Of(env).Release(job->handle);
  try {
    if (job->failure) std::rethrow_exception(job->failure);
    napi_resolve_deferred(env, job->deferred, job->finish(env));
  } catch (...) {
    if (napi_value error = CurrentErrorToJs(env)) napi_reject_deferred(env, job->deferred, error);
  }
}

void AbortJob(Call& call) { *call.Handle<AbortFlag>() = true; }

const Exports exports = {Function<AbortJob>("abortJob")};

}  // namespace

Napi::Value StartJob(napi_env env, napi_callback_info info, Prepare prepare) {
  auto job = std::make_unique<Job>();
  Call call(env, info, &job->copies);
  job->work = prepare(call);

  napi_value promise = nullptr;
  Check(napi_create_promise(env, &job->deferred, &promise));
  const Napi::Value handle = Handles::Of(env).Add(job->aborted, 0);
  job->handle = handle.As<Napi::Number>().Uint32Value();
  const Napi::Value result = ToTuple(env, promise, handle);
  Check(napi_create_async_work(env, nullptr, Napi::String::New(env, "punchcut"), Execute, Complete, job.get(),
                               &job->task));
  Check(napi_queue_async_work(env, job->task));
  std::ignore = job.release();  // Complete deletes it.
  return result;
}

}  // namespace punchcut::binding
