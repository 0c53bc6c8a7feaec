#pragma once

#include <mutex>

#include "viewer/document/document.hpp"

namespace burnish {

// One picture of the open project on its way to a file, exactly as `render` would write it. It has a workspace of its
// own, which waits for bounce light and decodes maps in full, and leaves the window's picture alone.
class Export {
public:
    // Fails if the file cannot be written, or is one of the project's inputs.
    Export(Document& document, const PictureSettings& picture, Path file);

    // Returns once the file is written, or the export has failed or been cancelled, and tells the document which.
    // OpenGL belongs to the calling thread, so it calls `keep_alive` there, often, for the window to go on answering.
    void run(const std::function<void()>& keep_alive);

    // Too late once it is writing.
    void cancel() { stop_.request_stop(); }

    bool is_writing() const { return writing_; }
    Tasks::Progress progress() const;
    const Path& file() const { return file_; }

private:
    void report(std::string_view activity, float fraction);
    void render_and_write(const Monitor& monitor, const std::function<void()>& keep_alive);

    Document& document_;
    Project project_;
    Path file_;
    std::stop_source stop_;
    bool writing_ = false;

    mutable std::mutex mutex_;  // over these two
    Tasks::Progress progress_{"Preparing", 0};
    std::vector<std::string> warnings_;
};

}  // namespace burnish
