#include "viewer/window.hpp"

#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "gl/display.hpp"
#include "viewer/ui/theme.hpp"

namespace burnish {
namespace {

constexpr int shortcut_mods = GLFW_MOD_SHIFT | GLFW_MOD_CONTROL | GLFW_MOD_ALT | GLFW_MOD_SUPER;

constexpr double double_click_seconds = 0.4;

Window& owner_of(GLFWwindow* window) {
    return *static_cast<Window*>(glfwGetWindowUserPointer(window));
}

int printed_key(int key, int scancode) {
    if (key == GLFW_KEY_KP_ENTER) return GLFW_KEY_ENTER;
    const char* name = key == GLFW_KEY_UNKNOWN ? nullptr : glfwGetKeyName(key, scancode);
    return name != nullptr && name[0] >= 'a' && name[0] <= 'z' ? GLFW_KEY_A + (name[0] - 'a') : key;
}

// X11 reports the modifiers as they were before the event, which differs when the key is one of them.
int mods_after(int key, int action, int mods) {
    const int own = key == GLFW_KEY_LEFT_SHIFT || key == GLFW_KEY_RIGHT_SHIFT       ? GLFW_MOD_SHIFT
                    : key == GLFW_KEY_LEFT_CONTROL || key == GLFW_KEY_RIGHT_CONTROL ? GLFW_MOD_CONTROL
                    : key == GLFW_KEY_LEFT_ALT || key == GLFW_KEY_RIGHT_ALT         ? GLFW_MOD_ALT
                    : key == GLFW_KEY_LEFT_SUPER || key == GLFW_KEY_RIGHT_SUPER     ? GLFW_MOD_SUPER
                                                                                    : 0;
    return (action == GLFW_RELEASE ? mods & ~own : mods | own) & shortcut_mods;
}

std::size_t hash_of(const ImDrawData& data) {
    std::size_t hash = std::size_t(data.DisplaySize.x) << 16 | std::size_t(data.DisplaySize.y);
    for (int i = 0; i < data.CmdListsCount; ++i) {
        const auto& vertices = data.CmdLists[i]->VtxBuffer;
        const std::string_view bytes(reinterpret_cast<const char*>(vertices.Data), vertices.size_in_bytes());
        hash = 31 * hash + std::hash<std::string_view>()(bytes);
    }
    return hash;
}

}  // namespace

Window::Window(ivec2 size) : window_(Display::open_window("Burnish", size).window()) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;  // a blink would keep the window awake
    io.ConfigDragClickToInputText = true;
#if IMGUI_VERSION_NUM >= 18700
    io.ConfigInputTrickleEventQueue = false;  // our own queue has done that
#endif
    ImGui_ImplGlfw_InitForOpenGL(window_, false);
    ImGui_ImplOpenGL3_Init("#version 330 core");
    install_callbacks();
}

