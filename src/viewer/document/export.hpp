#pragma once

#include "gl/display.hpp"
#include "viewer/document/document.hpp"

namespace burnish {

// Writes pictures of the open project exactly as `render` would. Each has a workspace of its own, which waits for
// bounce light and decodes maps in full, and leaves the window's picture alone.
class Export {
public:
    Export(Document& document, std::function<void()> wake) : document_(document), tasks_(std::move(wake)) {}

    // Returns at once. Fails if the file cannot be written, or is one of the project's inputs.
    void start(const PictureSettings& picture, const Path& file);

    // Takes in what the worker has done, and tells the document how it ended.
    void update();

    // Too late once it is writing.
    void cancel();

    std::optional<Tasks::Progress> progress() const { return tasks_.progress(); }  // none once it has ended
    bool is_writing() const { return tasks_.is_running("write"); }
    const Path& file() const { return file_; }

private:
    Document& document_;
    Path file_;
    std::optional<WorkerContext> context_;
    Tasks tasks_;  // last, so that its threads end first
};

}  // namespace burnish
