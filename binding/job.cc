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
  Call::Kept arguments;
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

void Complete(napi_env env, napi_status status, void* data);

void Queue(napi_env env, std::unique_ptr<Job>& job) {
  Check(napi_create_async_work(env, nullptr, Napi::String::New(env, "punchcut"), Execute, Complete, job.get(),
                               &job->task));
  Check(napi_queue_async_work(env, job->task));
  std::ignore = job.release();  // Complete takes it back.
}

void Complete(napi_env env, napi_status /*status*/, void* data) {
  std::unique_ptr<Job> job(static_cast<Job*>(data));
  napi_delete_async_work(env, job->task);
  try {
    if (job->failure) std::rethrow_exception(job->failure);
    Outcome outcome = job->finish(env);
    if (outcome.more) {
      job->work = std::move(outcome.more);
      job->finish = nullptr;
      return Queue(env, job);
    }
    napi_resolve_deferred(env, job->deferred, outcome.result);
  } catch (...) {
    if (napi_value error = CurrentErrorToJs(env)) napi_reject_deferred(env, job->deferred, error);
  }
  Handles::Of(env).Release(job->handle);
}

void AbortJob(Call& call) { *call.Handle<AbortFlag>() = true; }

const Exports job_exports = {Function<AbortJob>("abortJob")};

}  // namespace

Napi::Value StartJob(napi_env env, napi_callback_info info, Prepare prepare) {
  auto job = std::make_unique<Job>();
  Call call(env, info, &job->arguments);
  job->work = prepare(call);

  napi_value promise = nullptr;
  Check(napi_create_promise(env, &job->deferred, &promise));
  const Napi::Value handle = Handles::Of(env).Add(job->aborted, 0);
  job->handle = handle.As<Napi::Number>().Uint32Value();
  const Napi::Value result = ToTuple(env, promise, handle);
  Queue(env, job);
  return result;
}

}  // namespace punchcut::binding