Window::~Window() {
    hide();
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Window::install_callbacks() {
    using Kind = Event::Kind;
    glfwSetWindowUserPointer(window_, this);
    glfwSetCursorPosCallback(window_, [](GLFWwindow* w, double x, double y) {
        owner_of(w).enqueue({.kind = Kind::move, .amount = {x, y}});
    });
    glfwSetCursorEnterCallback(window_, [](GLFWwindow* w, int entered) {
        ImGui_ImplGlfw_CursorEnterCallback(w, GLFW_TRUE);  // keeps the back end from polling the cursor itself
        if (!entered && owner_of(w).buttons_ == 0) owner_of(w).enqueue({.kind = Kind::move, .amount = vec2(-1)});
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* w, double x, double y) {
        owner_of(w).enqueue({.kind = Kind::scroll, .amount = {x, y}});
    });
    glfwSetCharCallback(window_, [](GLFWwindow* w, unsigned character) {
        owner_of(w).enqueue({.kind = Kind::character, .code = int(character)});
    });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* w, int button, int action, int mods) {
        owner_of(w).enqueue({.kind = Kind::button, .code = button, .action = action, .mods = mods});
    });
    glfwSetKeyCallback(window_, [](GLFWwindow* w, int key, int scancode, int action, int mods) {
        owner_of(w).enqueue({.kind = Kind::key, .code = key, .scancode = scancode, .action = action, .mods = mods});
    });
    glfwSetDropCallback(window_, [](GLFWwindow* w, int count, const char** paths) {
        Window& owner = owner_of(w);
        owner.dropped_.assign(paths, paths + count);
        owner.drop_place_ = owner.cursor_;
        for (const Event& event : owner.queue_) {
            if (event.kind == Kind::move) owner.drop_place_ = event.amount;
        }
        owner.has_news_ = true;
    });
    glfwSetWindowRefreshCallback(window_, [](GLFWwindow* w) {
        owner_of(w).shown_hash_ = 0;
        owner_of(w).has_news_ = true;
    });
    glfwSetWindowCloseCallback(window_, [](GLFWwindow* w) { owner_of(w).has_news_ = true; });
    glfwSetWindowIconifyCallback(window_, [](GLFWwindow* w, int) { owner_of(w).has_news_ = true; });
    glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* w, int, int) { owner_of(w).has_news_ = true; });
    glfwSetWindowContentScaleCallback(window_, [](GLFWwindow* w, float, float) { owner_of(w).has_news_ = true; });
}

void Window::enqueue(Event event) {
    event.time = last_input_ = now();
    event.delay = time_away_;
    queue_.push_back(event);
}

bool Window::wait(double seconds) {
    time_away_ = now() - last_poll_;
    longest_absence_ = std::max(longest_absence_, time_away_);
    if (seconds <= 0 || has_news_) {
        glfwPollEvents();
    } else if (std::isinf(seconds)) {
        glfwWaitEvents();
    } else {
        glfwWaitEventsTimeout(seconds);
    }
    last_poll_ = now();
    return has_news_.exchange(false) || has_queued_input();
}

void Window::wake() {
    has_news_ = true;
    glfwPostEmptyEvent();
}

// ImGui counts clicks by the frames' times, so a slow frame between two would part them.
void Window::count_click(const Event& press) {
    const bool follows = press.code == last_click_.code &&
                         press.time - press.delay - last_click_.time < double_click_seconds &&
                         glm::distance(cursor_, last_click_.amount) < px(5);
    clicks_ = follows ? clicks_ + 1 : 1;
    last_click_ = press;
    last_click_.amount = cursor_;
}

void Window::deliver(const Event& event) {
    switch (event.kind) {
        case Event::Kind::move: cursor_ = event.amount; break;
        case Event::Kind::scroll: ImGui_ImplGlfw_ScrollCallback(window_, event.amount.x, event.amount.y); break;
        case Event::Kind::character: ImGui_ImplGlfw_CharCallback(window_, unsigned(event.code)); break;
        case Event::Kind::button:
            if (event.action == GLFW_PRESS) count_click(event);
            ImGui_ImplGlfw_MouseButtonCallback(window_, event.code, event.action, event.mods);
            buttons_ = event.action == GLFW_PRESS ? buttons_ | 1U << event.code : buttons_ & ~(1U << event.code);
            mods_ = event.mods & shortcut_mods;
            break;
        case Event::Kind::key:
            ImGui_ImplGlfw_KeyCallback(window_, event.code, event.scancode, event.action, event.mods);
            mods_ = mods_after(event.code, event.action, event.mods);
            if (event.action == GLFW_RELEASE) std::erase(held_, event.code);
            if (event.action != GLFW_PRESS) break;
            press_ = {printed_key(event.code, event.scancode), mods_};
            if ((mods_ & ~GLFW_MOD_SHIFT) == 0) held_.push_back(event.code);
            break;
    }
}

