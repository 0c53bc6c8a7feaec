#pragma once

#include <atomic>
#include <deque>
#include <string>
#include <vector>

#include "core/math.hpp"

struct GLFWwindow;

namespace burnish {

// GLFW's codes. A letter is the one printed on the key, whatever the layout.
struct KeyPress {
    int key = 0;
    int mods = 0;

    bool operator==(const KeyPress&) const = default;
};

// The display's window, with Dear ImGui running in it. Input is queued and handed over one press or release a frame,
// so that a click or a shortcut is never lost or misplaced, however slow the picture is.
class Window {
public:
    explicit Window(ivec2 size);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    // Sleeps until something happens, but no longer than `seconds`, which may be infinite. True if something did.
    bool wait(double seconds);
    void wake();  // from any thread

    void begin_frame();
    bool has_queued_input() const { return !queue_.empty(); }
    // True if the panels would look different from the last that were shown.
    bool end_frame();

    void clear() const;
    void draw_panels();
    void swap_buffers() const;

    // True once for each press, so that a key that opens a dialog does not also answer it.
    bool pressed(KeyPress press);
    bool held(int key_position) const;
    int mods() const { return mods_; }
    bool is_double_click() const { return clicks_ == 2; }  // of the last press of a button
    std::vector<std::string> take_dropped_files();
    vec2 drop_place() const { return drop_place_; }  // of the last that were dropped
    void request_close();
    bool has_close_request() const;
    bool take_close_request();

    double seconds_since_input() const;
    // The longest that input could have waited for an answer, since this was last asked.
    double take_longest_absence();
    ivec2 framebuffer_size() const;
    bool is_minimised() const;
    void set_title(const std::string& title);
    void hide() const;

    static double now();

private:
    struct Event {
        enum class Kind { move, scroll, character, button, key } kind;
        vec2 amount{0};
        int code = 0;
        int scancode = 0;
        int action = 0;
        int mods = 0;
        double time = 0;   // when it was queued
        double delay = 0;  // how much earlier it may have happened
    };

    void install_callbacks();
    void enqueue(Event event);
    void deliver(const Event& event);
    void count_click(const Event& press);

    GLFWwindow* window_;
    std::deque<Event> queue_;
    std::atomic<bool> has_news_ = true;
    double last_input_ = 0;
    double last_poll_ = 0;
    double time_away_ = 0;  // between the last two polls
    double longest_absence_ = 0;

    Event last_click_{};
    int clicks_ = 0;  // in quick succession

    vec2 cursor_{-1};
    unsigned buttons_ = 0;
    int mods_ = 0;
    KeyPress press_;
    std::vector<int> held_;
    std::vector<std::string> dropped_;
    vec2 drop_place_{-1};

    vec2 scales_{0};  // of the content, and of the framebuffer over the window
    std::size_t panels_hash_ = 0;
    std::size_t shown_hash_ = 0;
    std::string title_;
};

}  // namespace burnish
