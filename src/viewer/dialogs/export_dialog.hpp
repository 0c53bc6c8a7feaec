#pragma once

#include "viewer/dialogs/file_browser.hpp"
#include "viewer/document/export.hpp"

namespace burnish {

// Asks for a picture's size, quality and format, then for its name, and then shows its progress. It remembers them.
class ExportDialog {
public:
    void open(const Document& document);
    bool is_open() const { return open_; }
    void draw(Window& window, FileBrowser& browser, Document& document);

    // From when a file has been chosen until run() returns. The main loop calls that between frames.
    bool is_busy() const { return export_.has_value(); }
    void run(const std::function<void()>& keep_alive);
    void cancel();

private:
    void edit_choices(const Document& document);
    void ask_for_file(FileBrowser& browser, Document& document);
    void draw_progress(Window& window);

    bool open_ = false;
    int size_preset_ = 0;
    ivec2 size_{1};
    Quality quality_ = Quality::realtime;
    int format_ = 0;
    std::optional<Export> export_;
};

}  // namespace burnish
