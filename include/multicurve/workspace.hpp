// Scratch memory, limits, cancelling and threads.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_WORKSPACE_HPP
#define MULTICURVE_WORKSPACE_HPP

#include <exception>
#include <functional>
#include <memory>
#include <utility>

#include "error.hpp"

namespace multicurve {

/// task(index) does one share of a call's work. It does not throw.
using Task = std::function<void(size_t index)>;
/// Calls task(0) to task(count - 1), on any threads and in any order, and waits for them all.
using ParallelFor = std::function<void(size_t count, const Task &task)>;

/// Scratch memory. Keep one for each thread.
class Workspace {
public:
    Workspace() {
        mcv_workspace *made = nullptr;
        if (mcv_status status = mcv_workspace_new(&made)) throw Error(status, "out of memory");
        raw_.reset(made);
    }

    void set_memory_limit(std::optional<size_t> bytes) {
        check(mcv_workspace_set_memory_limit(get(), bytes.value_or(SIZE_MAX)));
    }

    /// If the callback throws, the call stops and throws the same exception.
    void set_cancel(std::function<bool()> callback) {
        std::unique_ptr<Cancel> cancel(callback ? new Cancel{std::move(callback), {}} : nullptr);
        check(mcv_workspace_set_cancel(get(), cancel ? poll : nullptr, cancel.get()));
        cancel_ = std::move(cancel);
    }

    /// Lets large calls share their work among so many threads, which start and end within a call.
    void set_threads(size_t threads) {
        check(mcv_workspace_set_threads(get(), threads));
        hook_.reset();
    }

    /// The same with threads of your own. If the hook throws, it must first have waited for the tasks
    /// that it started. The exception is dropped, and the others run on the thread of the call.
    void set_parallel_for(size_t threads, ParallelFor hook) {
        std::unique_ptr<ParallelFor> kept(hook ? new ParallelFor(std::move(hook)) : nullptr);
        check(mcv_workspace_set_parallel_for(get(), threads, kept ? hand_out : nullptr, kept.get()));
        hook_ = std::move(kept);
    }

    mcv_workspace *get() noexcept { return raw_.get(); }

    /// Throws unless a C call with this workspace succeeded.
    void check(mcv_status status) {
        if (status == MCV_OK) return;
        if (cancel_ && cancel_->thrown) std::rethrow_exception(std::exchange(cancel_->thrown, {}));
        throw Error(status, mcv_workspace_error(get()),
                    {part(MCV_PLACE_SET), part(MCV_PLACE_CURVE), part(MCV_PLACE_ARC),
                     part(MCV_PLACE_STEP), part(MCV_PLACE_POINT), part(MCV_PLACE_CHARACTER),
                     part(MCV_PLACE_FACE), part(MCV_PLACE_VERTEX)});
    }

private:
    struct Cancel {
        std::function<bool()> callback;
        std::exception_ptr thrown;
    };

    std::optional<size_t> part(int32_t which) noexcept {
        size_t number = mcv_workspace_error_place(get(), which);
        return number == SIZE_MAX ? std::nullopt : std::optional<size_t>(number);
    }

    static bool poll(void *context) {
        auto *cancel = static_cast<Cancel *>(context);
        try {
            return cancel->callback();
        } catch (...) {
            cancel->thrown = std::current_exception();
            return true;
        }
    }

    static void hand_out(void *hook, size_t count, mcv_task task, void *tasks) {
        try {
            (*static_cast<ParallelFor *>(hook))(count, [=](size_t index) { task(tasks, index); });
        } catch (...) {
            // The library runs the tasks that are left.
        }
    }

    std::unique_ptr<Cancel> cancel_;
    std::unique_ptr<ParallelFor> hook_;
    std::unique_ptr<mcv_workspace, void (*)(mcv_workspace *)> raw_{nullptr, mcv_workspace_free};
};

}  // namespace multicurve

#endif
