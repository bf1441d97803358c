// The handles of a mesh: their loops, and their removal.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef MULTICURVE_HANDLES_HPP
#define MULTICURVE_HANDLES_HPP

#include <limits>

#include "methods.hpp"

namespace multicurve {

/// A handle loop goes round a bar of material, and a tunnel loop round a passage through it.
enum class HandleKind : int32_t {
    Handle = MCV_LOOP_HANDLE,
    Tunnel = MCV_LOOP_TUNNEL,
    Mixed = MCV_LOOP_MIXED,
};

/// A loop of edges round or through a handle.
struct Handle {
    /// In order. The first is not repeated.
    std::vector<uint32_t> vertices;
    /// The half-edge from each of those to the next.
    std::vector<uint32_t> steps;
    double length;
    HandleKind kind;
};

/// The last arguments of mcv_mesh_remove_handles().
struct RemovalOptions {
    std::optional<HandleKind> kind;
    std::vector<uint32_t> cap;
    double cap_length = 0;
};

/// A manifold mesh without its short handles. It is immutable, and copies share it.
class CappedMesh : public detail::Object<mcv_capped_mesh> {
public:
    explicit CappedMesh(mcv_capped_mesh *owned) : Object(owned, mcv_capped_mesh_free) {}

    /// A copy of the position of each vertex.
    std::vector<std::array<double, 3>> vertices() const {
        std::vector<std::array<double, 3>> points(old_vertices().size());
        const double *flat = mcv_capped_mesh_vertices(get());
        for (auto &point : points) point = {flat[0], flat[1], flat[2]}, flat += 3;
        return points;
    }
    Curves faces() const noexcept { return Curves::owned_by(raw_, mcv_capped_mesh_faces(get())); }
    Span<size_t> offsets() const noexcept {
        return {mcv_capped_mesh_faces(get()).offsets, faces().size() + 1, raw_};
    }
    Span<uint32_t> old_vertices() const noexcept {
        return {mcv_capped_mesh_old_vertices(get()), mcv_capped_mesh_vertex_count(get()), raw_};
    }
    Span<uint32_t> old_faces() const noexcept {
        return {mcv_capped_mesh_old_faces(get()), faces().size(), raw_};
    }
    size_t removed() const noexcept { return mcv_capped_mesh_removed(get()); }
};

namespace detail {

template <class Mesh>
class HandleMethods {
public:
    /// The loops of the handles that are at most `max_length` long, shortest first.
    std::vector<Handle> handles(Workspace &w, double max_length = std::numeric_limits<double>::infinity()) const {
        const auto list = own(call<mcv_handle_list *>(mcv_mesh_handles, w, mesh(), max_length), mcv_handle_list_free);
        std::vector<Handle> all;
        for (const mcv_handle &it : items<mcv_handle_list>(mcv_handle_list_loops, list.get()))
            all.push_back({{it.vertices, it.vertices + it.count}, {it.steps, it.steps + it.count}, it.length, HandleKind(it.kind)});
        return all;
    }
    /// Cuts along short loops and caps both sides, until none of at most `max_length` is left.
    CappedMesh remove_handles(Workspace &w, double max_length, const RemovalOptions &options = {}) const {
        const int32_t kind = options.kind ? int32_t(*options.kind) : MCV_LOOP_ANY;
        return CappedMesh(call<mcv_capped_mesh *>(mcv_mesh_remove_handles, w, mesh(), max_length, kind,
                                                  Steps(options.cap), options.cap_length));
    }

private:
    const mcv_mesh *mesh() const noexcept { return static_cast<const Mesh *>(this)->get(); }
};

}  // namespace detail

}  // namespace multicurve

#endif
