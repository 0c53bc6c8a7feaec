// thumbnail [INPUT [OUTPUT]]: renders a model, or the showcase, to a small picture.
#include <burnish/burnish.hpp>
#include <iostream>

int main(int argc, char** argv) {
    try {
        burnish::Session session;
        session.load(argc > 1 ? argv[1] : "showcase");
        session.set("size", "320x180");
        session.set("background", "blurred");
        session.render_to(argc > 2 ? argv[2] : "thumbnail.png");

        const auto picture = session.render();
        std::cout << picture.width << "x" << picture.height << ", " << picture.rgba.size() << " bytes\n";
    } catch (const std::exception& error) {
        std::cerr << error.what() << "\n";
        return 1;
    }
}
