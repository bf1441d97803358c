// Twists and normal coordinates through the C++ wrapper, and so through every C function of theirs.
#include "throws.hpp"

using namespace multicurve;

static void walks(Workspace &w) {
    const auto torus = Surface::standard(w, 1, 1);
    const CurveList b{{2}};
    CHECK(torus.intersection_number_between(w, torus.twist(w, b, {0}, -7), b) == 7);
    CHECK(torus.are_freely_homotopic(w, torus.apply(w, b, "t0^2", CurveList{{0}})[0], {0, 0, 2}));
    THROWS(MCV_TOO_LARGE, torus.twist(w, b, {0}, INT64_MAX));
    THROWS(MCV_BAD_WORD, torus.apply(w, b, "s1"));

    const auto annulus = Surface::disc(w, 1);
    const auto across = CurveList().with_arcs(annulus.arcs_from_words(w, {"c1::C1"}), Ends::Fixed);
    const Curves wound = annulus.twist(w, across, {0}, 5);
    CHECK(wound.ends() == Ends::Fixed && annulus.intersection_number_between(w, wound, across) == 4);
}

static void classes(Workspace &w) {
    const auto disc = Surface::disc(w, 3);
    const auto f = disc.mapping_class(w, "1 -2"), g = disc.mapping_class(w, "-2 1");
    const auto found = f.nielsen_thurston(w);
    CHECK(found.type() == NielsenThurstonType::PseudoAnosov && found.singularities().size() == 4);
    CHECK(std::abs(found.dilatation(w) - (3 + std::sqrt(5.0)) / 2) < 1e-14);
    CHECK(f.is_conjugate_to(w, g) == Conjugacy::Yes && !f.equals(w, g));
    CHECK(f.then(w, f.inverse(w)).order(w) == 1 && f.power(w, 2).word(w) == "s1 S2 s1 S2");
    const auto image = f.power(w, 5).apply(w, CurveList{{0, 2}});
    CHECK(disc.intersection_number_between(w, image, CurveList{{0, 2}}) == 110);
    CHECK(f.power(w, 5).intersection_number(w, {0, 2}, {0, 2}) == Integer(110));

    const auto half = disc.mapping_class(w, "1");
    const auto curve = half.nielsen_thurston(w).reducing_curve(w, 0);
    CHECK(half.apply_to_coordinates(w, curve) == curve);
    THROWS(MCV_INVALID_ARGUMENT, half.nielsen_thurston(w).lamination(w, 10));

    const auto closed = Surface::standard(w, 2, 0);
    const auto turn = closed.mapping_class(w, "a1 b1 d1 b2 a2");
    CHECK(turn.order(w) == 6 && turn.power(w, 7).equals(w, turn) && !turn.power(w, 4).equals(w, turn));
    CHECK(closed.mapping_class(w, "(a1 B1)^50").intersection_number(w, {0}, {0}) ==
          Integer::from_decimal(w, "354224848179261915075"));
}

static void numbers(Workspace &w) {
    const auto large = Integer::from_decimal(w, "-18446744073709551616");
    CHECK(large == Integer::from_limbs(true, {0, 1, 0}) && !large.to_u64());
    CHECK(Integer(INT64_MIN).to_decimal(w) == "-9223372036854775808");
    CHECK(Integer(0).limbs().empty() && Integer::from_limbs(true, {0}) == 0 && Integer(7u).to_u64() == 7u);
    THROWS(MCV_INVALID_ARGUMENT, Integer::from_decimal(w, "1e9"));
}

static void coordinates(Workspace &w) {
    const IdealTriangulation disc(w, Surface::disc(w, 3));
    const CurveList walk{{0, 2}};
    const Integers pair = disc.coordinates_from_curves(w, walk), image = disc.apply(w, pair, "(s1 S2)^50");
    const Integer count = disc.intersection_number_between(w, pair, image);
    CHECK(count.to_decimal(w) == "708449696358523830150");
    CHECK(disc.intersection_number_with(w, image, walk) == count);
    CHECK((disc.intersection_matrix(w, {pair, image}) == Integers{0, count, count, 0}));
    CHECK((disc.dynnikov_from_coordinates(w, pair) == Integers{0, 1}));
    CHECK(disc.coordinates_from_dynnikov(w, disc.dynnikov_from_coordinates(w, image)) == image);
    CHECK(disc.curves_from_coordinates(w, pair)[0].size() == 2);
    CHECK(disc.twist(w, image, pair, -3) == disc.apply(w, image, "T0^3", walk));
    CHECK(disc.are_same_mapping_class(w, "1 1", "t0", walk) && !disc.are_same_mapping_class(w, "1", "2"));

    const auto torus = IdealTriangulation::from_half_edges(w, {2, 3, 4, 5, 0, 1});
    const auto parts = torus.components(w, {9, 2, 9});
    CHECK(torus.edges() == 3 && torus.next()[0] == 2 && parts.size() == 2);
    CHECK((parts[0].normal_coordinates == Integers{1, 0, 1}) && parts[0].copies == 7);
    CHECK(!parts[0].separating && parts[1].peripheral);
    THROWS(MCV_INVALID_ARGUMENT, torus.components(w, {1, 1, 1}));
    THROWS(MCV_INVALID_ARGUMENT, IdealTriangulation(w, Surface::standard(w, 2)));
}

int main() {
    Workspace w;
    walks(w), classes(w), numbers(w), coordinates(w);
}
