// nanoflann, CGAL and a cell list behind a C interface. Each call runs a whole batch, so crossing the boundary costs them nothing.
// The trees have the dimension fixed at compile time, answer through a callback into a reused buffer, and sort nothing.

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>
#include <vector>

#include <CGAL/Fuzzy_sphere.h>
#include <CGAL/Kd_tree.h>
#include <CGAL/Search_traits.h>
#include <nanoflann.hpp>

namespace {

struct Peer {
    virtual ~Peer() = default;
    virtual int count(const double* centre, double radius) const = 0;
    virtual int report(const double* centre, double radius, int* indices) const = 0;
    virtual double tenth_nearest(const double*) const { return 0; }
    virtual double nearest_to_each() { return 0; }
    virtual std::int64_t pairs(double) const { return 0; }
};

template <int D>
using Point = std::array<double, D>;

template <int D>
Point<D> point_at(const double* coordinates) {
    Point<D> point;
    std::copy(coordinates, coordinates + D, point.begin());
    return point;
}

// Spreads the bits of a grid cell's number, so that those of the other axes fit between them.
template <int D>
std::uint32_t spread(std::uint32_t bits) {
    static const auto table = [] {
        std::array<std::uint32_t, 1 << (30 / D)> spreads{};
        for (std::uint32_t cell = 0; cell < spreads.size(); cell++)
            for (int bit = 0; bit < 30 / D; bit++) spreads[cell] |= (cell >> bit & 1) << (bit * D);
        return spreads;
    }();
    return table[bits];
}

// A radix sort by 30 bits of a Z curve. The trees then meet neighbouring points in neighbouring memory.
template <int D>
std::vector<Point<D>> sorted_along_z(const Point<D>* points, int count) {
    Point<D> least, greatest;
    least.fill(std::numeric_limits<double>::max());
    greatest.fill(std::numeric_limits<double>::lowest());
    for (int i = 0; i < count; i++) {
        for (int axis = 0; axis < D; axis++) {
            least[axis] = std::min(least[axis], points[i][axis]);
            greatest[axis] = std::max(greatest[axis], points[i][axis]);
        }
    }

    double extent = 0;
    for (int axis = 0; axis < D; axis++) extent = std::max(extent, greatest[axis] - least[axis]);
    double scale = ((1 << (30 / D)) - 1) / extent;
    std::vector<std::uint64_t> keys(count), moved(count);
    for (int i = 0; i < count; i++) {
        std::uint64_t key = 0;
        for (int axis = 0; axis < D; axis++) key |= spread<D>((points[i][axis] - least[axis]) * scale) << axis;
        keys[i] = key << 32 | i;
    }

    for (int shift = 32; shift < 62; shift += 10) {
        std::array<int, 1025> starts{};
        for (std::uint64_t key : keys) starts[(key >> shift & 1023) + 1]++;
        for (int digit = 0; digit < 1024; digit++) starts[digit + 1] += starts[digit];
        for (std::uint64_t key : keys) moved[starts[key >> shift & 1023]++] = key;
        keys.swap(moved);
    }

    std::vector<Point<D>> sorted(count);
    for (int i = 0; i < count; i++) sorted[i] = points[std::uint32_t(keys[i])];
    return sorted;
}

template <int D>
class Nanoflann final : public Peer {
    struct Cloud {
        const Point<D>* points;
        std::size_t count;
        std::size_t kdtree_get_point_count() const { return count; }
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

    struct Reporter : Counter {
        int* indices;
        bool addPoint(double, std::uint32_t index) { indices[this->hits++] = index; return true; }
    };

    std::vector<Point<D>> sorted;
    std::vector<std::uint32_t> neighbours;
    std::vector<double> squares;
    Cloud cloud;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, D, std::uint32_t> tree;

public:
    // Unsorted, it reads the caller's own points.
    Nanoflann(const Point<D>* points, int count, int leaf_size, bool sorts)
        : sorted(sorts ? sorted_along_z<D>(points, count) : std::vector<Point<D>>()),
          cloud{sorts ? sorted.data() : points, std::size_t(count)},
          tree(D, cloud, nanoflann::KDTreeSingleIndexAdaptorParams(leaf_size)) {}

    int count(const double* centre, double radius) const override {
        Counter counter{radius * radius};
        tree.findNeighbors(counter, centre, {});
        return counter.hits;
    }

