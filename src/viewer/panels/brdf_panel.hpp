#pragma once

#include <optional>

#include "render/brdf_plot.hpp"
#include "viewer/document/gl_tool.hpp"
#include "viewer/document/tasks.hpp"

namespace burnish {

// A polar plot of a BRDF, and its albedo against angle. They are worked out again only when their subject changes.
class BrdfPanel {
public:
    explicit BrdfPanel(std::function<void()> wake) : tasks_(std::move(wake)) {}

    void draw(const Material& material, const Shading& shading);

    // For when a custom BRDF file has changed.
    void invalidate() { subject_.reset(); }

private:
    using Subject = std::tuple<Material, Shading, float>;

    float incidence_ = 45;
    std::optional<Subject> subject_;
    BrdfPlot plot_;
    std::string problem_;
    std::optional<GlTool<BrdfPlotter>> plotter_;
    Tasks tasks_;  // last, so that its threads end first
};

}  // namespace burnish
