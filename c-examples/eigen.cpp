// A mesh and a curve in Eigen's matrices, as libigl holds them. Add -I/usr/include/eigen3.

#include <Eigen/Core>
#include <cmath>
#include <iostream>
#include <multicurve.hpp>

using namespace multicurve;

// The point of a torus after so many turns round its hole and round its tube.
static Eigen::RowVector3d on_torus(double a, double b) {
    const double turn = 2 * std::acos(-1.0), radius = 3 + std::cos(turn * b);
    return {radius * std::cos(turn * a), radius * std::sin(turn * a), std::sin(turn * b)};
}

int main() {
    const int n = 24;
    Eigen::MatrixXd V(n * n, 3);
    Eigen::MatrixXi F(2 * n * n, 3);
    for (int i = 0; i < n * n; i++) {
        const auto at = [&](int x, int y) { return (i / n + y) % n * n + (i + x) % n; };
        V.row(i) = on_torus(double(i % n) / n, double(i / n) / n);
        F.row(2 * i) << at(0, 0), at(1, 0), at(1, 1);
        F.row(2 * i + 1) << at(0, 0), at(1, 1), at(0, 1);
    }
    // A trefoil, as points near the mesh; and a ring round the tube, as a few of its vertices.
    Eigen::MatrixXd trefoil(100, 3);
    for (int i = 0; i < 100; i++) trefoil.row(i) = on_torus(0.02 * i, 0.03 * i);
    const Eigen::Vector3i ring(0, 8 * n, 16 * n);

    Workspace w;
    const Mesh mesh(w, V, F);
    const Polylines drawn = mesh.trace(w, {Route::points(trefoil), Route::waypoints(ring)}).untangle(w);
    std::cout << drawn.crossings() << " crossings\n";

    using Rows = Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>;
    for (const Polyline &curve : drawn.curves()) {
        const auto rows = Eigen::Index(curve.points.size());
        const Eigen::MatrixXd P = Eigen::Map<const Rows>(curve.points.front().data(), rows, 3);
        std::cout << "length " << curve.length << ", about " << P.colwise().mean() << '\n';
    }
}