    int report(const double* centre, double radius, int* indices) const override {
        Reporter reporter{{radius * radius}, indices};
        tree.findNeighbors(reporter, centre, {});
        return reporter.hits;
    }

    double tenth_nearest(const double* centre) const override {
        std::uint32_t indices[10];
        double distances[10];
        tree.knnSearch(centre, 10, indices, distances);
        return distances[9];
    }

    // The points go in the order that they are stored in. The first of each row is the point itself.
    double nearest_to_each() override {
        neighbours.resize(11 * cloud.count);
        squares.resize(11 * cloud.count);
        double sum = 0;
        for (std::size_t i = 0; i < cloud.count; i++) {
            tree.knnSearch(cloud.points[i].data(), 11, &neighbours[11 * i], &squares[11 * i]);
            sum += squares[11 * i + 10];
        }
        return sum;
    }

    std::int64_t pairs(double radius) const override {
        std::int64_t hits = 0;
        for (std::size_t i = 0; i < cloud.count; i++) hits += count(cloud.points[i].data(), radius) - 1;
        return hits / 2;
    }
};

// A tree that only counts stores bare points, and one that reports stores each with its index.
template <int D>
struct Numbered : Point<D> {
    int index = 0;
};

template <int D, class Item>
class Cgal final : public Peer {
    struct Coordinates {
        using result_type = const double*;
        const double* operator()(const Item& point) const { return point.data(); }
        const double* operator()(const Item& point, int) const { return point.data() + D; }
    };

    // Passed by value, so the compiler turns a count of a leaf that is wholly inside into one addition.
    struct Output {
        int* indices;
        int hits = 0;
        Output& operator*() { return *this; }
        Output& operator++() { return *this; }
        Output& operator++(int) { return *this; }
        void operator=(const Point<D>&) { hits++; }
        void operator=(const Numbered<D>& point) { indices[hits++] = point.index; }
    };

    using Traits = CGAL::Search_traits<double, Item, const double*, Coordinates, CGAL::Dimension_tag<D>>;
    using Splitter = CGAL::Sliding_midpoint<Traits>;

    CGAL::Kd_tree<Traits, Splitter, CGAL::Tag_true> tree;

public:
    Cgal(const Point<D>* points, int count, int leaf_size, bool sorts) : tree(Splitter(leaf_size)) {
        std::vector<Point<D>> sorted = sorts ? sorted_along_z<D>(points, count) : std::vector<Point<D>>();
        tree.reserve(count);
        for (int i = 0; i < count; i++) {
            Item item{sorts ? sorted[i] : points[i]};
            if constexpr (!std::is_same_v<Item, Point<D>>) item.index = i;
            tree.insert(item);
        }
        tree.build();
    }

    int count(const double* centre, double radius) const override { return report(centre, radius, nullptr); }

    int report(const double* centre, double radius, int* indices) const override {
        return tree.search(Output{indices}, CGAL::Fuzzy_sphere<Traits>(Item{point_at<D>(centre)}, radius)).hits;
    }
};

template <int D>
using CountingCgal = Cgal<D, Point<D>>;

template <int D>
using ReportingCgal = Cgal<D, Numbered<D>>;

// Points sorted by their cells in a grid whose side is the radius. Only occupied cells are kept, so a flat scan costs no empty ones.
class CellList final : public Peer {
    std::vector<double> x, y, z;
    std::vector<std::int64_t> keys;
    std::vector<int> starts;
    std::int64_t row, layer;
    int rows_ahead;

    std::int64_t within(int point, int first, int end, double limit) const {
        const double px = x[point], py = y[point], pz = z[point];
        std::int64_t hits = 0;
        if (rows_ahead == 1) {
            for (int i = first; i < end; i++) hits += (x[i] - px) * (x[i] - px) + (y[i] - py) * (y[i] - py) <= limit;
        } else {
            for (int i = first; i < end; i++) hits += (x[i] - px) * (x[i] - px) + (y[i] - py) * (y[i] - py) + (z[i] - pz) * (z[i] - pz) <= limit;
        }
        return hits;
    }

public:
    CellList(const double* coordinates, int count, int dimensions, double side) : rows_ahead(dimensions == 2 ? 1 : 4) {
        auto at = [&](int point, int axis) { return axis < dimensions ? coordinates[std::size_t(point) * dimensions + axis] : 0.0; };
        Point<3> least{at(0, 0), at(0, 1), at(0, 2)}, greatest = least;
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < 3; axis++) {
                least[axis] = std::min(least[axis], at(i, axis));
                greatest[axis] = std::max(greatest[axis], at(i, axis));
            }
        }

