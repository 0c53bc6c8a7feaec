#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/error.hpp"

namespace burnish {

class Window;

// A dialog that chooses a file or a folder, and enters a zip as it does a folder. It opens where it was last left.
class FileBrowser {
public:
    struct Request {
        std::string title;
        std::function<bool(const Path&)> lists;  // which files to show
        bool takes_folders = false;
        Path save_as;        // if set, a file is being named: this suggests the name
        std::string ending;  // for a name that is not of a listed kind
        std::function<void(const Path&)> on_choice;
    };

    void open(Request request);
    void close() { request_.reset(); }
    bool is_open() const { return request_.has_value(); }

    void draw(Window& window);

private:
    struct Entry {
        std::string name;
        bool is_folder;
        std::uintmax_t bytes;
    };

    bool can_enter(const Path& path) const;
    void enter(const Path& folder);
    void draw_places(float height);
    bool draw_entries(float height);
    void accept();

    std::optional<Request> request_;
    Path folder_;
    std::vector<Entry> entries_;
    std::string name_;  // a name in the folder, or any path
    std::string problem_;
    Path to_replace_;  // the user has been told that this exists
    bool focus_name_ = false;
    bool scroll_to_top_ = false;
};

}  // namespace burnish
