#pragma once

#include "viewer/dialogs/file_browser.hpp"
#include "viewer/document/export.hpp"

namespace burnish {

// Asks for a picture's size, quality and format, then for its name, and then shows its progress. It remembers them.
class ExportDialog {
public:
    ExportDialog(Document& document, std::function<void()> wake) : export_(document, std::move(wake)) {}

    void open(const Document& document);
    bool is_open() const { return open_ || is_busy(); }
    void draw(Window& window, FileBrowser& browser, Document& document);

    // From when a file has been chosen until it is written.
    bool is_busy() const { return export_.progress().has_value(); }
    void cancel() { export_.cancel(); }

private:
    void edit_choices(Document& document);
    void ask_for_file(FileBrowser& browser, Document& document);
    void draw_progress(Window& window);

    bool open_ = false;
    int size_preset_ = 0;
    ivec2 size_{1};
    Quality quality_ = Quality::realtime;
    int format_ = 0;
    int exported_project_ = 0;  // Document::projects_opened() at the last export
    Export export_;
};

}  // namespace burnish
