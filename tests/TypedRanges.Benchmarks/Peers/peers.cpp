// nanoflann and CGAL behind a C interface. Each call runs a whole batch, so crossing the boundary costs them nothing.
// Both have the dimension fixed at compile time, count through a callback, sort nothing and allocate no results.

#include <array>
#include <cstdint>
#include <vector>

#include <CGAL/Fuzzy_sphere.h>
#include <CGAL/Kd_tree.h>
#include <CGAL/Search_traits.h>
#include <nanoflann.hpp>

namespace {

struct Peer {
    virtual ~Peer() = default;
    virtual int count(const double* centre, double radius) const = 0;
};

template <int D>
using Point = std::array<double, D>;

template <int D>
Point<D> point_at(const double* coordinates) {
    Point<D> point;
    std::copy(coordinates, coordinates + D, point.begin());
    return point;
}

template <int D>
std::vector<Point<D>> copy_points(const double* coordinates, int count) {
    std::vector<Point<D>> points(count);
    for (int i = 0; i < count; i++) points[i] = point_at<D>(coordinates + std::size_t(i) * D);
    return points;
}

template <int D>
class Nanoflann final : public Peer {
    struct Cloud {
        std::vector<Point<D>> points;
        std::size_t kdtree_get_point_count() const { return points.size(); }
        double kdtree_get_pt(std::size_t i, std::size_t axis) const { return points[i][axis]; }
        template <class Box>
        bool kdtree_get_bbox(Box&) const { return false; }
    };

    struct Counter {
        double limit;
        int hits = 0;
        bool full() const { return true; }
        double worstDist() const { return limit; }
        bool addPoint(double, std::uint32_t) { return ++hits; }
    };

    Cloud cloud;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, D, std::uint32_t> tree;

public:
    Nanoflann(const double* coordinates, int count, int leaf_size)
        : cloud{copy_points<D>(coordinates, count)}, tree(D, cloud, nanoflann::KDTreeSingleIndexAdaptorParams(leaf_size)) {}

    int count(const double* centre, double radius) const override {
        Counter counter{radius * radius};
        tree.findNeighbors(counter, centre, {});
        return counter.hits;
    }
};

template <int D>
class Cgal final : public Peer {
    struct Coordinates {
        using result_type = const double*;
        const double* operator()(const Point<D>& point) const { return point.data(); }
        const double* operator()(const Point<D>& point, int) const { return point.data() + D; }
    };

    // Passed by value, so the compiler turns the loop over a leaf that is wholly inside into one addition.
    struct Counter {
        int hits = 0;
        Counter& operator*() { return *this; }
        Counter& operator++() { return *this; }
        Counter& operator++(int) { return *this; }
        void operator=(const Point<D>&) { hits++; }
    };

    using Traits = CGAL::Search_traits<double, Point<D>, const double*, Coordinates, CGAL::Dimension_tag<D>>;
    using Splitter = CGAL::Sliding_midpoint<Traits>;

    CGAL::Kd_tree<Traits, Splitter, CGAL::Tag_true> tree;

public:
    Cgal(const double* coordinates, int count, int leaf_size) : tree(Splitter(leaf_size)) {
        auto points = copy_points<D>(coordinates, count);
        tree.insert(points.begin(), points.end());
        tree.build();
    }

    int count(const double* centre, double radius) const override {
        return tree.search(Counter{}, CGAL::Fuzzy_sphere<Traits>(point_at<D>(centre), radius)).hits;
    }
};

template <template <int> class Library>
Peer* build(const double* coordinates, int count, int dimensions, int leaf_size) {
    if (dimensions == 2) return new Library<2>(coordinates, count, leaf_size);
    return new Library<3>(coordinates, count, leaf_size);
}

}  // namespace

extern "C" {

Peer* peer_build(int library, const double* coordinates, int count, int dimensions, int leaf_size) {
    return (library == 0 ? build<Nanoflann> : build<Cgal>)(coordinates, count, dimensions, leaf_size);
}

// Each ball is x, y, z and a radius.
void peer_count(const Peer* peer, const double* balls, int count, int* hits) {
    for (int i = 0; i < count; i++) hits[i] = peer->count(balls + 4 * i, balls[4 * i + 3]);
}

void peer_free(Peer* peer) { delete peer; }
}
