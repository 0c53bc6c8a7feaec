#pragma once

#include <cstddef>
#include <memory>

#include "core/monitor.hpp"
#include "scene/shot.hpp"

namespace burnish {

// Refines one shot progressively on all cores. The result depends only on the shot and the number of samples.
class PathTracer {
public:
    PathTracer();
    ~PathTracer();

    // Starts afresh. What was built for the same stage or environment is kept.
    void start(const Shot& shot);

    void add_samples(int count, const Monitor& monitor = {});
    int samples() const;
    Image image() const;

    // How many paths since start() came back as NaN or infinite, and so were counted as black.
    std::size_t dropped_samples() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

// Settings::samples, or the default for reference quality.
int reference_samples(const Settings& settings);

Image trace_image(const Shot& shot, const Monitor& monitor = {});

}  // namespace burnish
