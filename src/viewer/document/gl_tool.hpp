#pragma once

#include <thread>

#include "gl/display.hpp"

namespace burnish {

// Something that draws, with an OpenGL context of its own, for tasks to use in turn. So the window never waits for a
// shader, a bake or a frame. It is made at its first use. The tasks must end before it does.
template <class Tool>
class GlTool {
public:
    using Maker = std::function<std::unique_ptr<Tool>()>;

    explicit GlTool(
        WorkerContext::Draws draws, Maker make = [] { return std::make_unique<Tool>(); })
        : context_(draws), make_(std::move(make)) {}

    ~GlTool() {
        if (tool_) std::thread([this] { context_.run([this] { tool_.reset(); }); }).join();
    }

    template <class Work>
    auto use(const Work& work) {
        std::invoke_result_t<Work, Tool&> result;
        context_.run([&] {
            if (!tool_) tool_ = make_();
            result = work(*tool_);
        });
        return result;
    }

private:
    WorkerContext context_;
    Maker make_;
    std::unique_ptr<Tool> tool_;
};

}  // namespace burnish
