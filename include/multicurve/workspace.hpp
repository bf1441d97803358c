// Scratch memory, limits and cancelling.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_WORKSPACE_HPP
#define MULTICURVE_WORKSPACE_HPP

#include <exception>
#include <functional>
#include <memory>
#include <utility>

#include "error.hpp"

namespace multicurve {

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

    std::unique_ptr<Cancel> cancel_;
    std::unique_ptr<mcv_workspace, void (*)(mcv_workspace *)> raw_{nullptr, mcv_workspace_free};
};

}  // namespace multicurve

#endif
