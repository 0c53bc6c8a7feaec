#pragma once

#include <atomic>

#include "viewer/document/document.hpp"

namespace burnish {

// One picture of the open project on its way to a file, exactly as `render` would write it. It has a workspace of its
// own, which waits for bounce light and decodes maps in full, and leaves the window's picture alone.
class Export {
public:
    enum class Step { preparing, rendering, writing };

    // Fails if the file cannot be written, or is one of the project's inputs.
    Export(Document& document, const PictureSettings& picture, Path file);

    // Returns once the file is written, or the export has failed or been cancelled, and tells the document which.
    // OpenGL belongs to the calling thread, so it calls `keep_alive` there, often, for the window to go on answering.
    void run(const std::function<void()>& keep_alive);

    // Too late once it is writing.
    void cancel() { stop_.request_stop(); }

    Step step() const { return step_; }
    float fraction() const { return fraction_; }
    const Path& file() const { return file_; }

private:
    void render_and_write(const Monitor& monitor, const std::function<void()>& keep_alive);

    Document& document_;
    Project project_;
    Path file_;
    std::stop_source stop_;
    Step step_ = Step::preparing;
    std::atomic<float> fraction_ = 0;
};

}  // namespace burnish
