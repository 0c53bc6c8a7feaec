#pragma once

#include <streambuf>

#include "core/monitor.hpp"
#include "io/models/obj/statements.hpp"

namespace burnish::obj {

// What tinyobjloader is given to read: an OBJ file's geometry in the one spelling that it knows. It splits names at
// spaces, counts a face's corners in a byte and holds a whole object in a bulky form. So names stay here, and elements
// reach it in short runs, each an object whose name is its number.
class StrictText : public std::streambuf {
public:
    struct Run {
        std::string object;
        std::string material;
        bool one_face = false;  // with more corners than a byte can count
    };

    StrictText(std::string_view text, const Path& file, const Monitor& monitor);

    const std::vector<Run>& runs() const { return runs_; }
    const std::vector<std::string>& libraries() const { return libraries_; }
    std::size_t line() const { return reader_.line(); }

protected:
    int_type underflow() override;

private:
    void translate(const Statement& statement);
    void translate_element(const Statement& statement);

    StatementReader reader_;
    std::size_t size_;
    std::string activity_;
    const Monitor& monitor_;
    std::string pending_;
    std::vector<Run> runs_;
    std::vector<std::string> libraries_;
    Run current_;
    std::size_t room_ = 0;  // for elements in the current run
    std::size_t triangles_ = 0;
};

}  // namespace burnish::obj
