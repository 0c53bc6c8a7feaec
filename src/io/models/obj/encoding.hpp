#pragma once

#include <string>

namespace burnish::obj {

// decode_text(), but lines in Shift-JIS are read as that. Each is judged alone, so that a name comes out the same in
// the OBJ file and in the MTL file. Zero bytes, which pad the names of some exporters, are left out.
std::string decode_statements(std::string bytes);

// What decode_text() makes of a name that was written in Shift-JIS.
std::string misread_shift_jis(const std::string& name);

}  // namespace burnish::obj