void Window::begin_frame() {
    press_ = {};
    const auto stands_alone = [](const Event& e) {
        return e.kind == Event::Kind::button || e.kind == Event::Kind::key;
    };
    const bool alone = !queue_.empty() && stands_alone(queue_.front());
    for (int taken = 0; !queue_.empty() && (alone ? taken == 0 : !stands_alone(queue_.front())); ++taken) {
        deliver(queue_.front());
        queue_.pop_front();
    }

    vec2 content{1};
    ivec2 size{0};
    glfwGetWindowContentScale(window_, &content.x, &content.y);
    glfwGetWindowSize(window_, &size.x, &size.y);
    const vec2 scales{content.x, size.x > 0 && !is_minimised() ? float(framebuffer_size().x) / float(size.x) : 1};
    if (glm::distance(scales, scales_) > 0.02F) {
        scales_ = scales;
        apply_theme(scales.x, scales.y);
    }

    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    ImGuiIO& io = ImGui::GetIO();
    // The back end has given ImGui the devices' present state; it must see them as of the queue's head.
#if IMGUI_VERSION_NUM >= 18900
    io.AddKeyEvent(ImGuiMod_Shift, (mods_ & GLFW_MOD_SHIFT) != 0);
    io.AddKeyEvent(ImGuiMod_Ctrl, (mods_ & GLFW_MOD_CONTROL) != 0);
    io.AddKeyEvent(ImGuiMod_Alt, (mods_ & GLFW_MOD_ALT) != 0);
    io.AddKeyEvent(ImGuiMod_Super, (mods_ & GLFW_MOD_SUPER) != 0);
#endif
#if IMGUI_VERSION_NUM >= 18700
    io.AddMousePosEvent(cursor_.x, cursor_.y);
#else
    io.MousePos = {cursor_.x, cursor_.y};
    for (int i = 0; i < ImGuiMouseButton_COUNT; ++i) io.MouseDown[i] = (buttons_ >> i & 1) != 0;
#endif
    ImGui::NewFrame();
}

bool Window::end_frame() {
    ImGui::Render();
    panels_hash_ = hash_of(*ImGui::GetDrawData());
    return panels_hash_ != shown_hash_;
}

void Window::clear() const {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDisable(GL_SCISSOR_TEST);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    const ImVec4 color = ImGui::ColorConvertU32ToFloat4(palette::panel);
    const float components[] = {color.x, color.y, color.z, 1};
    glClearBufferfv(GL_COLOR, 0, components);
}

void Window::draw_panels() {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    shown_hash_ = panels_hash_;
}

void Window::swap_buffers() const {
    glfwSwapBuffers(window_);
}

bool Window::pressed(KeyPress press) {
    if (press != press_) return false;
    press_ = {};
    return true;
}

bool Window::held(int key_position) const {
    return std::ranges::count(held_, key_position) > 0;
}

std::vector<std::string> Window::take_dropped_files() {
    return std::exchange(dropped_, {});
}

void Window::request_close() {
    glfwSetWindowShouldClose(window_, GLFW_TRUE);
}

bool Window::has_close_request() const {
    return glfwWindowShouldClose(window_) != 0;
}

bool Window::take_close_request() {
    const bool asked = has_close_request();
    glfwSetWindowShouldClose(window_, GLFW_FALSE);
    return asked;
}

double Window::seconds_since_input() const {
    return now() - last_input_;
}

double Window::take_longest_absence() {
    return std::exchange(longest_absence_, 0);
}

ivec2 Window::framebuffer_size() const {
    ivec2 size{0};
    glfwGetFramebufferSize(window_, &size.x, &size.y);
    return size;
}

bool Window::is_minimised() const {
    const ivec2 size = framebuffer_size();
    return size.x <= 0 || size.y <= 0 || glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0;
}

void Window::set_title(const std::string& title) {
    if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_, title.c_str());
}

void Window::hide() const {
    glfwHideWindow(window_);
}

double Window::now() {
    return glfwGetTime();
}

}  // namespace burnish
