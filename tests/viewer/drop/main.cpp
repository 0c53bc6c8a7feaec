// drop_file URI: drops it on the one window of $DISPLAY that takes drops, as a file manager would, by XDND version 5.
// A program of its own, because Xlib's names clash with ours and with GoogleTest's.
#include <X11/Xlib.h>

#include <algorithm>
#include <array>
#include <span>
#include <string>

namespace {

class DragSource {
public:
    explicit DragSource(Display* display)
        : display_(display), own_(XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0)) {}

    // True if the target accepted it.
    bool drop(const std::string& uris) {
        const Window target = find_target();
        if (target == None) return false;
        XSetSelectionOwner(display_, atom("XdndSelection"), own_, CurrentTime);
        send(target, "XdndEnter", {5L << 24, long(atom("text/uri-list"))});
        send(target, "XdndPosition", {0, 100L << 16 | 100, CurrentTime, long(atom("XdndActionCopy"))});
        for (XEvent event{};;) {
            XNextEvent(display_, &event);
            if (event.type == SelectionRequest) hand_over(event.xselectionrequest, uris);
            if (event.type != ClientMessage) continue;
            if (event.xclient.message_type == atom("XdndFinished")) return true;
            if ((event.xclient.data.l[1] & 1) == 0) return false;  // XdndStatus
            send(target, "XdndDrop", {0, CurrentTime});
        }
    }

private:
    Atom atom(const char* name) const { return XInternAtom(display_, name, False); }

    bool takes_drops(Window window) const {
        int count = 0;
        Atom* properties = XListProperties(display_, window, &count);
        const bool aware = std::ranges::count(std::span(properties, count), atom("XdndAware")) > 0;
        XFree(properties);
        XWindowAttributes attributes{};
        XGetWindowAttributes(display_, window, &attributes);
        return aware && attributes.map_state == IsViewable;  // the viewer has a hidden one too
    }

    Window find_target() const {
        Window root = None;
        Window parent = None;
        Window* children = nullptr;
        unsigned count = 0;
        XQueryTree(display_, DefaultRootWindow(display_), &root, &parent, &children, &count);
        Window found = None;
        for (const Window child : std::span(children, count)) found = takes_drops(child) ? child : found;
        XFree(children);
        return found;
    }

    void send(Window target, const char* message, const std::array<long, 4>& data) const {
        XEvent event{.xclient = {.type = ClientMessage, .window = target, .message_type = atom(message), .format = 32}};
        event.xclient.data.l[0] = long(own_);
        std::ranges::copy(data, event.xclient.data.l + 1);
        XSendEvent(display_, target, False, NoEventMask, &event);
    }

    void hand_over(const XSelectionRequestEvent& request, const std::string& text) const {
        XChangeProperty(display_, request.requestor, request.property, request.target, 8, PropModeReplace,
                        reinterpret_cast<const unsigned char*>(text.data()), int(text.size()));
        XEvent reply{.xselection = {.type = SelectionNotify,
                                    .requestor = request.requestor,
                                    .selection = request.selection,
                                    .target = request.target,
                                    .property = request.property,
                                    .time = request.time}};
        XSendEvent(display_, request.requestor, False, NoEventMask, &reply);
    }

    Display* display_;
    Window own_;
};

}  // namespace

int main(int count, char** arguments) {
    Display* display = XOpenDisplay(nullptr);
    if (display == nullptr || count != 2) return 2;
    const bool accepted = DragSource(display).drop(std::string(arguments[1]) + "\r\n");
    XCloseDisplay(display);
    return accepted ? 0 : 1;
}