        // A border of empty cells keeps a row's neighbours from wrapping around.
        auto cell = [&](double value, int axis) { return std::int64_t((value - least[axis]) / side) + 1; };
        row = cell(greatest[0], 0) + 2;
        layer = row * (cell(greatest[1], 1) + 2);
        std::vector<std::pair<std::int64_t, int>> order;
        for (int i = 0; i < count; i++) order.emplace_back(cell(at(i, 0), 0) + row * cell(at(i, 1), 1) + layer * cell(at(i, 2), 2), i);
        std::sort(order.begin(), order.end());
        for (auto [key, i] : order) {
            if (keys.empty() || keys.back() != key) {
                keys.push_back(key);
                starts.push_back(x.size());
            }
            x.push_back(at(i, 0));
            y.push_back(at(i, 1));
            z.push_back(at(i, 2));
        }
        keys.push_back(std::numeric_limits<std::int64_t>::max());
        starts.push_back(count);
    }

    int count(const double*, double) const override { return 0; }

    int report(const double*, double, int*) const override { return 0; }

    // Three cells side by side are one run of points. Each cell meets the rest of its own run, and the runs in the rows ahead.
    std::int64_t pairs(double radius) const override {
        const std::int64_t ahead[] = {row, layer - row, layer, layer + row};
        std::array<std::size_t, 4> first{}, end{};
        std::int64_t hits = 0;
        for (std::size_t cell = 0; cell + 1 < keys.size(); cell++) {
            for (int run = 0; run < rows_ahead; run++) {
                while (keys[first[run]] < keys[cell] + ahead[run] - 1) first[run]++;
                while (keys[end[run]] <= keys[cell] + ahead[run] + 1) end[run]++;
            }

            int own_end = starts[keys[cell + 1] == keys[cell] + 1 ? cell + 2 : cell + 1];
            for (int point = starts[cell]; point < starts[cell + 1]; point++) {
                hits += within(point, point + 1, own_end, radius * radius);
                for (int run = 0; run < rows_ahead; run++) hits += within(point, starts[first[run]], starts[end[run]], radius * radius);
            }
        }
        return hits;
    }
};

template <template <int> class Library>
Peer* build(const double* coordinates, int count, int dimensions, int leaf_size, bool sorts) {
    if (dimensions == 2) return new Library<2>(reinterpret_cast<const Point<2>*>(coordinates), count, leaf_size, sorts);
    return new Library<3>(reinterpret_cast<const Point<3>*>(coordinates), count, leaf_size, sorts);
}

}  // namespace

extern "C" {

Peer* peer_build(int library, const double* coordinates, int count, int dimensions, int leaf_size, int sorts) {
    auto make = library == 0 ? build<Nanoflann> : library == 1 ? build<CountingCgal> : build<ReportingCgal>;
    return make(coordinates, count, dimensions, leaf_size, sorts);
}

// Each ball is x, y, z and a radius. With a buffer, each query reports into it.
void peer_search(const Peer* peer, const double* balls, int count, std::int64_t* hits, int* indices) {
    for (int i = 0; i < count; i++) {
        const double* ball = balls + 4 * i;
        hits[i] = indices ? peer->report(ball, ball[3], indices) : peer->count(ball, ball[3]);
    }
}

// The answer is the squared distance to the tenth neighbour, as a float's bits: fused arithmetic changes a double's last.
void peer_nearest(const Peer* peer, const double* balls, int count, std::int64_t* answers) {
    for (int i = 0; i < count; i++) {
        float distance = peer->tenth_nearest(balls + 4 * i);
        std::int32_t bits;
        std::memcpy(&bits, &distance, sizeof bits);
        answers[i] = bits;
    }
}

// The sum of each point's squared distance to its tenth neighbour.
double peer_nearest_to_each(Peer* peer) { return peer->nearest_to_each(); }

std::int64_t peer_pairs(const Peer* peer, double radius) { return peer->pairs(radius); }

Peer* peer_cell_list(const double* coordinates, int count, int dimensions, double side) {
    return new CellList(coordinates, count, dimensions, side);
}

void peer_free(Peer* peer) { delete peer; }
}
